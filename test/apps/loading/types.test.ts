import { readFile } from "node:fs/promises";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { expect, inject, test } from "vitest";
import { writeFolder } from "../../support/index.js";
import { runNode, TYPED_APP, TYPED_LIBRARY, typeErrors } from "../../support/package.js";

// TypeScript 7 has no `node10`.
const TYPESCRIPT_5 = "test/apps/node_modules/typescript-5";
const OTEL = `import { otelHandler } from "loggrove/otel"; export const handler = otelHandler();`;

const sourcesAs = (ending) => ({
  [`library.${ending}`]: TYPED_LIBRARY,
  [`app.${ending}`]: TYPED_APP,
  [`otel.${ending}`]: OTEL,
});

test.each(["commonjs", "es2020"])("every entry type-checks under node10, with %s modules", async (module) => {
  const options = { module, moduleResolution: "node10", target: "es2020" };
  expect(await typeErrors(await writeFolder(), sourcesAs("ts"), options, TYPESCRIPT_5)).toBe("");
});

test.each([
  [5, TYPESCRIPT_5],
  [7, undefined],
])("under node16 in TypeScript %d, both kinds of module type-check and share their types", async (_, typescript) => {
  const cwd = await writeFolder();
  const files = {
    ...sourcesAs("cts"),
    ...sourcesAs("mts"),
    "tell.cts": `
      import type { Lazy, Logger } from "loggrove";
      import plugin = require("loggrove/vite");
      export const tell = (log: Logger, value: Lazy) => log.warn(plugin.default().name, value);`,
    "main.mts": `
      import { consoleHandler, getLogger, lazy, textFormat } from "loggrove";
      import { tell } from "./tell.cjs";
      getLogger().addHandler(consoleHandler({ format: textFormat("{message}") }));
      tell(getLogger("shop"), lazy(() => "runs"));`,
  };
  expect(await typeErrors(cwd, files, { module: "node16", target: "es2020" }, typescript)).toBe("");
  expect((await runNode(["out/main.mjs"], cwd)).stderr).toBe("loggrove runs\n");
});

test("Are the Types Wrong finds no problem in any entry or mode", async () => {
  const tarball = createPackageFromTarballData(await readFile(inject("tarball")));
  // These export nothing. One is for a script tag, and the plugin has Next.js import the others.
  const excludeEntrypoints = ["./dist/loggrove.global.js", /^\.\/internal\//];
  const { problems } = await checkPackage(tarball, { excludeEntrypoints });
  expect(problems).toEqual([]);
});
