import { builtInLevels } from "../common/rules/levels.js";
import { effectiveRulesOf } from "./gates.js";
import { HOOK, type Hook, type LoggerNode, refresh, type View } from "./hook.js";
import { DEFAULT_BACKLOG } from "./limits.js";
import { followMirror } from "./mirror.js";

function createHook(): Hook {
  const nodes = new Map<string, LoggerNode>();
  const created: Hook = {
    version: 1,
    levels: builtInLevels(),
    nodes,
    scopes: [],
    saved: { names: new Map(), patterns: [] },
    code: { names: nodes, patterns: [] },
    settings: { version: 1 },
    floor: 0,
    revision: 0,
    cached: [],
    steps: [],
    running: [],
    reported: new Set(),
    backlog: [],
    capacity: DEFAULT_BACKLOG,
    recorded: 0,
    taps: [],
    watchedUntil: 0,
    base: {
      get effectiveLevel() {
        return effectiveRulesOf(created, (this as View)._node).level;
      },
      get propagate() {
        return (this as View)._node.propagate;
      },
      set propagate(propagate) {
        (this as View)._node.propagate = propagate;
        refresh(created);
      },
    },
  };
  followMirror(created);
  return created;
}

type Holder = { [HOOK]?: Hook };

/** In a sandbox such as qiankun's, `globalThis` is a stand-in, and the panel looks at the real window. */
const realGlobal = (globalThis.document?.defaultView ?? globalThis) as Holder;

/** The one tree of this page, worker or process, made by whichever copy of the package loaded first. */
// biome-ignore lint/suspicious/noAssignInExpressions: find or create, in one step
export const hook: Hook = ((globalThis as Holder)[HOOK] ??= realGlobal[HOOK] ??= createHook());
