import { applyIfLater } from "../agent/settings-keeper.js";
import { keepEarlyCalls } from "../api/early-calls.js";
import { readWorkerMirror, SETTINGS_CHANNEL } from "../api/worker-settings.js";
import type { Settings } from "../common/settings/types.js";
import { hook } from "../core/current-hook.js";
import { after, deferClose } from "./closing.js";
import { holdRecords } from "./hold.js";
import { serveAgents } from "./serve.js";

const CONNECTED = Symbol.for("loggrove.worker");
/** How long a new worker waits for its saved settings, and for a panel to answer. */
const PATIENCE_MS = { settings: 3000, panel: 1000 };

function follow(settings: unknown): void {
  if ((settings as Settings | undefined)?.version === 1) applyIfLater(hook, settings as Settings);
}

async function connect(): Promise<void> {
  try {
    new BroadcastChannel(SETTINGS_CHANNEL).onmessage = ({ data }) => follow(data);
  } catch {
    // Storage is blocked, and channels with it, so there is nothing to connect to.
    return;
  }
  let onAnswer = (): void => {};
  const answered = new Promise<void>((resolve) => {
    onAnswer = resolve;
  });
  const startAnswering = serveAgents(onAnswer);
  const hold = holdRecords(() => {
    keepEarlyCalls(hook, PATIENCE_MS.panel);
    startAnswering();
  });
  const obeying = readWorkerMirror().then((settings) => hold.end(() => follow(settings)));
  const settled = Promise.race([obeying, after(PATIENCE_MS.settings)]).then(() => hold.end());
  const started = Promise.all([settled, Promise.race([answered, after(PATIENCE_MS.panel)])]);
  deferClose(started, hold.end);
  await settled;
}

/**
 * Shows this worker's loggers and records in the panel, and makes them obey the origin's saved settings. Call it before
 * the first log call. Outside a worker, and after the first time, it does nothing.
 *
 * Records are held for the few milliseconds that reading the settings takes. The promise resolves once they are out,
 * which matters only to a worker that the page ends with `terminate()` straight away.
 *
 * @example
 * import { connectWorker } from "loggrove/worker";
 * connectWorker();
 */
export async function connectWorker(): Promise<void> {
  if (!("WorkerGlobalScope" in globalThis)) return;
  const shared = globalThis as { [CONNECTED]?: Promise<void> };
  shared[CONNECTED] ??= connect();
  await shared[CONNECTED];
}
