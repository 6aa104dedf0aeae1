import * as logtape from "@logtape/logtape";
import { createConsola } from "consola/browser";
import { createStore } from "solid-js/store/dist/store.js";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { effect, reactive } from "vue";
import { adapters, hook, lg, requireFresh, seen } from "../../unit/adapters/fresh-adapters.js";

const CAPTURED = ["log", "table", "dir", "group"];
const print = vi.fn();

/** Solid's state is read in a microtask, so a line that needs its values is printed after the call. */
const solidStore = () => createStore({ open: true })[0];

beforeEach(() => {
  print.mockClear();
  const methods = [...CAPTURED, "debug", "warn", "error", "assert", "timeLog"];
  vi.stubGlobal("console", Object.fromEntries(methods.map((method) => [method, print])));
  adapters.captureConsole();
  hook.watchedUntil = Infinity;
});
afterEach(logtape.resetSync);

/** Each sets a source up, and returns a function that logs a value through it. */
const SOURCES = {
  ...Object.fromEntries(CAPTURED.map((method) => [`console.${method}`, () => (value) => console[method](value)])),
  "console.assert": () => (value) => console.assert(false, "cart %o", value),
  "console.timeLog": () => (value) => console.timeLog("cart", value),
  debug() {
    const createDebug = requireFresh("debug/src/browser.js");
    adapters.adoptDebug(createDebug);
    lg.override("shop=debug");
    return (value) => {
      createDebug("shop")("cart %o", value);
      createDebug("off")("cart %j", value);
    };
  },
  loglevel() {
    const loglevel = requireFresh("loglevel");
    adapters.adoptLoglevel(loglevel);
    return (value) => loglevel.warn("cart", value);
  },
  LogTape() {
    const meta = { category: ["logtape", "meta"], lowestLevel: "warning" };
    const loggers = [{ category: [], sinks: ["tree"] }, meta];
    logtape.configureSync({ sinks: { tree: adapters.logTapeSink() }, loggers });
    return (cart) => logtape.getLogger("shop").warn("cart {cart}", { cart });
  },
};

describe.each([
  ["the console handler", () => lg.getLogger().addHandler(lg.consoleHandler())],
  ["a text format", () => lg.getLogger().addHandler(lg.consoleHandler({ format: lg.textFormat() }))],
  ["redaction", () => [lg.getLogger().addHandler(lg.consoleHandler()), lg.redact({ keys: ["token"] })]],
])("with %s", (_what, setUp) => {
  test.each(Object.keys(SOURCES))("%s makes one record and one line, and subscribes to nothing", async (source) => {
    setUp();
    const log = SOURCES[source]();
    const cart = reactive({ items: [1], store: solidStore() });
    const run = vi.fn(() => log(cart));
    effect(run);
    cart.items.push(2);
    cart.total = 3;
    await new Promise(setImmediate);
    expect([run.mock.calls.length, seen.records.length, print.mock.calls.length]).toEqual([1, 1, 1]);
  });
});

test("a line that is printed late does not come back through the capture or through consola", async () => {
  const consola = createConsola();
  adapters.adoptConsola(consola);
  consola.wrapConsole();
  lg.getLogger().addHandler(lg.consoleHandler({ format: lg.textFormat() }));
  lg.getLogger("shop").warn("cart", solidStore());
  expect(print).not.toHaveBeenCalled();
  await new Promise(setImmediate);
  expect([seen.records.length, print.mock.calls.length]).toEqual([1, 1]);
});
