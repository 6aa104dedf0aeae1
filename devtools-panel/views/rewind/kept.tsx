// How far back Rewind can go: in the status bar, and for one logger.

import { History } from "lucide-preact";
import type { VNode } from "preact";
import { KEPT_LIMIT, type KeptSummary } from "../../../runtime/common/rewind-protocol.js";
import { formatCount, plural } from "../../model/common/plural.js";
import type { Origin } from "../../model/origin/origin.js";
import { usePanel } from "../context.js";
import { clockTime } from "../records/time-text.js";
import { showKeptOf } from "./actions.js";
import { TOO_OLD } from "./wording.js";

const LIMITS = `The page keeps ${formatCount(KEPT_LIMIT.perLogger)} for each logger, and ${formatCount(KEPT_LIMIT.total)} in all.`;

function toTheSecond(time: number): string {
  return clockTime(time).slice(0, "00:00:00".length);
}

function describe({ count, since, lost }: KeptSummary): string {
  const kept = count ? `${plural(count, "call")} kept, back to ${toTheSecond(since)}` : "no calls to show";
  return lost ? `${kept}; ${formatCount(lost)} not kept` : kept;
}

export function KeptStatus(): VNode | null {
  const { panel } = usePanel();
  const { connection, clock, liveOrigin } = panel;
  const kept = connection.rewind.summarise(connection.liveOrigins.value, clock.value);
  const { main, tree } = liveOrigin.value;
  if (!kept.count) return main?.mutesMessages === false && tree.root.suppressed ? <TooOld /> : null;
  return (
    <span class="kept" title={`Rewind: ${describe(kept)}. Lower a level or lift a mute to see them. ${LIMITS}`}>
      <History size={11} aria-hidden="true" />
      <span class="word">Rewinds </span>to {toTheSecond(kept.since)}
    </span>
  );
}

function TooOld(): VNode {
  return (
    <span class="kept" title={TOO_OLD}>
      Too old to rewind
    </span>
  );
}

/** A term and its description, for the list in a logger's details. */
export function KeptFacts({ origin, name }: { origin: Origin; name: string }): VNode {
  const context = usePanel();
  const { connection, clock } = context.panel;
  const kept = connection.rewind.summarise([origin], clock.value, name);
  const isTooOld = !kept.count && origin.sourceOf(name)?.mutesMessages === false;
  return (
    <>
      <dt>Rewind</dt>
      <dd class="kept-facts">
        <span title={LIMITS}>{isTooOld ? TOO_OLD : describe(kept)}</span>
        {kept.count > 0 && (
          <button type="button" class="button" onClick={() => showKeptOf(context, origin, name)}>
            Show suppressed calls
          </button>
        )}
      </dd>
    </>
  );
}
