import type { VNode } from "preact";
import { displayName } from "../../../runtime/common/rules/names.js";
import { dependOn } from "../../model/common/depend-on.js";
import { formatCount, plural } from "../../model/common/plural.js";
import type { Origin } from "../../model/origin/origin.js";
import type { Outcome } from "../../model/page/rewind.js";
import { strippedIn } from "../../model/page/stripped.js";
import type { RecordRow } from "../../model/records/row.js";
import { type Context, usePanel } from "../context.js";
import type { MenuItem } from "../controls/menu.js";
import { showNeighbours } from "../records/neighbour-actions.js";
import { TOO_OLD } from "./wording.js";

/** How far the menu goes back, and then each "Further back". */
const REACHES = [
  { milliseconds: 10_000, words: "from the 10 seconds before" },
  { milliseconds: 60_000, words: "from the minute before" },
  { milliseconds: Infinity, words: "from before" },
] as const;

export function rewindItem(context: Context, row: RecordRow): MenuItem | undefined {
  if (context.panel.imported.peek()) return;
  return { label: "Show suppressed calls before this", run: () => showBefore(context, row, 0) };
}

function showBefore(context: Context, row: RecordRow, step: number): void {
  const { panel, message } = context;
  const { source } = row;
  if (!source.document.isLive && source.kind !== "browser") {
    message.value = { text: "The page that logged this has gone, and its suppressed calls went with it." };
    return;
  }
  const { milliseconds, words } = REACHES[step] as (typeof REACHES)[number];
  const outcome = panel.connection.rewind.showBefore(row, panel.originOf(row.logger), milliseconds);
  const further = (): void => showBefore(context, row, step + 1);
  const told = { outcome, row, further, which: `${words} this`, isTooOld: !source.mutesMessages };
  message.value = { text: <Told {...told} />, isAboutRows: true };
}

export function showKeptOf({ panel, message }: Context, origin: Origin, logger: string): void {
  const outcome = panel.connection.rewind.showLogger(origin, logger);
  message.value = { text: <Told outcome={outcome} which={`of ${displayName(logger)}`} />, isAboutRows: true };
}

interface ToldProps {
  outcome: Outcome;
  /** The words after "suppressed calls". */
  which: string;
  row?: RecordRow;
  isTooOld?: boolean;
  further?(): void;
}

/** It changes as frames and workers answer. */
function Told({ outcome, which, row, isTooOld, further }: ToldProps): VNode {
  const context = usePanel();
  if (!outcome.value) return <>Asking the page for its suppressed calls…</>;
  const { shown, earlier, hasGap, rows } = outcome.value;
  const view = context.panel.view.value;
  dependOn(view.generation);
  const hidden = rows.filter((each) => !view.test(each)).length;
  const list = context.list.value;
  const stripped = strippedIn([row ? context.panel.originOf(row.logger) : context.panel.origin.value]);
  const sentences = [
    shown ? `Rewound ${plural(shown, "suppressed call")} ${which}.` : `No suppressed calls ${which} are left to show.`,
    isTooOld ? TOO_OLD : hasGap && "Some were not kept.",
    stripped && `Calls at ${stripped.levelName} and below were stripped from the build.`,
    hidden > 0 && `The filter hides ${formatCount(hidden)}.`,
  ];
  return (
    <>
      {sentences.filter(Boolean).join(" ")}
      {hidden > 0 && row && list && (
        <button type="button" class="link" onClick={() => showNeighbours(context, list, row, ["before"])}>
          Show neighbours
        </button>
      )}
      {earlier > 0 && further && (
        <button type="button" class="link" title={`${plural(earlier, "earlier call")} kept`} onClick={further}>
          Further back
        </button>
      )}
    </>
  );
}
