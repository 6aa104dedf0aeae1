const verdicts = /* @__PURE__ */ new WeakMap<object, boolean>();

export function hasReactDevTools(global: object): boolean {
  // With `in`, a window would look among the page's elements too, which is slow.
  return Object.hasOwn(global, "__REACT_DEVTOOLS_GLOBAL_HOOK__");
}

/**
 * Whether React's StrictMode is running code a second time. React tells only React DevTools, which replaces
 * `console.info` for just that long. Older versions label their stand-in; newer ones name a setting in it.
 */
export function isStrictRepeat(global: object): boolean {
  try {
    if (!hasReactDevTools(global)) return false;
    const { info } = Reflect.get(global, "console") as Console;
    const verdict =
      verdicts.get(info) ??
      ("__REACT_DEVTOOLS_STRICT_MODE_ORIGINAL_METHOD__" in info ||
        Function.prototype.toString.call(info).includes("hideConsoleLogsInStrictMode"));
    verdicts.set(info, verdict);
    return verdict;
  } catch {
    // The page has taken the method away, or the frame has gone to another origin.
    return false;
  }
}
