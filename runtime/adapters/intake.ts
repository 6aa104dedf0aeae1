import { dispatch } from "../core/dispatch.js";
import type { LoggerNode } from "../core/hook.js";
import { requireLevel } from "../core/levels.js";
import { DEFAULT_LEVEL } from "../core/rules.js";
import { hook } from "../core/state.js";
import type { Fields, Level } from "../core/types.js";
import { libraryLevels } from "./library-levels.js";
import type { Undo } from "./once.js";

/** The way in for a library that applies its own level before we hear of a call. */
export interface Intake {
  take(node: LoggerNode, level: number, fields: Fields, args: unknown[]): void;
  release: Undo;
}

/** Until a rule says otherwise, loggers are at `start`; without one, whatever the library lets through passes. */
export function createIntake(start?: Level): Intake {
  const fixed = start === undefined ? undefined : requireLevel(hook.levels, start);
  const levels = libraryLevels();
  const lowest = new Map<LoggerNode, number>();
  return {
    take(node, level, fields, args) {
      lowest.set(node, Math.min(level, lowest.get(node) ?? DEFAULT_LEVEL));
      levels.follow(node, fixed ?? lowest.get(node));
      // The entry is not on the stack, so there is no call site. It would be the library's line, the same for all.
      dispatch(node, level, fields, createIntake, ...args);
    },
    release: levels.release,
  };
}
