import { applyIfLater } from "./agent/settings-keeper.js";
import { hook } from "./core/state.js";
import type { Settings } from "./core/types.js";
import { readWorkerMirror, SETTINGS_CHANNEL } from "./core/worker-mirror.js";
import { holdRecords } from "./worker/hold.js";
import { serveAgents } from "./worker/serve.js";

const CONNECTED = Symbol.for("loggrove.worker");

function follow(settings: unknown): void {
  if ((settings as Settings | undefined)?.version === 1) applyIfLater(hook, settings as Settings);
}

/**
 * Shows this worker's loggers and records in the panel, and makes them obey the origin's saved settings. Call it before
 * the first log call. Outside a worker, and after the first time, it does nothing.
 *
 * @example
 * import { connectWorker } from "loggrove/worker";
 * connectWorker();
 */
export function connectWorker(): void {
  if (!("WorkerGlobalScope" in globalThis) || CONNECTED in globalThis) return;
  Object.assign(globalThis, { [CONNECTED]: true });
  try {
    new BroadcastChannel(SETTINGS_CHANNEL).onmessage = ({ data }) => follow(data);
  } catch {
    // Storage is blocked, and channels with it, so there is nothing to connect to.
    return;
  }
  const hold = holdRecords(serveAgents());
  readWorkerMirror().then((settings) => {
    hold.end(() => follow(settings));
  });
}
