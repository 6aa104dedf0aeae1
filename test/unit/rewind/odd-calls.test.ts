import { expect, test, vi } from "vitest";
import { readValues } from "../../../devtools-panel/model/records/row.js";
import { hook, lg } from "../core/fresh-tree.js";
import { watch } from "./watch.js";

const DEBUG = { loggers: { "": { level: "debug" } } };
const adapters = () => import("../../../runtime/adapters/index.js");

test("a call without arguments is kept, as the console's own often are", async () => {
  for (const method of ["group", "trace", "groupEnd"]) vi.spyOn(console, method).mockImplementation(() => {});
  const undo = (await adapters()).captureConsole();
  const { pull, save } = watch();
  save({ loggers: { console: { muted: true } } });
  pull();
  console.group();
  console.trace();
  console.groupEnd();
  undo();
  lg.getLogger("shop").debug();
  save(DEBUG);
  expect(pull().map((row) => row.marker ?? readValues(row.json).console?.method)).toEqual([
    "group",
    "trace",
    undefined,
  ]);
});

test("a library's fields are read without their getters, and cost no other record", async () => {
  const sink = (await adapters()).logTapeSink({ level: "warn" });
  const { texts, save } = watch();
  const get = vi.fn(() => {
    throw new Error("closed");
  });
  const { proxy, revoke } = Proxy.revocable({}, {});
  const withGetter = Object.defineProperty({ id: 1 }, "socket", { get, enumerable: true });
  for (const properties of [withGetter, proxy])
    sink({ category: ["db"], level: "debug", message: ["query"], properties });
  revoke();
  lg.getLogger("shop").warn("live");
  save(DEBUG);
  expect(texts()).toEqual([expect.stringMatching(/^query .*id: 1/), expect.stringContaining("[Unreadable]"), "live"]);
  expect(get).not.toHaveBeenCalled();
});

test.each([
  { sites: [null, 5, { logger: "shop", file: 5, line: {}, text: 5 }] },
  { sites: "all", loggers: { shop: null } },
  { messages: [null, { logger: "shop", level: {}, text: "x" }] },
])("calls that were kept under the damaged settings %j come back", (damaged) => {
  const { texts, save } = watch();
  save(damaged);
  texts();
  lg.getLogger("shop").debug("kept");
  save(DEBUG);
  lg.getLogger("shop").warn("live");
  expect(texts()).toEqual(["kept", "live"]);
});

test("an error whose message cannot become text comes back past a message rule", () => {
  const { pull, save } = watch();
  lg.getLogger("shop").debug(Object.assign(new Error(), { message: Object.create(null) }));
  save({ ...DEBUG, messages: [{ logger: "", text: "beat *", level: "warn" }] });
  expect(pull()).toHaveLength(1);
});

test("reactive state is read a slice at a time, as plain objects are", async () => {
  const { tap, pull, save } = watch();
  let reads = 0;
  vi.spyOn(performance, "now").mockImplementation(() => reads);
  const ownKeys = () => {
    reads++;
    return [];
  };
  for (let i = 0; i < 300; i++) lg.getLogger("shop").debug(i, new Proxy({}, { setPrototypeOf: () => false, ownKeys }));
  save(DEBUG);
  pull();
  await new Promise(setImmediate);
  expect(reads).toBeGreaterThan(1);
  expect(reads).toBeLessThan(20);
  while (pull().length < 300) await new Promise(setImmediate);
  expect(pull().map(({ json }) => readValues(json).args[0])).toEqual([...Array(300).keys()]);
  expect(tap.isWaiting).toBe(false);
});

test("Clear also forgets the calls that were read and not yet sent", async () => {
  const { texts, store, save, rewind } = watch();
  lg.getLogger("shop").debug("state", new Proxy({}, { setPrototypeOf: () => false }));
  save(DEBUG);
  texts();
  await new Promise(setImmediate);
  store.clear();
  rewind.forget();
  expect(texts()).toEqual([]);
});

test("a tree that is met again, as a shared worker's is, gives its calls new places", () => {
  const log = lg.getLogger("shop");
  const first = watch();
  log.debug("first visit");
  first.rewind.showLogger(first.origin, "");
  const earlier = first.rowOf("first visit");
  first.tap.release();
  const second = watch();
  log.debug("second visit");
  second.tap.rewinder.run({ kind: "show", id: 1, before: { ...earlier, tree: hook.id } });
  expect(second.texts()).toEqual([]);
  second.rewind.showLogger(second.origin, "");
  expect(second.rowOf("second visit").number).not.toBe(earlier.number);
});

test.each(["before", "after"])("a worker's start-up calls are counted and kept for a panel %s them", async (when) => {
  const { holdRecords } = await import("../../../runtime/worker/hold.js");
  const { keepEarlyCalls } = await import("../../../runtime/api/early-calls.js");
  vi.spyOn(console, "table").mockImplementation(() => {});
  const undo = (await adapters()).captureConsole();
  lg.redact({ keys: ["token"] });
  let panel: ReturnType<typeof watch>;
  const { end } = holdRecords(() => {
    keepEarlyCalls(hook, 0);
    if (when === "before") panel = watch();
    panel?.pull();
  });
  lg.getLogger("boot").debug("starting");
  lg.getLogger("job").warn("beat %d", 1);
  console.table([{ token: 1 }]);
  undo();
  end(() =>
    lg.override({
      loggers: { console: { muted: true } },
      messages: [{ logger: "job", text: "beat *", level: "warn" }],
    }),
  );
  panel ??= watch();
  panel.pull();
  expect(panel.origin.tree.root.suppressed).toBe(3);
  expect(Object.keys(hook.nodes.get("job").suppressed)).toEqual([expect.stringMatching(/\nbeat \*$/)]);
  panel.rewind.showLogger(panel.origin, "");
  expect(panel.texts()).toEqual(["starting", "beat 1", `[{token: "[redacted]"}]`]);
  expect(readValues(panel.pull()[2].json).console).toEqual({ method: "table" });
});
