import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const script = fileURLToPath(new URL("./import-at-size.ts", import.meta.url));

test.each([
  [256, 1024, "524288 records"],
  [2560, 64, "big.jsonl: it is larger than the limit of 256 MB."],
])("a log of %i MB is dealt with in a heap of %i MB", { timeout: 120_000 }, async (megabytes, heap, outcome) => {
  const flags = [`--max-old-space-size=${heap}`, "--import=tsx"];
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, script, `${megabytes}`], {
    timeout: 110_000,
  });
  expect(stdout).toContain(outcome);
});
