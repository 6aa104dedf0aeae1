// What each saved rule has done on the present page. The origin's own counts span all the pages of a preserved log.

import type { Report } from "../../../runtime/common/protocol.js";
import type { MessageRule, Site } from "../../../runtime/common/settings/types.js";
import { LoggerTree } from "../origin/logger-tree.js";
import type { Origin } from "../origin/origin.js";
import type { PageDocument } from "../records/source.js";
import { suppressedAtSite, suppressedByLevel, suppressedByMessageRule } from "./suppressed.js";

const counts = new WeakMap<PageDocument, LoggerTree>();

function countsOf(document: PageDocument): LoggerTree {
  const tree = counts.get(document) ?? new LoggerTree("");
  counts.set(document, tree);
  return tree;
}

export function countOnPage(document: PageDocument, calls: NonNullable<Report["suppressed"]>): void {
  const tree = countsOf(document);
  for (const [name, key, count] of calls) tree.countSuppressed(name, key, count);
}

export function clearPageCounts(document: PageDocument): void {
  counts.delete(document);
}

export interface SiteMatches {
  count: number;
  isFileMissing: boolean;
  /** The line or function that it last stopped, if that is not the one that it was made for. */
  nowAt: string | undefined;
}

export class RuleMatches {
  private readonly tree: LoggerTree;

  private constructor(
    private readonly origin: Origin,
    private readonly document: PageDocument,
  ) {
    this.tree = countsOf(document);
  }

  /** Nothing for an imported log, or where no tree is running. */
  static of(origin: Origin): RuleMatches | undefined {
    const document = origin.main?.document;
    return document?.isLive ? new RuleMatches(origin, document) : undefined;
  }

  /** The calls that each saved rule for a name or a pattern suppresses. */
  byName(): Map<string, number> {
    const totals = new Map<string, number>();
    for (const entry of this.tree.all) {
      for (const [callLevel, count] of suppressedByLevel(entry)) {
        const { muted, muteCause, level, levelCause } = this.origin.resolutionOf(entry.name);
        const cause = muted ? muteCause : callLevel < level ? levelCause : undefined;
        if (cause?.layer === "saved") totals.set(cause.name, (totals.get(cause.name) ?? 0) + count);
      }
    }
    return totals;
  }

  ofMessageRule(rule: MessageRule): number {
    return suppressedByMessageRule(this.tree, rule);
  }

  ofSite(site: Site): SiteMatches {
    const { count, newestFrame } = suppressedAtSite(this.tree, site);
    const callSite = newestFrame === undefined ? undefined : this.document.callSiteOf(newestFrame);
    const label = callSite?.isTraced ? (site.line ? callSite.label : callSite.functionLabel) : undefined;
    // Only a function's name counts, since a minifier may fold calls from several files into it.
    const [was, now] = [site.label, label].map((text) => (site.line ? text : text?.split("(")[0]));
    const nowAt = was !== undefined && was !== now ? label : undefined;
    return { count, isFileMissing: !count && !site.source && this.document.lacksFile(site.file), nowAt };
  }
}
