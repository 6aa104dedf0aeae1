import type { Setup } from "./protocol.js";

/** The build puts the bundle of `page/` here. It declares `loggrove`. */
declare const PAGE_BUNDLE: string;

/** The script for each document. Its data goes in as JSON text, in which `__proto__` is a name like any other. */
export function pageScript(setup: Setup): string {
  return `(() => {${PAGE_BUNDLE}\nloggrove.start(JSON.parse(${JSON.stringify(JSON.stringify(setup))})); })()`;
}
