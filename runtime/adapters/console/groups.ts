import { METHOD_LEVELS } from "../../common/rules/levels.js";
import { MAX_GROUP_DEPTH } from "../../common/values/console-facts.js";
import { hook } from "../../core/current-hook.js";
import type { Bind, Method } from "./methods.js";

/**
 * The real console closes a group only if it was opened there, whatever the rules have become since. The hook lists
 * a suppressed group too, since its header may be shown later.
 */
export function groupMethods(bind: Bind): Record<string, Method> {
  const printed: boolean[] = [];
  const open =
    (method: "group" | "groupCollapsed"): Method =>
    (args, submit) => {
      hook.groupCount = (hook.groupCount ?? 0) + 1;
      const opens = printed.length < MAX_GROUP_DEPTH ? hook.groupCount : undefined;
      const passed = submit(METHOD_LEVELS.info, args, { method, opens });
      printed.push(!!passed);
      if (opens) hook.groups = [...(hook.groups ?? []), opens];
      return passed && bind(method, passed);
    };
  return {
    group: open("group"),
    groupCollapsed: open("groupCollapsed"),
    groupEnd(args) {
      const wasPrinted = printed.pop();
      hook.groups = printed.length ? hook.groups?.slice(0, printed.length) : undefined;
      return wasPrinted === false ? undefined : bind("groupEnd", args);
    },
    // It ends all groups: https://console.spec.whatwg.org/#clear
    clear(args) {
      printed.length = 0;
      hook.groups = undefined;
      return bind("clear", args);
    },
  };
}
