import { execFileSync } from "node:child_process";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { examplesOf } from "./examples.js";

// One stream keeps the order of the lines, and a fixed clock their times.
const SET_UP = "console.warn = console.error = console.log; Date.now = () => Date.UTC(2030, 0, 1);";

test.each(examplesOf("docs/recipes.md"))("$heading prints what the page shows", ({ code, output }) => {
  const { outputFiles } = buildSync({
    stdin: { contents: code, loader: "ts", resolveDir: process.cwd() },
    tsconfig: "tsconfig.json",
    banner: { js: SET_UP },
    bundle: true,
    write: false,
    format: "esm",
    platform: "node",
    target: "es2022",
    external: ["@opentelemetry/*"],
  });
  const options = { input: outputFiles[0].text, env: { ...process.env, FORCE_COLOR: "0" }, timeout: 20_000 };
  expect(`${execFileSync(process.execPath, ["--input-type=module"], options)}`).toBe(output);
});
