import { messageText } from "../../../runtime/common/values/text.js";
import { hook, lg } from "../core/fresh-tree.js";

/** Connects a panel's tap to the tree. */
export async function tapTree() {
  const { Tap } = await import("../../../runtime/agent/tap.js");
  const tap = new Tap(hook, { kind: "page", label: "" }, () => {});
  const rows = [];
  const pull = () => {
    for (const [number, , , , site, json] of tap.drain().flatMap((report) => report.records)) {
      const values = JSON.parse(json);
      rows.push({ number, site, values, text: messageText(values.args) });
    }
    return rows;
  };
  return { rows: pull, texts: () => pull().map((row) => row.text) };
}

/** The JSON line of one call. */
export function lineOf(...args) {
  return JSON.parse(lg.jsonFormat()({ time: 0, level: 30, levelName: "warn", name: "", args, fields: {} }));
}

/** Stands in for a library whose proxies can be read untracked only in a microtask. `reads` counts the tracked ones. */
export function trackedState(target) {
  const state = { reads: 0, isTracking: true };
  queueMicrotask(() => {
    state.isTracking = false;
  });
  const proxy = new Proxy(target, {
    setPrototypeOf: () => false,
    ownKeys() {
      if (state.isTracking) state.reads++;
      return Reflect.ownKeys(target);
    },
  });
  return Object.assign(state, { proxy });
}
