import { readDataUrl, splitMapComment } from "../../../runtime/common/map-comment.js";
import { METHOD_LEVELS } from "../../../runtime/common/rules/levels.js";
import { canonicalUrl, type SourceLocation } from "../../host.js";
import { ScriptMap, type Trace } from "./script-map.js";

/** Of each script. */
const MAX_VERSIONS = 50;
/** Engines point at a call's name or its parenthesis, at `new` or `await`, or at the property that could not be read. */
const CALL = /(?<![\w$#])(?:new\b|await\b|[\w$#]+\s*(?:\?\.)?[(`])|(?<=[\w$)\].])\(|(?<=\.)[\w$#]/y;
/** A first argument that is a string, up to its end or to what is not written as it is logged. */
const MESSAGE = /\s*["'`]([\w ,.:;!?%()[\]/=-]+)(["'`]\s*[,)])?/y;

interface Version {
  lines: string[];
  map: ScriptMap | undefined;
}

/** A version that has a call at a frame's position. `text` is its line. */
type Candidate = Trace & { text: string };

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

  /** `json` is that of a record from the place, if there is one. */
  async trace(at: SourceLocation, json: string): Promise<Trace> {
    const versions = await Promise.all(this.historyOf(at.url).versions);
    if (!versions.at(-1)) return { doubt: "unread" };
    if (!versions.at(-1)?.map) return { doubt: "no map" };
    const candidates = versions.flatMap((version) => {
      const text = version?.lines[at.line - 1] ?? "";
      CALL.lastIndex = at.column - 1;
      return CALL.test(text) ? [{ text, evidence: evidenceAt(text, CALL.lastIndex), ...version?.map?.trace(at) }] : [];
    });
    if (!candidates.length) return { doubt: "changed" };
    const agreed = agreedBy(candidates);
    if (agreed) return agreed.original ? { original: agreed.original, doubt: agreed.doubt } : { doubt: "no map" };
    const fitting = agreedBy(candidates.filter(({ evidence }) => !evidence || json.includes(evidence)));
    if (!fitting?.evidence || !fitting.original) return { doubt: "two versions" };
    return { original: fitting.original, doubt: fitting.doubt, evidence: fitting.evidence };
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

/** The latest, if all are on one line of the source or have the same code. That is one call, which may have moved. */
function agreedBy(candidates: Candidate[]): Candidate | undefined {
  const latest = candidates.at(-1);
  const isSame = ({ text, original }: Candidate): boolean =>
    text === latest?.text || original?.line === latest?.original?.line;
  return candidates.every(isSame) ? latest : undefined;
}

/** What the JSON of any record must have, of a call whose arguments start at this offset. */
function evidenceAt(line: string, offset: number): string | undefined {
  MESSAGE.lastIndex = offset;
  const [, text, end] = MESSAGE.exec(line) ?? [];
  // The method `log` takes a level first.
  return text && !Object.hasOwn(METHOD_LEVELS, text) ? `"${text}${end ? '"' : ""}` : undefined;
}
