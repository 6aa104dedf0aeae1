import { addConsoleFacts, inheritConsoleFacts } from "../../api/console-calls.js";
import { findStack } from "../../api/find-caller.js";
import { isStrictRepeat } from "../../api/strict-mode.js";
import { framesOf } from "../../common/stack-frame.js";
import { type ConsoleFacts, MAX_TRACE_FRAMES } from "../../common/values/console-facts.js";
import { hook } from "../../core/current-hook.js";
import { type DraftRecord, type Entry, STEP } from "../../core/hook.js";
import type { Fields } from "../../core/types.js";
import { maskedText } from "../../redact/masked-text.js";

const OWN_STEP = STEP.redact + 1;
/** For the built-ins that make the tail call, which have no line, and to tell whether a stack was cut. */
const SPARE_FRAMES = 5;

export interface CallNotes {
  /** Runs `send`, which dispatches one call with the fields that it is given. The call's record gets the facts. */
  during<Result>(facts: ConsoleFacts, send: (fields: Fields) => Result): Result;
  close(): void;
}

/** Notes the open groups beside every record of the tree, and beside a console call's record its own facts too. */
export function callNotes(): CallNotes {
  let current: Fields | undefined;
  hook.groupCount ??= 0;
  hook.steps[OWN_STEP] = (record: DraftRecord) => {
    // Earlier steps may have replaced the fields. What a handler or a `toJSON` logs meanwhile is another call.
    inheritConsoleFacts(hook, record, (!hook.running.length && current) || record.fields, hook.groups);
    if (isStrictRepeat(globalThis)) addConsoleFacts(hook, record, { repeat: true });
  };
  return {
    during(facts, send) {
      current = {};
      if (Object.keys(facts).length) addConsoleFacts(hook, current, facts);
      try {
        return send(current);
      } finally {
        current = undefined;
      }
    },
    close() {
      hook.groups = undefined;
      delete hook.steps[OWN_STEP];
    },
  };
}

/** The facts of a `console.trace` that came in through `entry`. */
export function traceFacts(entry: Entry): ConsoleFacts {
  const all = framesOf(findStack(entry, MAX_TRACE_FRAMES + SPARE_FRAMES));
  const frames = all.slice(all.findIndex((frame) => /:\d/.test(frame)));
  // V8's frames are known by their indentation.
  const lines = frames.slice(0, MAX_TRACE_FRAMES).map((frame) => frame.replace(/^at /, "    at "));
  return { method: "trace", stack: maskedText(lines.join("\n")), ...(frames.length > lines.length && { cut: true }) };
}
