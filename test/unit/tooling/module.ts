import { planOf } from "../../../runtime/tooling/options.js";

/** A module as a bundler presents it, with what the transform warned of. */
export function moduleAt(path, options = {}, more = {}) {
  const warnings = [];
  const plan = planOf(options, !options.strip && options.strip !== 0);
  return { path, root: "/shop", plan, resolve: async () => {}, warn: (text) => warnings.push(text), warnings, ...more };
}
