import { readDataUrl, splitMapComment } from "../../../runtime/common/map-comment.js";
import { canonicalUrl, type SourceLocation } from "../../host.js";
import { ScriptMap, type Trace } from "./script-map.js";

/** Of each script. */
const MAX_VERSIONS = 50;
/** Engines point at a call's name or its parenthesis, at `new` or `await`, or at the property that could not be read. */
const CALL = /(?<![\w$#])(?:new\b|await\b|[\w$#]+\s*(?:\?\.)?[(`])|(?<=[\w$)\].])\(|(?<=\.)[\w$#]/y;

interface Version {
  lines: string[];
  map: ScriptMap | undefined;
}

interface History {
  count: number;
  /** Whether there may be a version after these. */
  mayBeBehind?: boolean;
  versions: Promise<Version | undefined>[];
}

/**
 * The scripts that a bundler ran with `eval`, as the browser has them. A hot update keeps a script's name, and the code
 * from before it may go on running, so a stack frame is held against each version.
 */
export class EvaluatedScripts {
  private readonly histories = new Map<string, History>();
  /** What stack frames call each script, by its canonical URL. */
  private readonly names = new Map<string, string>();
  private updateCount = 0;

  /** `read` gives the latest code that has run under a name. */
  constructor(private readonly read: (url: string) => Promise<string | undefined>) {}

  /** Goes up with each hot update of the script. The first question about a script has it read. */
  versionOf(url: string): number {
    const history = this.historyOf(url);
    if (history.mayBeBehind) this.noteUpdate(url);
    return history.count;
  }

  noteUpdate(added: string): void {
    const url = this.names.get(added) ?? added;
    const history = this.histories.get(url);
    if (!history) return;
    history.count++;
    history.mayBeBehind = false;
    history.versions = [...history.versions, this.load(url)].slice(-MAX_VERSIONS);
  }

  /** For a host that can only count the page's updates. A script is read again when its next frame comes. */
  noteUpdateCount(count: number): void {
    if (count === this.updateCount) return;
    this.updateCount = count;
    for (const history of this.histories.values()) history.mayBeBehind = true;
  }

  async trace(at: SourceLocation): Promise<Trace> {
    const versions = await Promise.all(this.historyOf(at.url).versions);
    if (!versions.at(-1)) return { doubt: "unread" };
    if (!versions.at(-1)?.map) return { doubt: "no map" };
    const candidates = versions.flatMap((version) => {
      const text = version?.lines[at.line - 1] ?? "";
      CALL.lastIndex = at.column - 1;
      return CALL.test(text) ? [{ text, ...version?.map?.trace(at) }] : [];
    });
    const latest = candidates.at(-1);
    if (!latest) return { doubt: "changed" };
    const { text, original, doubt } = latest;
    if (!original) return { doubt: "no map" };
    // The same code in both is one call, and the later version says where it is now.
    const isAgreed = candidates.every((other) => other.text === text || other.original?.line === original.line);
    return isAgreed ? { original, doubt } : { doubt: "two versions" };
  }

  forget(): void {
    this.histories.clear();
  }

  private historyOf(url: string): History {
    const known = this.histories.get(url);
    if (known) return known;
    const history = { count: 1, versions: [this.load(url)] };
    this.histories.set(url, history);
    this.names.set(canonicalUrl(url), url);
    return history;
  }

  private async load(url: string): Promise<Version | undefined> {
    try {
      const script = await this.read(url);
      // Two names can have one canonical URL.
      if (!script?.includes(`sourceURL=${url}`)) return;
      const { code, link } = splitMapComment(script);
      const map = link?.startsWith("data:") ? ScriptMap.parse(readDataUrl(link), url) : undefined;
      return { lines: code.split("\n"), map };
    } catch {
      // A damaged map.
    }
  }
}
