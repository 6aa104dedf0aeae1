import { duringPlacedCall } from "../api/placed-call.js";
import type { Level } from "../common/rules/levels.js";
import { DEFAULT_LEVEL } from "../common/rules/levels.js";
import { requireLevel } from "../core/checks.js";
import { hook } from "../core/current-hook.js";
import { dispatch } from "../core/dispatch.js";
import type { LoggerNode } from "../core/hook.js";
import type { Fields } from "../core/types.js";
import type { Undo } from "./adopt.js";
import { libraryLevels } from "./library-levels.js";

/** The way in for a library that applies its own level before we hear of a call. */
export interface LibrarySink {
  take(node: LoggerNode, level: number, fields: Fields, args: unknown[]): void;
  release: Undo;
}

/** Until a rule says otherwise, loggers are at `start`; without one, whatever the library lets through passes. */
export function createLibrarySink(start?: Level): LibrarySink {
  const fixed = start === undefined ? undefined : requireLevel(hook.levels, start);
  const levels = libraryLevels();
  const lowest = new Map<LoggerNode, number>();
  return {
    take(node, level, fields, args) {
      lowest.set(node, Math.min(level, lowest.get(node) ?? DEFAULT_LEVEL));
      levels.follow(node, fixed ?? lowest.get(node));
      // There is no call site. It would be the library's line, the same for all.
      const entry = createLibrarySink;
      duringPlacedCall(hook, entry, node.name, undefined, () => dispatch(node, level, fields, entry, ...args));
    },
    release: levels.release,
  };
}
