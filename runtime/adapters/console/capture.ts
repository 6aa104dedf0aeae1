import { equip } from "../../api/equip.js";
import { findCaller } from "../../api/find-caller.js";
import { duringPlacedCall } from "../../api/placed-call.js";
import { isStrictRepeat } from "../../api/strict-mode.js";
import { METHOD_LEVELS } from "../../common/rules/levels.js";
import { isAtSite } from "../../common/settings/sites.js";
import { hook } from "../../core/current-hook.js";
import { effectiveRulesOf } from "../../core/gates.js";
import type { DraftRecord, Entry, LoggerNode } from "../../core/hook.js";
import { getNode } from "../../core/tree.js";
import { adoptOnce, replace, type Undo } from "../adopt.js";
import { libraryLevels } from "../library-levels.js";
import { browserPrinted } from "./browser-printed.js";
import { callNotes, traceFacts } from "./call-notes.js";
import { undimmer } from "./dimming.js";
import { groupMethods } from "./groups.js";
import { consoleName } from "./logger-name.js";
import { consoleMarks, type Mark } from "./marks.js";
import { type Bind, consoleMethods, type Method } from "./methods.js";
import { type ScriptName, scriptNames } from "./script-name.js";
import { BUILT_IN_FRAMES, type Tail, withTailCall } from "./tail-call.js";
import { consoleTurns } from "./turns.js";

type Methods = Record<string, (...args: unknown[]) => void>;

const NEVER_CALLED: Entry = (() => {}).bind(undefined);
const NODE_CONSOLE = /[ (]node:internal\/(console|util)/;

/**
 * Makes records of `console.*` calls, under `console.`, the caller's package, module or file, and the message's
 * `[tag]`. Everything prints as before until a rule says otherwise; muting silences the real Console too.
 *
 * @example
 * captureConsole();
 * configure("-console.react-dom");
 */
export function captureConsole(): Undo {
  return captureConsoleWith(() => false);
}

/** Whether the real console is to print a call although the tree has stopped it. */
export type PrintsAnyway = (node: LoggerNode, call: Pick<DraftRecord, "level" | "args" | "site">) => boolean;

/** For a capture that the app has not asked for, and whose console its rules must therefore not silence. */
export function captureConsoleWith(printsAnyway: PrintsAnyway): Undo {
  return adoptOnce(console, () => install(console as unknown as Methods, printsAnyway));
}

function install(target: Methods, printsAnyway: PrintsAnyway): Undo {
  equip(hook);
  const top = getNode("console");
  const printed = browserPrinted(top.name);
  const levels = libraryLevels();
  levels.follow(top, METHOD_LEVELS.trace);
  const originals: Methods = {};
  const bind: Bind = (method, args) => originals[method]?.bind(target, ...args);
  const turns = consoleTurns(bind);
  const notes = callNotes();
  const marks = consoleMarks();
  const undim = undimmer();
  const scriptNameOf = scriptNames();
  let active = true;
  let busy = false;

  const route = (name: string, method: Method, args: unknown[], entry: Entry, mark: Mark | undefined): Tail => {
    const stackFrame = mark?.name ? undefined : findCaller(entry, BUILT_IN_FRAMES);
    const frame = mark?.frame ?? stackFrame;
    const script = mark?.name ? { name: mark.name, isBundle: false } : scriptNameOf(stackFrame);
    levels.follow(top, METHOD_LEVELS.trace);
    // Node's own `table`, `count` and others print by calling `log`.
    const isEcho = NODE_CONSOLE.test(frame ?? "");
    return method(
      args,
      (level, given, ownFacts) => {
        if (isEcho) return given;
        const dimmed = undim(given, frame);
        const logged = dimmed?.args ?? given;
        const facts = { ...ownFacts, ...(name === "trace" && traceFacts(entry)) };
        if (dimmed || isStrictRepeat(globalThis)) facts.repeat = true;
        const node = nodeFor(script, frame, logged);
        const record = duringPlacedCall(hook, entry, node.name, frame, () =>
          notes.during(facts, (fields) => printed.send(node, level, fields, entry, logged)),
        );
        if (!record) return printsAnyway(node, { level, args: logged, site: frame }) ? given : undefined;
        const passed = turns.argsOf(record);
        return dimmed?.dim(passed) ?? passed;
      },
      (level) => {
        const node = nodeFor(script, frame, args);
        return level >= effectiveRulesOf(hook, node).threshold || printsAnyway(node, { level, args, site: frame });
      },
    );
  };

  const methods = { ...consoleMethods(turns.bind), ...groupMethods(turns.bind) };
  const undos = Object.entries(methods).flatMap(([name, method]) => {
    const original = target[name];
    if (typeof original !== "function") return [];
    originals[name] = original;
    const standIn = withTailCall((args, entry) => {
      const mark = marks.take(name);
      // An assertion that holds may be in a hot loop, and is not worth a stack trace.
      if (name === "assert" && args[0]) return bind(name, args);
      // What handlers print, and the core's own reports, have been through the tree or must stay out of it.
      if (!active || busy || hook.running.length || args[0] === "Loggrove:") return bind(name, args);
      busy = true;
      try {
        const outermost = target[name] !== standIn && isCalling(target[name]) ? target[name] : entry;
        return route(name, method, args, outermost, mark);
      } catch {
        // A label that cannot become text must not cost the page its message.
        return bind(name, args);
      } finally {
        busy = false;
      }
    });
    return replace(target, name, Object.defineProperty(standIn, "name", { value: name }));
  });
  return () => {
    active = false;
    for (const undo of undos) undo();
    printed.close();
    notes.close();
    marks.close();
    levels.release();
  };
}

function nodeFor(script: ScriptName, frame: string | undefined, args: readonly unknown[]): LoggerNode {
  const { base, tags } = consoleName(script, args);
  const node = getNode(`console.${base}`);
  if (!tags.length) return node;
  // A site's rule names one logger. One without text may have been saved before tags made loggers below that one.
  const { sites } = effectiveRulesOf(hook, node);
  const isMuted = frame && sites.some((site) => site.text === undefined && isAtSite(frame, site));
  return isMuted ? node : getNode([node.name, ...tags].join("."));
}

/** Whether a wrapper put on after ours, such as an error tracker's, is on the stack. If so, its caller is the one. */
function isCalling(wrapper: unknown): wrapper is Entry {
  if (typeof wrapper !== "function") return false;
  // V8 cannot look for a bound function or a proxy, and then gives the top of the stack. The wrapper's text would not
  // tell: Sentry makes its own print as native code.
  const [caller, top] = [wrapper as Entry, NEVER_CALLED].map((entry) => findCaller(entry));
  return !!caller && caller !== top;
}
