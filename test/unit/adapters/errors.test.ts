import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

test.each([
  ["throw error", "uncaught.error"],
  ["Promise.reject(error)", "uncaught.rejection"],
])("in Node, `%s` is recorded, is printed once, and still ends the process", (fault, logger) => {
  const contents = `
    import { captureErrors } from "./adapters/index.js";
    import { getLogger } from "./index.js";
    captureErrors();
    captureErrors();
    getLogger().addHandler({ emit: ({ name, message }) => console.log(name, message) });
    const error = new Error("bang".toUpperCase());
    ${fault}`;
  const resolveDir = fileURLToPath(new URL("../../../runtime", import.meta.url));
  const [{ text }] = buildSync({ stdin: { contents, resolveDir }, bundle: true, write: false }).outputFiles;
  const { status, stdout, stderr } = spawnSync(process.execPath, { input: text, encoding: "utf8" });
  expect([status, stdout, stderr.match(/BANG/g)]).toEqual([1, `${logger} Error: BANG\n`, ["BANG"]]);
});
