import type { Settings } from "../../common/settings/types.js";

/** The rules of both. Where they disagree, `over` wins. `under` may come from a damaged mirror. */
export function mergeSettings(under: Settings, over: Settings): Settings {
  const loggers = new Map(Object.entries(under.loggers ?? {}));
  for (const [name, rule] of Object.entries(over.loggers ?? {})) {
    const earlier = loggers.get(name);
    // A later pattern wins, so one that is repeated moves to the end.
    loggers.delete(name);
    loggers.set(name, { ...earlier, ...rule });
  }
  return {
    ...under,
    loggers: Object.fromEntries(loggers),
    handlers: { ...under.handlers, ...over.handlers },
    sites: [under.sites ?? [], over.sites ?? []].flat(),
    messages: [under.messages ?? [], over.messages ?? []].flat(),
  };
}
