import { runInThisContext } from "node:vm";
import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { Tap } from "../../../runtime/agent/tap.js";
import { messageText } from "../../../runtime/common/values/text.js";
import { loadTree } from "../core/fresh-tree.js";
import { hook, lg, loadCopy, seen } from "./fresh-adapters.js";

const DIM = "\x1b[2;38;2;124;124;124m%s\x1b[0m";
const GREY = "color: rgba(124, 124, 124, 0.75)";
const METHODS = ["log", "info", "warn", "error", "group", "groupCollapsed", "groupEnd", "clear", "table", "trace"];

let printed: unknown[][];
let undo: () => void;

beforeEach(async () => {
  await loadTree({ keepConsole: true });
  lg.getLogger().addHandler(seen);
  printed = [];
  const print = (method) => [method, (...args) => void printed.push([method, ...args])];
  vi.stubGlobal("console", Object.fromEntries(METHODS.map(print)));
  undo = (await loadCopy()).captureConsole();
});

/** What a panel that connects now is sent. */
function sent() {
  const tap = new Tap(hook, { kind: "page", label: "" }, () => {});
  tap.release();
  return tap.queue.takeBatch().map((record) => ({ name: record[2], ...JSON.parse(record[5]) }));
}

/** Every call of the result is made from one place. */
const logFromOneLine = () => runInThisContext("(...args) => console.log(...args)", "http://shop.test/src/cart.ts");

test("records know their groups, the app's own too, and handlers see nothing of it", () => {
  lg.configure({ fields: { build: 1 } });
  console.group("outer");
  lg.getLogger("shop").warn("own");
  lg.silence("console", () => console.group("muted"));
  console.groupCollapsed("inner");
  console.log("deep");
  console.groupEnd();
  console.groupEnd();
  console.log("back");
  console.groupEnd();
  console.groupEnd();
  console.log("out");
  expect(sent().map((values) => [values.args[0], values.console])).toEqual([
    ["outer", { method: "group", opens: 1 }],
    ["own", { groups: [1] }],
    ["inner", { method: "groupCollapsed", opens: 3, groups: [1, 2] }],
    ["deep", { groups: [1, 2, 3] }],
    ["back", { groups: [1] }],
    ["out", undefined],
  ]);
  undo();
  lg.getLogger("shop").warn("without the capture");
  for (const record of seen.records) {
    expect(Reflect.ownKeys(record)).toEqual(Reflect.ownKeys(seen.records.at(-1)));
    expect(Reflect.ownKeys(record.fields)).toEqual(["build"]);
  }
});

test.each([
  ["console.clear", () => console.clear()],
  ["undoing the capture", () => undo()],
])("%s ends the open groups", (_what, end) => {
  console.group("open");
  end();
  lg.getLogger("shop").warn("after");
  expect(sent().at(-1).console).toBeUndefined();
});

test("groups nest 20 deep, and those below still close in turn", () => {
  for (let depth = 0; depth < 25; depth++) console.group("g");
  console.log("bottom");
  for (let depth = 0; depth < 24; depth++) console.groupEnd();
  console.log("top");
  const [header, bottom, top] = sent().slice(-3);
  expect([header.console.opens, bottom.console.groups.length, top.console.groups]).toEqual([undefined, 20, [1]]);
});

test("what a handler logs during a table is no table", () => {
  lg.getLogger("console").addHandler({ emit: () => lg.getLogger("shop").warn([1]) });
  console.table([1]);
  expect(sent().map((values) => values.console?.method)).toEqual(["table", undefined]);
});

test("a table's columns are no argument for the panel, and outlast the cut of a large table", () => {
  const rows = Array.from({ length: 1000 }, () => ({ a: "x".repeat(1000), b: 1 }));
  const columns = ["b", 0];
  console.table(rows, columns);
  console.table("text", ["a"]);
  const [table, plain] = sent();
  expect([table.args.length, table.args[0].more > 0]).toEqual([1, true]);
  expect(table.console).toEqual({ method: "table", columns: ["b", "0"] });
  expect([plain.args, plain.console]).toEqual([["text", ["a"]], {}]);
  expect([seen.records[0].args[1], printed[0][2]]).toEqual([columns, columns]);
});

