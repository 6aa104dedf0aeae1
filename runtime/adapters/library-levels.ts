import { DEFAULT_LEVEL, findLevel, METHOD_LEVELS } from "../common/rules/levels.js";
import { type Layer, resolveRules } from "../common/rules/resolve.js";
import { hook } from "../core/current-hook.js";
import { type LoggerNode, refresh } from "../core/hook.js";

/**
 * Keeps a library's own levels in the code layer, where the panel and `explain` see them. They rank below the app's
 * rules for those loggers and above its rule for the root.
 */
export interface LibraryLevels {
  /** Call it before each use of the node, with the library's level for it, if it has one. */
  follow(node: LoggerNode, level: number | undefined): void;
  /** Takes the levels out again. */
  release(): void;
}

/** Whether the node's level is still the one that a library gave it. The app may have set its own since. */
function hasLibraryLevel(node: LoggerNode): boolean {
  return node.level !== undefined && node.level === node.libraryLevel;
}

function levelIn(layer: Layer, path: string[]): number | undefined {
  return findLevel(hook.levels, resolveRules([layer], path, hook.levels).levelRule?.level);
}

function applyLibraryLevel(node: LoggerNode, level: number | undefined): void {
  if (node.level !== undefined && !hasLibraryLevel(node)) return;
  const appNodes = node.path.map((name) => hook.nodes.get(name) as LoggerNode).filter((each) => !hasLibraryLevel(each));
  const app = { names: new Map(appNodes.map((each) => [each.name, each])), patterns: hook.code.patterns };
  const wanted = levelIn(app, node.path.slice(0, -1)) ?? level ?? levelIn(app, [""]) ?? DEFAULT_LEVEL;

  const before = node.level;
  node.level = undefined;
  if ((levelIn(hook.code, node.path) ?? DEFAULT_LEVEL) !== wanted) {
    node.level = Object.entries(METHOD_LEVELS).find(([, number]) => number >= wanted)?.[0] ?? "off";
  }
  node.libraryLevel = node.level;
  if (node.level !== before) refresh(hook);
}

export function libraryLevels(): LibraryLevels {
  const followed = new Map<LoggerNode, { level: number | undefined; revision: number }>();
  return {
    follow(node, level) {
      const last = followed.get(node);
      // The root stands in for loggers past the limit, and is never a library's.
      if (!node.name || (last?.revision === hook.revision && last.level === level)) return;
      applyLibraryLevel(node, level);
      followed.set(node, { level, revision: hook.revision });
    },
    release() {
      for (const node of followed.keys()) if (hasLibraryLevel(node)) node.level = undefined;
      followed.clear();
      refresh(hook);
    },
  };
}
