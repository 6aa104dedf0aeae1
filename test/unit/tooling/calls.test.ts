import { expect, test } from "vitest";
import { findCalls } from "../../../runtime/tooling/find-calls.js";
import { definePlugin } from "../../../runtime/tooling/plugin.js";
import { rewrite } from "../../../runtime/tooling/transform.js";
import vitePlugin from "../../../runtime/tooling/vite.js";
import webpackPlugin from "../../../runtime/tooling/webpack.js";

const find = (code) => findCalls(code, { functions: ["createLog"], mayExportLoggrove: (source) => source !== "other" });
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
])("finds the call in: %s", (code) => {
  expect(find(code).map(({ start, end }) => code.slice(start, end))).toEqual(["import.meta"]);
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
  "function f(loggrove) { loggrove.getLogger(import.meta) }",
])("leaves alone: %s", (code) => {
  expect(find(code)).toEqual([]);
});

test("rewriting moves nothing, even after wide characters and across lines", () => {
  const code = `${IMPORT} "é😀"; getLogger(import.meta).a;\r\ngetLogger(import\n  .meta).b; // end`;
  const result = rewrite(code, find(code), 'sh"op');
  expect(result).toBe(
    `${IMPORT} "é😀"; getLogger($loggrove()).a;\r\ngetLogger($loggrove()\n       ).b; // end\n` +
      'function $loggrove() { return "sh\\"op"; }\n',
  );
});

test("a file that cannot be parsed is left as it is, with one warning", () => {
  const warnings = [];
  const context = { warn: (text) => warnings.push(text) };
  const { handler } = definePlugin().transform;
  expect(handler.call(context, `${IMPORT} getLogger(import.meta`, "/shop/cart.js?t=1")).toBeUndefined();
  expect(warnings).toEqual([expect.stringContaining("could not parse /shop/cart.js,")]);
});

test.each([vitePlugin, webpackPlugin])("a mistake in the options is refused", (plugin) => {
  expect(() => plugin({ function: [] })).toThrow('"function" is not an option of the plugin: functions');
  expect(() => plugin({ functions: "a" })).toThrow("an array of names");
});
