import { Console } from "node:console";
import { Writable } from "node:stream";
import { runInThisContext } from "node:vm";
import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { loadTree } from "../core/fresh-tree.js";
import { hook, lg, lines, loadCopy, seen } from "./fresh-adapters.js";

let captureConsole: () => () => void;
let printed: string[];

/** Puts a real console in place, which prints to `printed`. */
function newConsole() {
  printed = [];
  const write = (chunk, _encoding, done) => {
    printed.push(`${chunk}`.trimEnd());
    done();
  };
  vi.stubGlobal("console", new Console({ stdout: new Writable({ write }), colorMode: false }));
}

beforeEach(async () => {
  await loadTree({ keepConsole: true });
  lg.getLogger().addHandler(seen);
  ({ captureConsole } = await loadCopy());
  newConsole();
});

function callEverything() {
  console.log("%s and %d%%", "a", 1, { b: 2 });
  console.log();
  console.debug("debug");
  console.group("group");
  console.info("info");
  console.table([{ a: 1 }]);
  console.groupEnd();
  console.dir({ a: { b: 1 } }, { depth: 0 });
  console.count();
  console.countReset();
  console.count();
  console.assert(true, "fine");
  console.assert(false, "broken %s", "here");
  console.warn("warn");
  return console.error("error");
}

test("everything prints as before, once, whatever the app gives the root, and each call is one record", async () => {
  callEverything();
  const before = printed;
  newConsole();
  captureConsole();
  (await loadCopy()).captureConsole();
  lg.configure("error");
  expect(callEverything()).toBeUndefined();
  expect(printed).toEqual(before);
  expect(seen.records.map(({ levelName, message }) => `${levelName} ${message}`)).toEqual([
    "info a and 1% {b: 2}",
    "info ",
    "debug debug",
    "info group",
    "info info",
    "info [{a: 1}]",
    "info {a: {b: 1}} {depth: 0}",
    "info default: 1",
    "info default: 1",
    "error Assertion failed: broken here",
    "warn warn",
    "error error",
  ]);
});

test.each([
  ["a mute", () => lg.override("-console"), []],
  ["a saved level", () => lg.override("error"), ["Assertion failed: broken here", "error"]],
  ["a level in code", () => lg.configure("console=warn"), ["Assertion failed: broken here", "warn", "error"]],
  ["the console handler's level", () => lg.override({ handlers: { console: { level: "off" } } }), []],
])("%s silences the real console", (_rule, apply, expected) => {
  captureConsole();
  apply();
  callEverything();
  expect(printed).toEqual(expected);
});

test("groups stay balanced however muting comes and goes", () => {
  captureConsole();
  const calls = fc.array(fc.record({ opens: fc.boolean(), muted: fc.boolean() }));
  const isBalanced = fc.property(calls, (steps) => {
    const open = [];
    for (const { opens, muted } of steps) {
      lg.getLogger("console").setMuted(muted);
      if (opens) console.group("g");
      else console.groupEnd();
      if (opens) open.push(!muted);
      else open.pop();
    }
    lg.getLogger("console").setMuted(null);
    console.log("x");
    expect(printed.at(-1)).toBe(`${"  ".repeat(open.filter(Boolean).length)}x`);
    for (const _ of open) console.groupEnd();
  });
  fc.assert(isBalanced, { seed: 5 });
});

test("counters and timers are right after a muted stretch", () => {
  const warnings = vi.spyOn(process, "emitWarning");
  captureConsole();
  const work = () => {
    console.count("n");
    console.time("t");
    console.timeEnd("t");
  };
  work();
  lg.silence("console", work);
  work();
  expect(printed).toEqual(["n: 1", expect.stringMatching(/^t: [\d.]+ ?ms/), "n: 3", expect.stringMatching(/^t: \d/)]);
  expect(warnings).not.toHaveBeenCalled();
});

test("what loggers, handlers and Loggrove itself print is not captured", () => {
  captureConsole();
  lg.getLogger("shop").warn("own");
  lg.getLogger("console.mine").warn("direct");
  lg.getLogger().addHandler({ emit: () => console.log("from a handler") });
  console.log("page");
  console.error("Loggrove:", "report");
  expect(seen.messages()).toEqual(["own", "direct", "page"]);
  expect(printed).toEqual(["warn shop own", "warn console.mine direct", "from a handler", "page", "Loggrove: report"]);
});

test("what is redacted is not printed, and the page's object is unchanged", () => {
  captureConsole();
  lg.redact({ keys: ["password"] });
  const user = { password: "hunter2" };
  console.log(user);
  console.assert(false, "login", user);
  expect(printed).toEqual([expect.stringContaining("password"), expect.stringContaining("password")]);
  expect([printed.join().includes("hunter2"), user.password]).toEqual([false, "hunter2"]);
});

const LABELLED = {
  count: (text) => [console.count(text), console.countReset(text), console.countReset(text)],
  "time and timeEnd": (text) => [console.time(text), console.time(text), console.timeEnd(text)],
  timeLog: (text) => [console.time(text), console.timeLog(text, { step: 1 })],
  "timeEnd without time": (text) => console.timeEnd(text),
  assert: (text) => console.assert(false, text, { step: 1 }),
  "assert with a format": (text) => console.assert(false, "saw %s", text),
  group: (text) => console.group(text),
  groupCollapsed: (text) => console.groupCollapsed(text),
  table: (text) => console.table([text]),
  dir: (text) => console.dir(text),
  trace: (text) => console.trace(text),
};

