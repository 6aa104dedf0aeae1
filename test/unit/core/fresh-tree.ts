import { afterEach, beforeEach, vi } from "vitest";

const HOOK = Symbol.for("loggrove");

/** The package, its hook, the records that reach the root, and Loggrove's own reports. All are new for each test. */
export let lg: typeof import("../../../runtime/index.js");
export let hook: import("../../../runtime/core/hook.js").Hook;
export let seen: ReturnType<typeof collector>;
export let reports: unknown[][];

export function collector(name?: string) {
  const records = [];
  return { name, records, emit: (record) => void records.push(record), messages: () => records.map((r) => r.message) };
}

/** Loads the package as a new page would. */
export async function loadTree({ keepConsole = false } = {}) {
  delete globalThis[HOOK];
  vi.resetModules();
  lg = await import("../../../runtime/index.js");
  hook = globalThis[HOOK];
  seen = collector("seen");
  if (!keepConsole) lg.configure({ loggers: { "": { handlers: [seen] } } });
}

/** Gives the next `loadTree` a window with storage. Returns the storage and a way to fire events at the window. */
export function stubPage(mirror?: string, session = {}) {
  const storage = Object.create({
    getItem: (key) => storage[key] ?? null,
    setItem: (key, value) => Object.assign(storage, { [key]: value }),
  });
  if (mirror !== undefined) storage.loggrove = mirror;
  const window = Object.assign(new EventTarget(), { localStorage: storage });
  vi.stubGlobal("window", window);
  vi.stubGlobal("localStorage", storage);
  vi.stubGlobal("sessionStorage", session);
  return { storage, fire: (type, members) => window.dispatchEvent(Object.assign(new Event(type), members)) };
}

beforeEach(async () => {
  reports = [];
  vi.spyOn(console, "error").mockImplementation((...args) => void reports.push(args));
  await loadTree();
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});
