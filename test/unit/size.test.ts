import { expect, test } from "vitest";
import { inRoot } from "../../scripts/build/paths.js";
import { SMALLEST_APPS, shippedSize } from "../bench/bundle.js";

const BUDGET = 4096;

test("getLogger and one call, minified and gzipped, keep within the budget", () => {
  const size = shippedSize(SMALLEST_APPS.loggrove, { alias: { loggrove: inRoot("runtime/index.ts") } });
  expect(size).toBeLessThanOrEqual(BUDGET);
});
