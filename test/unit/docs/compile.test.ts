import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { examplesOf } from "./examples.js";
import { typeCheck } from "./type-check.js";

const pages = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith(".md") && existsSync(page),
);

test("every ts example in the README and the docs compiles by itself", { timeout: 120_000 }, () => {
  const files = pages.flatMap((page) =>
    examplesOf(page).map(({ code, line }) => [`${basename(page)}-line-${line}.ts`, code]),
  );
  const fences = pages.flatMap((page) => readFileSync(page, "utf8").match(/```ts\s/g) ?? []);
  expect(files.length).toBe(fences.length);
  const names = readFileSync(new URL("app-names.d.ts", import.meta.url), "utf8");
  expect(typeCheck({ "app-names.d.ts": names, ...Object.fromEntries(files) })).toBe("");
});

test("an example that misuses the package does not compile", { timeout: 120_000 }, () => {
  expect(typeCheck({ "wrong.ts": 'import { getLogger } from "loggrove"; getLogger().loud();' })).toContain("'loud'");
});
