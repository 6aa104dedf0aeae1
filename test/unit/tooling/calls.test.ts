import { expect, test } from "vitest";
import { findCalls, findNames } from "../../../runtime/tooling/source/find-calls.js";
import { findPlainNames } from "../../../runtime/tooling/source/plain-names.js";
import { markSource, rewriteCalls } from "../../../runtime/tooling/transform.js";
import vitePlugin from "../../../runtime/tooling/vite.js";
import webpackPlugin from "../../../runtime/tooling/webpack.js";
import { moduleAt } from "./module.js";

const imports = { functions: ["createLog"], mayExportLoggrove: (source) => source !== "other" };
const find = (code) => findNames(findCalls(code), imports);
const IMPORT = 'import { getLogger } from "loggrove";';

test.each([
  `${IMPORT} getLogger(import.meta)`,
  `getLogger(import.meta); ${IMPORT}`,
  `${IMPORT} class A { log = getLogger(/* here */ import.meta,) }`,
  `${IMPORT} function f(getLogger) {} const text = \`\${getLogger(import.meta).name}\``,
  'import { getLogger as g } from "loggrove"; g(import.meta)',
  'import * as lg from "loggrove"; lg.getLogger(import.meta)',
  'import { getLogger } from "./log.js"; getLogger(import.meta)',
  'import getLogger from "./log.js"; getLogger(import.meta)',
  'import { createLog } from "./log.js"; createLog(import.meta)',
  'import { defineLevels as d } from "loggrove"; export const make = d({ a: 1 }); () => make(import.meta)',
  'import { defineLevels } from "loggrove"; defineLevels({ a: 1 })(import.meta)',
  'const { getLogger: g } = await import("loggrove"); g(import.meta)',
  "loggrove.getLogger(import.meta)",
  "loggrove?.getLogger?.(import.meta)",
  'import { "getLogger" as g } from "loggrove"; g((import.meta))',
  "(await import(path)).getLogger(import.meta)",
  `${IMPORT} { var g = getLogger; } g(import.meta)`,
  `${IMPORT} const g = getLogger; function f(getLogger) { g(import.meta) }`,
  `#!/usr/bin/env node\n${IMPORT} await using a = b(); getLogger(import.meta)`,
  `${IMPORT} @sealed class A { accessor log = getLogger(import.meta) }`,
  `${IMPORT} import a from "./a.json" assert { type: "json" }; getLogger(import.meta)`,
  `${IMPORT} import defer * as a from "a"; import source b from "b"; getLogger(import.meta)`,
  `${IMPORT} <Cart log={getLogger(import.meta)} />`,
])("finds the call in: %s", async (code) => {
  expect(find(code).map(({ start, end }) => code.slice(start, end))).toEqual(["import.meta"]);
  expect((await findPlainNames(code)) ?? find(code)).toEqual(find(code));
});

test.each([
  `${IMPORT} "getLogger(import.meta)"; \`getLogger(import.meta)\`; /getLogger(import.meta)/`,
  `${IMPORT} /* getLogger(import.meta) */ // getLogger(import.meta)`,
  `${IMPORT} getLogger(import.meta.url); other(import.meta); thing.getLogger(import.meta)`,
  `${IMPORT} function f({ getLogger = 1 }) { getLogger(import.meta) }`,
  `${IMPORT} { getLogger(import.meta); function getLogger() {} }`,
  `${IMPORT} function F() { getLogger(new.target) }`,
  'import { getLogger } from "other"; getLogger(import.meta)',
  "const getLogger = (meta) => meta.url; getLogger(import.meta)",
  "var a = b, b = a; a(import.meta); constructor(import.meta)",
  `${IMPORT} function f() { { var getLogger = other; } getLogger(import.meta) }`,
  `${IMPORT} const f = function getLogger() { getLogger(import.meta) }`,
  `${IMPORT} try {} catch (getLogger) { getLogger(import.meta) }`,
  `${IMPORT} getLogger("shop", import.meta); new getLogger(import.meta)`,
  'const { [getLogger]: g, ...rest } = await import("loggrove"); g(import.meta); rest(import.meta)',
  `${IMPORT} const text = "x = getLogger(import.meta)";`,
  `${IMPORT} const f = (getLogger) => (log = getLogger(import.meta));`,
  'import { getLogger } from "other"; import "loggrove"; const log = getLogger(import.meta)',
  'import { other as getLogger } from "loggrove"; const log = getLogger(import.meta)',
  "function f(loggrove) { loggrove.getLogger(import.meta) }",
])("leaves alone: %s", async (code) => {
  expect(find(code)).toEqual([]);
  expect((await findPlainNames(code)) ?? []).toEqual([]);
});

test("the usual module needs no syntax tree", async () => {
  const code = `import { lazy, getLogger } from "loggrove"; const log = getLogger(import.meta); import.meta.hot;`;
  expect(await findPlainNames(code)).toEqual(find(code));
});

test("naming moves nothing, even after wide characters and across lines", async () => {
  const code = `${IMPORT} "é😀"; getLogger(import.meta).a;\r\ngetLogger(import\n  .meta).b; // end`;
  expect((await rewriteCalls(code, moduleAt('/sh"op.js'))).code).toBe(
    `${IMPORT} "é😀"; getLogger($loggrove()).a;\r\ngetLogger($loggrove()\n       ).b; // end\n` +
      'function $loggrove() { return "sh\\"op"; }\n',
  );
});

test.each([true, false])(
  "a file that cannot be parsed is left as it is, with one warning; sites: %s",
  async (sites) => {
    const module = moduleAt("/shop/cart.js", { sites });
    const code = `${IMPORT} getLogger(import.meta`;
    expect([await markSource(code, module), await rewriteCalls(code, module)]).toEqual([undefined, undefined]);
    expect(module.warnings).toEqual([expect.stringContaining("could not parse /shop/cart.js,")]);
  },
);

test.each([vitePlugin, webpackPlugin])("a mistake in the options is refused, with the choices", (plugin) => {
  expect(() => plugin({ site: true })).toThrow(
    '"site" is not an option of the plugin: functions, sites, strip, capture, panel',
  );
  expect(() => plugin({ functions: "a" })).toThrow("an array of names");
  for (const name of ["sites", "capture", "panel"]) {
    expect(() => plugin({ [name]: "yes" })).toThrow(`"yes" is not true or false, for ${name}`);
  }
  for (const strip of [true, "verbose", "off", -1, null, Number.NaN]) {
    expect(() => plugin({ strip })).toThrow("for strip: trace, debug, info, warn, error, critical, a number or false");
  }
});
