// The console and uncaught errors. The app's handlers get those only if the app captures them itself.

import { ADOPTED, type Undo } from "../../../adapters/adopt.js";
import { captureConsoleWith } from "../../../adapters/console/capture.js";
import { listenToEvents } from "../../../adapters/console/errors.js";
import { METHOD_LEVELS } from "../../../common/rules/levels.js";
import { peek } from "../../../common/values/reflect.js";
import { isPrimitive } from "../../../common/values/value.js";
import { hook } from "../../../core/current-hook.js";
import { refresh } from "../../../core/hook.js";
import { getNode } from "../../../core/tree.js";
import { HIDDEN_ERROR, type Recorder } from "./recorder.js";
import type { TestRules } from "./test-rules.js";

const MAX_CLUE_LENGTH = 100;
const shared = globalThis as { [ADOPTED]?: WeakMap<object, Undo> };

/** Until the app captures the console too, only the test's own rules can silence it. */
export function captureConsoleApart(rules: TestRules): void {
  if (shared[ADOPTED]?.has(console)) return;
  let isShared = false;
  captureConsoleWith((node, call) => !isShared && rules.passes(node, call));
  const share = (given: boolean): void => {
    isShared = given;
    refresh(hook);
  };
  let propagate = true;
  // An accessor, since the app's `reset` sets it.
  Object.defineProperty(getNode("console"), "propagate", {
    get: () => isShared && propagate,
    set: (given: boolean) => {
      propagate = given;
    },
  });
  share(false);
  // Every release's `captureConsole` first asks this map for a capture to share. Its undo must not end ours.
  const adopted = shared[ADOPTED] as WeakMap<object, Undo>;
  const get = adopted.get.bind(adopted);
  const undo = (): void => share(false);
  adopted.get = (target) => {
    if (target !== console) return get(target);
    share(true);
    return undo;
  };
}

export function hearErrors(recorder: Recorder, onHeard: (clue: string) => void): void {
  listenToEvents((kind, thrown, fields) => {
    if (thrown === HIDDEN_ERROR) return;
    onHeard(clueOf(thrown));
    // The app's own capture is about to log it.
    if (!shared[ADOPTED]?.has(globalThis)) recorder.add(`uncaught.${kind}`, METHOD_LEVELS.error, thrown, fields);
  });
}

/** The start of the message, up to where Playwright might split it. It is empty if there is no message. */
function clueOf(thrown: unknown): string {
  // Playwright has a plain object's class in place of its message.
  const message = isPrimitive(thrown) ? thrown : isError(thrown as object) && peek(thrown as object, "message");
  return typeof message === "string"
    ? message
        .slice(0, MAX_CLUE_LENGTH)
        .replace(/[:\n].*/s, "")
        .trim()
    : "";
}

function isError(value: object): boolean {
  try {
    return value instanceof Error;
  } catch {
    // A revoked proxy.
    return false;
  }
}