for (const secret of ["token=s3cret", "s3cret"]) {
  test.each(Object.keys(LABELLED))(`${secret} given to %s is neither recorded nor printed`, (method) => {
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    captureConsole();
    lg.redact({ keys: ["token"], patterns: [/^s3cret$/] });
    LABELLED[method](secret);
    const masked = [expect.stringContaining("[redacted]")];
    expect([seen.messages(), printed]).toEqual([masked, masked]);
    expect([seen.messages(), printed, warn.mock.calls].join()).not.toContain("s3cret");
  });
}

test("counters with secrets count apart, and show their counts", () => {
  captureConsole();
  lg.redact({ keys: ["token"] });
  for (const label of ["token=a", "token=b", "token=a"]) console.count(label);
  expect(printed.map((line) => /^token=\[redacted\]:? (\d)$/.exec(line)?.[1])).toEqual(["1", "1", "2"]);
});

test("a secret in a leading tag does not name the logger", async () => {
  const { consoleName } = await import("../../../runtime/adapters/console/logger-name.js");
  const { scriptName } = await import("../../../runtime/adapters/console/script-name.js");
  lg.redact({ keys: ["token"], patterns: [/\w+@\w+/] });
  const texts = ["[token:abc] in", "[ann@shop] in", "[auth] token=abc", "[auth] [ann@shop] in"];
  const names = texts.map((text) => Object.values(consoleName(scriptName(undefined), [text])).flat());
  expect(names).toEqual([["anonymous"], ["anonymous"], ["auth"], ["auth"]]);
});

test("a site that was muted under a script's name stays muted when its tag names a logger below that", () => {
  captureConsole();
  const run = runInThisContext(
    '() => { console.log("[poll] tick");\nconsole.log("[poll] failed"); }',
    "http://shop.test/src/cart.ts",
  );
  lg.override({ sites: [{ logger: "console.src.cart", file: "/src/cart.ts", line: 1 }] });
  run();
  expect(printed).toEqual(["[poll] failed"]);
  expect(seen.records.map(({ name }) => name)).toEqual(["console.src.cart.poll"]);
});

test("a label is converted once, and is no format string", () => {
  captureConsole();
  const convert = vi.fn(() => "100%s");
  console.count({ toString: convert });
  console.time("100%s");
  console.timeLog("100%s", "done");
  expect(convert).toHaveBeenCalledOnce();
  expect(seen.messages()).toEqual(["100%s: 1", expect.stringMatching(/^100%s: [\d.]+ ms done$/)]);
});

test("logged objects reach the real console unread", () => {
  const methods = ["log", "table", "dir", "dirxml", "group", "trace", "assert", "timeLog"];
  const [reads, received] = [[], []];
  const state = new Proxy({}, new Proxy({}, { get: (_, trap) => void reads.push(trap) }));
  const print = (...args) => received.push(args.at(-1) === state);
  vi.stubGlobal("console", Object.fromEntries(methods.map((method) => [method, print])));
  captureConsole();
  const lead = { assert: [false], timeLog: ["label"] };
  for (const method of methods) console[method](...(lead[method] ?? []), state);
  expect([reads, received, seen.records.length]).toEqual([[], methods.map(() => true), methods.length]);
});

test.each([
  ["a bound function", (inner) => inner.bind(console)],
  ["a proxy", (inner) => new Proxy(inner, {})],
])("%s put on later is not taken for the caller, nor is Loggrove", (_kind, wrap) => {
  captureConsole();
  console.log = wrap(console.log);
  console.log("a");
  expect([lines(), printed]).toEqual([[expect.stringMatching(/adapters\.console\.test info a$/)], ["a"]]);
});

test("reset() does not swallow the console", () => {
  captureConsole();
  lg.reset();
  console.log("still");
  expect(printed).toEqual(["still"]);
});

test("a wrapper put on later is not taken for the caller, and outlives undoing", () => {
  const { warn } = console;
  const undo = captureConsole();
  // Compiled apart, so that it has no file of its own.
  console.log = new Function("inner", "return (...args) => inner('wrapped', ...args)")(console.log);
  hook.watchedUntil = Infinity;
  console.log("a");
  undo();
  console.log("b");
  expect(lines()).toEqual([expect.stringMatching(/adapters\.console\.test info wrapped a$/)]);
  expect(seen.records[0].site).not.toContain("eval");
  expect([printed, console.warn]).toEqual([["wrapped a", "wrapped b"], warn]);
});

test("a message prints even if the stack cannot be read", ({ onTestFinished }) => {
  const { prepareStackTrace } = Error;
  onTestFinished(() => void Object.assign(Error, { prepareStackTrace }));
  captureConsole();
  Error.prepareStackTrace = (_error, frames) => frames;
  console.log("kept");
  expect(printed).toEqual(["kept"]);
});