test("a table is redacted, and keeps its columns", () => {
  lg.redact({ keys: ["password"] });
  console.table([{ name: "ann", password: "hunter2" }], ["name", "password"]);
  expect(sent()).toMatchObject([
    { args: [[{ name: "ann", password: "[redacted]" }]], console: { columns: ["name", "password"] } },
  ]);
});

test("the column after a secret's keeps its name, but a secret in a pair is still masked", () => {
  lg.redact({ keys: ["password"] });
  const users = [{ name: "ann", password: "hunter2", age: 3 }];
  console.table(users, ["password", "name"]);
  console.table(users, ["password", "hunter2"]);
  console.log(["password", "name"], users);
  const lists = [
    ["password", "name"],
    ["password", "[redacted]"],
    ["password", "[redacted]"],
  ];
  expect(sent().map((values) => values.console?.columns ?? values.args[0])).toEqual(lists);
  expect([printed[0][2], printed[1][2], printed[2][1]]).toEqual(lists);
});

test("a trace has its caller's stack, cut at 100 frames, and redacted whenever redact is called", () => {
  const url = "http://shop.test/app.js?early=s1&late=s2&v";
  const descend = runInThisContext("(function descend(n) { n ? descend(n - 1) : console.trace(); })", url);
  const { stackTraceLimit } = Error;
  const undoRedact = lg.redact({ keys: ["early"] });
  descend(20);
  descend(150);
  undoRedact();
  lg.redact({ keys: ["late"] });
  const [short, long] = sent().map((values) => values.console);
  expect(short.stack.split("\n")[0]).toBe(
    "    at descend (http://shop.test/app.js?early=[redacted]&late=[redacted]&v:1:53)",
  );
  expect([short.stack.match(/at descend/g).length, short.cut]).toEqual([21, undefined]);
  expect([long.stack.split("\n").length, long.cut, Error.stackTraceLimit]).toEqual([100, true, stackTraceLimit]);
});

test.each([
  [
    ["[auth] hello", 1],
    [DIM, "[auth] hello", 1],
  ],
  [
    ["[%s] %d%% of %o", "auth", 5, { a: 1 }],
    [DIM, "[auth] 5%% of %o", { a: 1 }],
  ],
  [
    ["%c[auth] %s", "color: red", "in"],
    [DIM, "%c[auth] in", "color: red"],
  ],
  [[{ a: 1 }], [DIM, { a: 1 }]],
  [
    ["[auth] in", 1.5, null],
    ["%c%s %f %o", GREY, "[auth] in", 1.5, null],
  ],
  [
    ["[auth] %s", "in"],
    ["%c[auth] %s", GREY, "in"],
  ],
])("the repeat of %j has its logger and arguments, and prints dimmed", (first, repeat) => {
  vi.stubGlobal("__REACT_DEVTOOLS_GLOBAL_HOOK__", {});
  const log = logFromOneLine();
  log(...first);
  log(...repeat);
  const [original, again] = sent();
  expect(again).toEqual({ ...original, console: { repeat: true } });
  expect(printed).toEqual([first, repeat].map((args) => ["log", ...args]));
});

test("a repeat prints as it came and reads as it prints, whatever its line logged before", () => {
  vi.stubGlobal("__REACT_DEVTOOLS_GLOBAL_HOOK__", {});
  const log = logFromOneLine();
  const text = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((list) => list.join(""));
  const property = fc.property(
    text("%s", "%d", "%f", "%c", "%%", "a", " "),
    text("a", " ", "1", "."),
    (format, repeat) => {
      log(format, 1);
      log(DIM, repeat);
      expect(printed.at(-1)).toEqual(["log", DIM, repeat]);
      expect(messageText(seen.records.at(-1).args)).toBe(repeat);
    },
  );
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test("a repeat's secret is masked in the record and in print", () => {
  vi.stubGlobal("__REACT_DEVTOOLS_GLOBAL_HOOK__", {});
  lg.redact({ keys: ["token"] });
  const log = logFromOneLine();
  log("token %s", "s3cret");
  log(DIM, "token s3cret");
  log("token=%s", "s3cret");
  log(DIM, "token=s3cret");
  expect(seen.messages()[1]).toBe(seen.messages()[0]);
  expect([seen.messages().slice(2), printed.at(-1)]).toEqual([
    ["token=[redacted]", "token=[redacted]"],
    ["log", DIM, "token=[redacted]"],
  ]);
});
