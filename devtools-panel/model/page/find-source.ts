// Where DevTools have a call site. They find a file by its URL alone, and prefer a script to a source with the same one.

import { pathOfUrl } from "../../../runtime/common/stack-frame.js";
import { type BrowserScripts, canonicalUrl, type SourceLocation } from "../../host.js";
import type { CallSite } from "../records/call-site.js";
import { isSameFile } from "../records/script-urls.js";

/** Each hot update may add one. */
const MAX_CANDIDATES = 20;
/** A source frame points at the name of the method. */
const METHOD = /(?<=\.\s*)[\w$]+\s*(?:\?\.)?[(<]/y;

/** The locations to try, the best first. */
export async function locationsToOpen(scripts: BrowserScripts, callSite: CallSite): Promise<SourceLocation[]> {
  if (callSite.isSource) return [await findSource(scripts, callSite)].filter((location) => !!location);
  const { generated } = callSite;
  const original = callSite.trace.peek()?.original;
  // Vite serves a compiled module under its source's URL, where the source's line would be another.
  const isTaken = (await scripts.list()).some(({ url, isOriginal }) => url === original?.url && !isOriginal);
  const locations = [!isTaken && original, generated, generated && { ...generated, url: canonicalUrl(generated.url) }];
  return locations.filter((location) => !!location);
}

/** A source frame has only a path from its package's root. It opens in its source, or else in a compiled copy. */
async function findSource(scripts: BrowserScripts, callSite: CallSite): Promise<SourceLocation | undefined> {
  if (!callSite.generated) return;
  const { url: file, line, column } = callSite.generated;
  const candidates = (await scripts.list())
    .filter(({ url }) => isSameFile(pathOf(url), file))
    .reverse()
    .sort((a, b) => +b.isOriginal - +a.isOriginal)
    .slice(0, MAX_CANDIDATES);
  let compiled: SourceLocation | undefined;
  let edited: SourceLocation | undefined;
  for (const { url, isOriginal } of candidates) {
    const lines = (await scripts.read(url))?.split("\n") ?? [];
    // The plugin has written the frame into the compiled call.
    const marked = lines.findIndex((text) => text.includes(`@${file}:${line}:${column}`));
    METHOD.lastIndex = column - 1;
    if (marked >= 0) compiled ??= { url, line: marked + 1, column: (lines[marked] as string).search(/\S/) + 1 };
    else if (!isOriginal) continue;
    else if (METHOD.test(lines[line - 1] ?? "")) return { url, line, column };
    else edited ??= { url, line, column };
  }
  return compiled ?? edited;
}

function pathOf(url: string): string {
  try {
    return decodeURI(pathOfUrl(url));
  } catch {
    return pathOfUrl(url);
  }
}
