import { parseFrame, pathOfUrl } from "../stack-frame.js";
import type { Site } from "./types.js";

/** Whether a stack frame is where a site's rule applies. It only compares, since a damaged mirror can hold anything. */
export function isAtSite(text: string | undefined, site: Site): boolean {
  const frame = parseFrame(text ?? "");
  if (!frame || pathOfUrl(frame.url) !== site.file) return false;
  if (!site.line) return site.function === frame.function;
  if (site.text && !site.pinned) return true;
  return site.line === frame.line && (!site.column || site.column === frame.column);
}
