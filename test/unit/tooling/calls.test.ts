import { parseAst } from "vite";
import { expect, test } from "vitest";
import { findCalls } from "../../../runtime/tooling/find-calls.js";
import { rewrite } from "../../../runtime/tooling/rewrite.js";
import vitePlugin from "../../../runtime/tooling/vite.js";
import webpackPlugin from "../../../runtime/tooling/webpack.js";

const find = (code) =>
  findCalls(parseAst(code), { functions: ["createLog"], mayExportOurs: (source) => source !== "other" });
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

test.each([vitePlugin, webpackPlugin])("a mistake in the options is refused", (plugin) => {
  expect(() => plugin({ function: [] })).toThrow('"function" is not an option of the plugin: functions');
  expect(() => plugin({ functions: "a" })).toThrow("an array of names");
});
