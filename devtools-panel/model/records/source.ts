import type { Report, Rules } from "../../../runtime/common/protocol.js";
import type { Layers } from "../../../runtime/common/rules/explain-call.js";
import type { Level } from "../../../runtime/common/rules/levels.js";
import { builtInLevels } from "../../../runtime/common/rules/levels.js";
import type { Layer, NamedRule } from "../../../runtime/common/rules/resolve.js";
import { createLayer } from "../../../runtime/common/rules/resolve.js";
import type { MessageRule } from "../../../runtime/common/settings/types.js";
import { CallSite } from "./call-site.js";
import type { EvaluatedScripts } from "./evaluated-scripts.js";
import { ListedCalls } from "./listed-calls.js";
import { takeId } from "./row-id.js";
import { isEvaluated } from "./script-urls.js";
import { SourceMaps } from "./source-maps.js";

const MAX_CALL_SITES = 100_000;
const MAX_CALLS_AT_FRAME = 20;

/** One load of the page or of a cross-origin frame. An imported log counts as one. */
export class PageDocument {
  isLive = true;
  /** Its records go no earlier in the log than this, whatever its clock says. */
  firstOrder = -Number.MAX_VALUE;
  /** The files of muted sites that its agent has found no trace of. */
  missingFiles: readonly string[] = [];
  readonly maps: SourceMaps;
  readonly listedCalls = new ListedCalls();
  private readonly callSites = new Map<string, CallSite[]>();

  constructor(
    readonly id: string,
    private readonly origin?: string,
    evaluated?: EvaluatedScripts,
  ) {
    this.maps = new SourceMaps(evaluated);
  }

  /** `json` is that of the frame's record. After a hot update, one frame can stand for several calls. */
  callSiteOf(stackFrame: string, json = ""): CallSite {
    const all = this.callSites.get(stackFrame);
    const current = all?.[0] && all[0].version === this.latestVersionOf(all[0]) ? all : [];
    const known = current.find((callSite) => callSite.covers(json));
    if (known) return known;
    const callSite = new CallSite(stackFrame, this.maps);
    const url = callSite.generated?.url ?? "";
    callSite.version = isEvaluated(url) ? this.maps.evaluated?.versionOf(url) : this.latestVersionOf(callSite);
    if (all || this.callSites.size < MAX_CALL_SITES) {
      this.callSites.set(stackFrame, [...current.slice(0, MAX_CALLS_AT_FRAME - 1), callSite]);
    }
    // Another origin's script waits until it is asked for, because a refused fetch prints an error in the Console.
    if (this.origin && (url.startsWith(`${this.origin}/`) || isEvaluated(url))) callSite.resolve(json);
    return callSite;
  }

  /** The call site of a record in a file, which has been traced as far as it can be. */
  importedSiteOf(site: string, isUnmapped: boolean): CallSite {
    const key = `${isUnmapped}\n${site}`;
    const known = this.callSites.get(key)?.[0];
    if (known) return known;
    // Older exports have no mark. A path that came through a map has no "./" left in it.
    const isDoubtful = isUnmapped || (/webpack(-internal)?:\/\//.test(site) && site.includes("/./"));
    const callSite = new CallSite(site, undefined, { doubt: isDoubtful ? "exported" : undefined });
    if (this.callSites.size < MAX_CALL_SITES) this.callSites.set(key, [callSite]);
    return callSite;
  }

  private latestVersionOf({ generated, isSource, version }: CallSite): CallSite["version"] {
    if (!generated) return;
    if (isSource) return this.listedCalls.of(generated.url);
    return version && this.maps.evaluated?.versionOf(generated.url);
  }

  /** A call from a file proves it loaded, even where the page has cleared its list of requests. */
  lacksFile(file: string): boolean {
    if (!this.missingFiles.includes(file) || this.listedCalls.of(file)) return false;
    return ![...this.callSites.values()].flat().some((callSite) => callSite.file === file);
  }

  /** The names of the files that its records came from. */
  listFiles(): string[] {
    return [...this.callSites.values()].flat().map((callSite) => callSite.fileLabel);
  }
}

/** One tree: the page's, a frame's or a worker's. Failed requests have the browser as theirs. */
export interface Source {
  kind: Report["kind"] | "browser";
  /** Empty for the page itself. */
  label: string;
  document: PageDocument;
  rules: Omit<Layers, "saved"> & { messages: MessageRule[] };
  /** False where the app's runtime is too old for message rules, the text in a site's rule, and Rewind. */
  mutesMessages: boolean;
  /** The level at and below which its build was stripped of calls. It may be one that the tree does not know. */
  stripped?: Level;
  /** The handlers and filters of the logger whose details are open. */
  delivery?: Report["wiring"];
  /** The number of the record that should come next. */
  next: number;
  lastOrder: number;
  /** An id before those of all its rows, for calls that are rewound from before the first. */
  firstId: number;
}

function layerOf(rules: NamedRule[]): Layer {
  return createLayer(Object.fromEntries(rules.map((rule) => [rule.name, rule])));
}

export function layersFrom({ levels, code, messages = [], scopes }: Rules): Source["rules"] {
  return {
    levels: Object.assign(builtInLevels(), levels),
    code: layerOf(code),
    messages,
    scopes: scopes.map(({ label, rules }) => ({ ...layerOf(rules), label })),
  };
}

export const NO_RULES: Source["rules"] = layersFrom({ levels: {}, code: [], scopes: [] });

export function createSource(kind: Source["kind"], label: string, document: PageDocument): Source {
  return {
    kind,
    label,
    document,
    rules: NO_RULES,
    mutesMessages: true,
    next: 0,
    lastOrder: -Number.MAX_VALUE,
    firstId: takeId(),
  };
}
