import { type Signal, signal } from "@preact/signals";
import type { Report } from "../../../runtime/common/protocol.js";
import type { KeptSummary, RewindReport, ShowAnswer, ShowRequest } from "../../../runtime/common/rewind-protocol.js";
import { dependOn } from "../common/depend-on.js";
import type { Origin } from "../origin/origin.js";
import type { RecordStore } from "../records/record-store.js";
import type { RecordRow } from "../records/row.js";
import type { Source } from "../records/source.js";
import { ingestRewound } from "./ingest-rewound.js";
import type { Link } from "./link.js";

/** A worker ends without a word, so it repeats what it keeps, and is believed for this long. */
const WORKER_SILENCE_MS = 6000;

/** The answers of all trees so far, added up, and the rows that have come. Nothing until the first answer. */
export type Outcome = Signal<(Omit<ShowAnswer, "id"> & { rows: RecordRow[] }) | undefined>;

interface Heard extends Pick<RewindReport, "kept" | "inspected"> {
  time: number;
}

/** Asks the page's trees for their kept calls, and knows how far back each can go. */
export class Rewind {
  private readonly heard = new WeakMap<Source, Heard>();
  private readonly revision = signal(0);
  private asked: { id: number; outcome: Outcome } = { id: 0, outcome: signal(undefined) };

  constructor(
    private readonly store: RecordStore,
    private readonly listLinks: () => Link[],
  ) {}

  /** Shows the calls of all frames and workers in the time before a row. */
  showBefore(row: RecordRow, origin: Origin, milliseconds: number): Outcome {
    const [tree] = [...origin.sources].find(([, source]) => source === row.source) ?? [];
    const from = milliseconds < Infinity ? row.time - milliseconds : undefined;
    return this.show(this.listLinks(), { from, before: { time: row.time, tree, number: row.number } });
  }

  /** Shows all that is kept of a subtree. */
  showLogger(origin: Origin, logger: string): Outcome {
    const links = this.listLinks().filter((link) => link.origin.peek() === origin);
    return this.show(links, { logger });
  }

  /** After Clear, the calls from before it must not come back. */
  forget(): void {
    this.asked.outcome = signal(undefined);
    for (const link of this.listLinks()) link.askToRewind({ kind: "forget" });
  }

  /** What the running trees keep: in all, or of the subtree whose details are open. */
  summarise(origins: Iterable<Origin>, now: number, logger?: string): KeptSummary {
    dependOn(this.revision);
    const total = { count: 0, since: Infinity, lost: 0 };
    for (const source of [...origins].flatMap(({ sources }) => [...sources.values()])) {
      const heard = this.heard.get(source);
      if (!heard || !source.document.isLive) continue;
      if (source.kind === "worker" && now - heard.time > WORKER_SILENCE_MS) continue;
      const summary = logger === undefined ? heard.kept : heard.inspected?.logger === logger && heard.inspected;
      if (!summary) continue;
      total.count += summary.count;
      total.lost += summary.lost;
      if (summary.count) total.since = Math.min(total.since, summary.since);
    }
    return total;
  }

  /** Call it once the reports' records are in the store. */
  receive(reports: Report[], origin: Origin): void {
    for (const { id, rewind } of reports) {
      const source = origin.sources.get(id);
      if (!rewind || !source) continue;
      this.addUp(rewind.answers ?? [], ingestRewound(rewind, source, origin, this.store));
      const { kept, inspected } = { ...this.heard.get(source), ...rewind };
      this.heard.set(source, { kept, inspected, time: Date.now() });
      this.revision.value++;
    }
  }

  private show(links: Link[], wanted: Omit<ShowRequest, "kind" | "id">): Outcome {
    const id = this.asked.id + 1;
    this.asked = { id, outcome: signal(undefined) };
    for (const link of links) link.askToRewind({ kind: "show", id, ...wanted });
    return this.asked.outcome;
  }

  private addUp(answers: ShowAnswer[], rows: RecordRow[]): void {
    const { id, outcome } = this.asked;
    for (const { shown, earlier, hasGap } of answers.filter((answer) => answer.id === id)) {
      const sum = outcome.peek() ?? { shown: 0, earlier: 0, hasGap: false, rows: [] };
      outcome.value = {
        ...sum,
        shown: sum.shown + shown,
        earlier: sum.earlier + earlier,
        hasGap: sum.hasGap || hasGap,
      };
    }
    const sum = outcome.peek();
    if (sum && rows.length && sum.rows.length < sum.shown) outcome.value = { ...sum, rows: sum.rows.concat(rows) };
  }
}
