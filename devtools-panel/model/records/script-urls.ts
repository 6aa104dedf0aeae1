// What a script's URL says about its lines.

import { pathOfUrl } from "../../../runtime/common/stack-frame.js";

/** webpack's `eval` kinds of devtool, React's stand-ins for server code, and Turbopack's hot updates. */
const EVALUATED = /^(webpack(-internal)?|about|rsc):\/\/|^https?:[^?]*\/_next\/static\/[^?]*\?id=/;
/** What engines print for code that `eval` ran without a name. */
const NAMELESS = /^eval at | line \d+ > /;
const COMPILED_FILE = /\.([cm]?ts|[jt]sx|vue|svelte|astro|mdx)$/i;

/** Like `cart.ts`. Turbopack runs a module's hot update under its chunk's URL, with the module in the query. */
export function fileNameOf(url: string): string {
  const module = isEvaluated(url) ? /\?id=([^+]+)\+/.exec(url)?.[1] : undefined;
  return (module ?? pathOfUrl(url)).split(/[/\\]/).at(-1) || "(index)";
}

/** Whether a bundler ran the script with `eval`. No server has it, and a hot update runs other code under its name. */
export function isEvaluated(url: string): boolean {
  return EVALUATED.test(url);
}

export function isFetchable(url: string): boolean {
  return /^(https?|blob):/.test(url) && !isEvaluated(url) && !NAMELESS.test(url);
}

/** Whether a line of the script would pass for a line of another file, such as the source that it was compiled from. */
export function hasBorrowedName(url: string): boolean {
  return isEvaluated(url) || NAMELESS.test(url) || (isFetchable(url) && COMPILED_FILE.test(pathOfUrl(url)));
}

/** Whether a URL's path may be that of a source frame's file. A server's root may be above the package's, or below. */
export function isSameFile(served: string, file: string): boolean {
  if (served.includes("/node_modules/") && !file.includes("/node_modules/")) return false;
  return served.endsWith(file) || (served.startsWith("/") && file.endsWith(served));
}
