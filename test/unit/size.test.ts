import { expect, test } from "vitest";
import { inRoot } from "../../scripts/build/paths.js";
import { SMALLEST_APPS, shippedSize } from "../bench/bundle.js";

/** What has been reached, with a few bytes for another zlib. The target is 2,800: see docs/performance.md. */
const BUDGET = 3310;

test("getLogger and one call, minified and gzipped, keep within the budget", () => {
  const size = shippedSize(SMALLEST_APPS.loggrove, { alias: { loggrove: inRoot("runtime/index.ts") } });
  expect(size).toBeLessThanOrEqual(BUDGET);
});
