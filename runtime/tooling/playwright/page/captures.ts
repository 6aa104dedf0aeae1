// The console and uncaught errors. The app's handlers get those only if the app captures them itself.

import { ADOPTED, type Undo } from "../../../adapters/adopt.js";
import { captureConsole } from "../../../adapters/console/capture.js";
import { listenToEvents } from "../../../adapters/console/errors.js";
import { METHOD_LEVELS } from "../../../common/rules/levels.js";
import { hook } from "../../../core/current-hook.js";
import { refresh } from "../../../core/hook.js";
import { getNode } from "../../../core/tree.js";
import { HIDDEN_ERROR, type Recorder } from "./recorder.js";

const shared = globalThis as { [ADOPTED]?: WeakMap<object, Undo> };

export function captureConsoleApart(): void {
  if (shared[ADOPTED]?.has(console)) return;
  captureConsole();
  const setPropagate = (propagate: boolean): void => {
    getNode("console").propagate = propagate;
    refresh(hook);
  };
  setPropagate(false);
  // Every release's `captureConsole` first asks this map for a capture to share. Its undo must not end ours.
  const adopted = shared[ADOPTED] as WeakMap<object, Undo>;
  const get = adopted.get.bind(adopted);
  const undo = (): void => setPropagate(false);
  adopted.get = (target) => {
    if (target !== console) return get(target);
    setPropagate(true);
    return undo;
  };
}

export function hearErrors(recorder: Recorder, onHeard: () => void): void {
  listenToEvents((kind, thrown, fields) => {
    if (thrown === HIDDEN_ERROR) return;
    onHeard();
    // The app's own capture is about to log it.
    if (!shared[ADOPTED]?.has(globalThis)) recorder.add(`uncaught.${kind}`, METHOD_LEVELS.error, thrown, fields);
  });
}
