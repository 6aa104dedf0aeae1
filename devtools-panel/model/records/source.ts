import type { Report, Rules } from "../../../runtime/common/protocol.js";
import type { Layers } from "../../../runtime/common/rules/explain-call.js";
import { builtInLevels } from "../../../runtime/common/rules/levels.js";
import type { Layer, NamedRule } from "../../../runtime/common/rules/resolve.js";
import { createLayer } from "../../../runtime/common/rules/resolve.js";
import type { MessageRule } from "../../../runtime/common/settings/types.js";
import { CallSite } from "./call-site.js";
import { takeId } from "./row-id.js";
import { SourceMaps } from "./source-maps.js";

const MAX_CALL_SITES = 100_000;

/** One load of the page or of a cross-origin frame. An imported log counts as one. */
export class PageDocument {
  isLive = true;
  /** Its records go no earlier in the log than this, whatever its clock says. */
  firstOrder = -Number.MAX_VALUE;
  /** The files of muted sites that its agent has found no trace of. */
  missingFiles: readonly string[] = [];
  readonly maps = new SourceMaps();
  private readonly callSites = new Map<string, CallSite>();

  constructor(
    readonly id: string,
    private readonly origin?: string,
  ) {}

  callSiteOf(stackFrame: string): CallSite {
    let callSite = this.callSites.get(stackFrame);
    if (!callSite) {
      callSite = new CallSite(stackFrame, this.maps);
      if (this.callSites.size < MAX_CALL_SITES) this.callSites.set(stackFrame, callSite);
      // Another origin's script waits until it is asked for, because a refused fetch prints an error in the Console.
      if (this.origin && callSite.generated?.url.startsWith(`${this.origin}/`)) callSite.resolve();
    }
    return callSite;
  }

  /** A call from a file proves it loaded, even where the page has cleared its list of requests. */
  lacksFile(file: string): boolean {
    if (!this.missingFiles.includes(file)) return false;
    return ![...this.callSites.values()].some((callSite) => callSite.file === file);
  }

  /** The names of the files that its records came from. */
  listFiles(): string[] {
    return [...this.callSites.values()].map((callSite) => callSite.fileLabel);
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
