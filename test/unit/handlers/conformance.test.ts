import { format, inspect } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { collector, lg, reports, seen } from "../core/fresh-tree.js";
import { startCollector } from "./otel-sdk.js";
import { startReceiver } from "./receiver.js";

const show = (record) => format(...record.args, record.fields);
const lines = (text) => text.split("\n").filter(Boolean);

function onConsole(options) {
  const printed = [];
  for (const method of ["log", "warn"]) {
    vi.spyOn(console, method).mockImplementation((...args) => printed.push(format(...args)));
  }
  return [lg.consoleHandler(options), () => printed];
}

/** Each makes a handler, and a function that gives what it has written: one text for each record. */
const subjects = {
  consoleHandler: onConsole,
  "consoleHandler with textFormat": (options) => onConsole({ format: lg.textFormat(), ...options }),
  "consoleHandler with jsonFormat": (options) => onConsole({ format: lg.jsonFormat(), ...options }),
  memoryHandler(options) {
    const target = collector();
    const handler = lg.memoryHandler({ target, trigger: "error", ...options });
    return [handler, () => [...target.records, ...handler.records].map(show)];
  },
  async httpHandler(options) {
    const { url, requests } = await startReceiver();
    const { httpHandler } = await import("../../../runtime/handlers/http/index.js");
    return [httpHandler({ url, ...options }), () => requests.flatMap(({ body }) => lines(body))];
  },
  // Node has no IndexedDB, so this is its log in memory. The browser tests cover the database.
  async storeHandler(options) {
    const handler = (await import("../../../runtime/handlers/store/index.js")).storeHandler(options);
    return [handler, async () => lines(await handler.read())];
  },
  async otelHandler(options) {
    const { provider, received } = await startCollector();
    const { otelHandler } = await import("../../../runtime/handlers/otel.js");
    return [otelHandler({ provider, ...options }), () => received().map((record) => JSON.stringify(record))];
  },
};

describe.each(Object.entries(subjects))("%s", (_, make) => {
  async function attach(options = {}) {
    const [handler, output] = await make(options);
    const log = lg.getLogger("shop");
    log.setLevel("trace");
    log.addHandler(handler);
    const written = async () => {
      await lg.flush();
      expect(reports.filter(([, text]) => !`${text}`.includes("in memory only"))).toEqual([]);
      return output();
    };
    return { handler, log, written };
  }
  const containing = (...texts) => texts.map((text) => expect.stringContaining(text));

  test("writes each record once, in order, with its fields, by the end of a flush", async () => {
    const { log, written } = await attach();
    expect(await written()).toEqual([]);
    const names = Array.from({ length: 250 }, (_, i) => `é😀${i}!`);
    for (const name of names) log.with({ user: "ada" }).info("added %s", name);
    await written();
    expect(await written()).toEqual(containing(...names.map((name) => `added ${name}`)));
    expect((await written())[0]).toContain("ada");
  });

  test("obeys its level and filter, as given, as reassigned and as saved", async () => {
    const { handler, log, written } = await attach({ name: "it", level: "INFO", filter: (r) => r.args[0] !== "no" });
    log.debug("low");
    log.warn("no");
    log.info("first");
    Object.assign(handler, { level: "trace", filter: undefined });
    log.debug("no");
    lg.override({ handlers: { it: { level: "off" } } });
    log.warn("saved");
    expect(await written()).toEqual(containing("first", "no"));
  });

  test("writes a value as it was at the call", async () => {
    const { log, written } = await attach();
    const cart = { state: "before" };
    log.with({ cart }).info("cart", cart);
    cart.state = "afterwards";
    const [text] = await written();
    expect([text.includes("before"), text.includes("afterwards")]).toEqual([true, false]);
  });

  test("leaves the record and the app's values alone", async () => {
    const { log, written } = await attach();
    const describeFully = (record) => inspect(record, { depth: null, showHidden: true });
    let before: string;
    // Filters run before any handler.
    log.addFilter((record) => {
      before = describeFully(record);
      return true;
    });
    const cart = { items: [{ sku: 2 }, { sku: 1 }] };
    log.with({ cart }).info("cart %o", cart);
    expect(await written()).toHaveLength(1);

    const [record] = seen.records;
    expect(describeFully(record)).toBe(before);
    expect(record.args[1]).toBe(cart);
    expect(record.fields.cart).toBe(cart);
    expect([record, record.args, record.fields, cart].filter((part) => !Object.isExtensible(part))).toEqual([]);
  });

  test("copes with awkward values, and runs no getter", async () => {
    const { log, written } = await attach();
    const get = vi.fn();
    const value = Object.defineProperty({ big: 12345n, map: new Map([["k", new Set(["deep"])]]) }, "a", {
      get,
      enumerable: true,
    });
    value.self = value;
    log.info();
    log.with({ value }).info(value, Symbol("s"), undefined, Object.create(null), new Array(1e7));
    expect(await written()).toEqual([expect.any(String), expect.stringMatching(/12345.*deep/s)]);
    expect(get).not.toHaveBeenCalled();
  });

  test("shows each error of a chain with its stack", async () => {
    const { log, written } = await attach();
    const readDisk = () => new RangeError("no disk");
    const saveCart = () => new Error("not saved", { cause: readDisk() });
    const payNow = () => new TypeError("not paid");
    log.warn("failed", saveCart(), new AggregateError([payNow()], "all failed"));
    const [text] = await written();
    for (const part of ["no disk", "at readDisk", "not saved", "at saveCart", "not paid", "at payNow", "all failed"]) {
      expect(text).toContain(part);
    }
  });

  test("never sees a redacted value", async () => {
    const { log, written } = await attach();
    lg.redact({ keys: ["password"] });
    const form = { login: { name: "ada", password: "hunter2" } };
    log.with({ form, password: "hunter2" }).info("sent", form);
    const [text] = await written();
    expect([text.includes("ada"), text.includes("[redacted]"), text.includes("hunter2")]).toEqual([true, true, false]);
    expect(form.login.password).toBe("hunter2");
  });

  test.each([
    [{ levle: "info" }, /"levle" is not an option of \w+Handler: .*level/],
    [{ level: "loud" }, /"loud" is not a level/],
    [{ filter: "a" }, /a function, for filter/],
  ])("rejects %o", async (options, message) => {
    await expect(attach(options)).rejects.toThrow(message);
  });
});
