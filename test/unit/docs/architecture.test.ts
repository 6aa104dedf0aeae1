import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const FOLDERS = [
  "",
  "runtime/",
  "runtime/common/values/",
  "devtools-panel/",
  "devtools-panel/model/",
  "extension/",
  "runtime/tooling/",
  "runtime/tooling/playwright/",
];

test("every file and folder that the architecture page names is there", () => {
  const paths = readFileSync("docs/architecture.md", "utf8").match(/(?<=`)[\w/-]+(\.tsx?|\/)(?=`)/g);
  const missing = paths.filter((path) => !FOLDERS.some((folder) => existsSync(folder + path)));
  expect([paths.length > 30, missing]).toEqual([true, []]);
});
