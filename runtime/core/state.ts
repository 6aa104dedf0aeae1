import { DEFAULT_BACKLOG } from "./backlog.js";
import { HOOK, type Hook, type LoggerNode, refresh, type View } from "./hook.js";
import { builtInLevels } from "./levels.js";
import { followMirror } from "./mirror.js";
import { verdictOf } from "./verdict.js";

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
        return verdictOf(created, (this as View)._node).level;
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
