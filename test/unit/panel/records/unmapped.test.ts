import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { rowAsJson, rowAsLine } from "../../../../devtools-panel/model/files/log-export.js";
import { LogRows } from "../../../../devtools-panel/model/files/log-rows.js";
import { readOwnRecord } from "../../../../devtools-panel/model/files/own-record.js";
import { EvaluatedScripts } from "../../../../devtools-panel/model/records/evaluated-scripts.js";
import { PageDocument } from "../../../../devtools-panel/model/records/source.js";
import { builtInLevels } from "../../../../runtime/common/rules/levels.js";
import { openPage } from "../tree/open-page.js";

const ORIGIN = "http://shop.test";
// As Next.js 16.5 names a module on webpack, and a module's hot update on Turbopack.
const NEXT_WEBPACK = "webpack-internal:///(app-pages-browser)/./lib/cart.js";
const TURBOPACK = `${ORIGIN}/_next/static/chunks/_11lpnx5v7rc1j._.js?id=%255Bproject%255D/lib/cart.js+%255Bapp-client%255D+(ecmascript)`;

const frameAt = (url, line = 9, column = 5) => `    at total (${url}:${line}:${column})`;

test.each([
  [NEXT_WEBPACK, "cart.js:9 unmapped"],
  [TURBOPACK, "cart.js:9 unmapped"],
  ["webpack://shop/./src/cart.js?", "cart.js:9 unmapped"],
  ["about://React/Server/file:///shop/app/page.js?12", "page.js:9 unmapped"],
  ["http://127.0.0.1:5173/src/cart.ts?t=1", "cart.ts:9 unmapped"],
  [`${ORIGIN}/src/cart.js?t=1 line 2 > eval`, "cart.js:9 unmapped"],
  ["https://cdn.test/chat.js", "chat.js:9"],
  [`${ORIGIN}/`, "(index):9"],
])("case 57: with no map, a place in %s is shown as %s", (url, label) => {
  const document = new PageDocument("", ORIGIN);
  expect(document.callSiteOf(frameAt(url)).label).toBe(label);
  expect(document.maps.wanted).not.toContain(TURBOPACK);
});

function fetched(path, answer) {
  const document = new PageDocument("", ORIGIN);
  const script = ORIGIN + path;
  const callSite = document.callSiteOf(frameAt(script, 1));
  document.maps.receive({ script, url: script, text: "", code: "log.info();", ...answer });
  return callSite;
}

test("a script without a map is marked only if it has a source's name, or has changed", () => {
  expect(fetched("/src/cart.js").label).toBe("cart.js:1");
  expect(fetched("/src/cart.ts").label).toBe("cart.ts:1 unmapped");
  expect(fetched("/app.js", { hasChanged: true }).label).toBe("app.js:1 unmapped");
});

test("a query does not find a record by its compiled line under its source's name", () => {
  const text = JSON.stringify({ version: 3, sources: ["cart.ts"], names: [], mappings: "AAKA" });
  expect(fetched("/src/cart.ts", { text }).places).toEqual([`${ORIGIN}/src/cart.ts:6`, `${ORIGIN}/src/cart.ts`]);
  expect(fetched("/app.js", { text }).places).toEqual([`${ORIGIN}/cart.ts:6`, `${ORIGIN}/app.js:1`]);
});

test("the mark is in a copy, in a rule's label, and in an export that is opened again", () => {
  const { log, ruleFor } = openPage();
  const row = log(frameAt(TURBOPACK), "sent 1");
  expect(rowAsLine(row)).toMatch(/ sent 1 \(cart.js:9 unmapped\)$/);
  expect(ruleFor(row).label).toBe("cart.js:9 unmapped");

  const reopen = (line) => new LogRows("log").create(readOwnRecord(line, builtInLevels(), expect.unreachable));
  const line = JSON.parse(rowAsJson(row));
  expect(reopen(line).callSite.label).toBe("cart.js:9 unmapped");
  expect(JSON.parse(rowAsJson(reopen(line)))).toEqual(line);
  const labelOf = (url) => reopen({ ...line, unmapped: undefined, site: frameAt(url) }).callSite.label;
  expect([`${ORIGIN}/src/cart.ts`, "webpack-internal:///shop/lib/cart.js", NEXT_WEBPACK].map(labelOf)).toEqual([
    "cart.ts:9",
    "cart.js:9",
    "cart.js:9 unmapped",
  ]);
});

/** A module that is run with `eval`. `run` compiles a version of it, and gives the frame of each call in that. */
function evaluatedAs(url) {
  let script: string;
  const evaluated = new EvaluatedScripts(async () => script);
  const document = new PageDocument("", ORIGIN, evaluated);
  return {
    run(source) {
      const { code, map } = transformSync(source, { loader: "ts", sourcemap: true, sourcefile: "/shop/lib/cart.ts" });
      // Turbopack's maps are in sections.
      const sections = [{ offset: { line: 1, column: 0 }, map: JSON.parse(map) }];
      const link = `data:application/json;charset=utf-8;base64,${btoa(JSON.stringify({ version: 3, sections }))}`;
      script = `"use strict";\n${code}\n//# sourceURL=${url}\n//# sourceMappingURL=${link}`;
      evaluated.noteUpdate(url.replace("/./", "/"));
      return script.split("\n").flatMap((text, i) => (text.startsWith("log.") ? frameAt(url, i + 1) : []));
    },
    async see(frame, text?) {
      const callSite = document.callSiteOf(frame, text && JSON.stringify({ args: [text] }));
      await expect.poll(() => callSite.isTraced, { interval: 1 }).toBe(true);
      return callSite;
    },
  };
}

test.each([NEXT_WEBPACK, TURBOPACK])("case 57: %s is traced through the version that ran", async (url) => {
  const { run, see } = evaluatedAs(url);
  const [first] = run('type A = 1;\n\nlog.info("sent");');
  const early = await see(first);
  // The compiled call stays where it was.
  expect(run('type A = 1;\ntype B = 2;\n\nlog.info("sent");')).toEqual([first]);
  expect([early.label, (await see(first)).label]).toEqual(["cart.ts:3", "cart.ts:4"]);

  const [moved] = run('let n;\nlog.info("sent");');
  // A timer of the version before calls from the old place.
  expect([(await see(moved)).label, (await see(first)).label]).toEqual(["cart.ts:2", "cart.ts:4"]);
  run('log.warn("other");\nlog.info("sent");');
  expect([(await see(moved)).label, (await see(first)).doubt]).toEqual(["cart.ts:2", "two versions"]);
});

test("where two versions have different calls at one position, each record's text tells which it is from", async () => {
  const { run, see } = evaluatedAs(NEXT_WEBPACK);
  const [frame] = run('log.info("sent");');
  await see(frame, "sent");
  run('\n\nlog.info("sent again");');
  const labels = async (...texts) =>
    (await Promise.all(texts.map((text) => see(frame, text)))).map(({ label }) => label);
  for (let i = 0; i < 2; i++) expect(await labels("sent", "sent again")).toEqual(["cart.ts:1", "cart.ts:3"]);
  run("\n\n\nlog.info(message);");
  expect(await labels("sent")).toEqual(["cart.js:2 unmapped"]);
});

test("a frame of a version that was gone before the panel came is not traced through the next", async () => {
  const { run, see } = evaluatedAs(NEXT_WEBPACK);
  const [old] = run('log.info("sent");');
  run('let count = 0;\nlog.info("sent");');
  expect((await see(old)).label).toBe("cart.js:2 unmapped");
});
