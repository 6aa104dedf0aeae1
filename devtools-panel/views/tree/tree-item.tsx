import { ChevronRight, Focus, RotateCcw, Volume2, VolumeX } from "lucide-preact";
import type { VNode } from "preact";
import { type Cause, describeCause } from "../../../runtime/common/rules/explain-call.js";
import { nameOfLevel } from "../../../runtime/common/rules/levels.js";
import { displayName } from "../../../runtime/common/rules/names.js";
import { dependOn } from "../../model/common/depend-on.js";
import { plural } from "../../model/common/plural.js";
import { ACTIVITY_BARS } from "../../model/origin/activity.js";
import type { LoggerEntry } from "../../model/origin/logger-tree.js";
import { removeRule, ruleIn, setRule } from "../../model/saved/edits.js";
import { isSolo, toggleMute, toggleSolo } from "../../model/tree/mute.js";
import type { TreeRow } from "../../model/tree/tree-rows.js";
import { usePanel } from "../context.js";
import { IconButton } from "../controls/icon-button.js";
import { Highlighted } from "../records/highlighted.js";
import { LevelSelect } from "./level-select.js";

const INDENT = 12;
const MAX_INDENTS = 10;
const compact = new Intl.NumberFormat("en", { notation: "compact" });

interface Props {
  id: string;
  row: TreeRow;
  search: string;
  isActive: boolean;
  onSelect(entry: LoggerEntry): void;
}

/** In one word, where a logger's level comes from. */
function wordFor(cause: Cause | undefined, name: string, isFile: boolean): string {
  if (cause?.layer === "scope") return "scope";
  if (!cause || isFile) return name ? "inherited" : "default";
  if (cause.name.includes("*")) return "pattern";
  return cause.name === name ? "code" : "inherited";
}

export function TreeItem({ id, row, search, isActive, onSelect }: Props): VNode {
  const { panel } = usePanel();
  const { entry, isOpen } = row;
  const { name } = entry;
  const origin = panel.originOf(entry);
  const shown = displayName(name);
  const settings = origin.settings.value;
  const rule = ruleIn(settings.loggers, name);
  const { level, levelCause, muted, muteCause } = origin.resolutionOf(name);
  const { levels } = origin.layersOf(name);
  const levelName = nameOfLevel(levels, level);
  const isSoloed = !!name && isSolo(origin.saved.value.value, name);
  const tabIndex = isActive ? 0 : -1;
  return (
    // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the tree has the focus and the keys
    <div
      id={id}
      class={`tree-item ${muted ? "muted" : ""} ${isActive ? "active" : ""}`}
      role="treeitem"
      aria-label={shown}
      aria-describedby={`${id}-counts`}
      aria-level={entry.depth + 1}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-expanded={isOpen}
      aria-selected={panel.selectedLogger.value === name}
      style={{ paddingLeft: `${Math.min(entry.depth, MAX_INDENTS) * INDENT}px` }}
      onClick={(event) => {
        const isOnTwisty = isOpen !== undefined && (event.target as Element).closest(".twisty");
        if (isOnTwisty) origin.tree.setOpen(entry, !isOpen);
        else onSelect(entry);
      }}
    >
      <span class={`twisty ${isOpen ? "open" : ""}`}>
        {isOpen !== undefined && <ChevronRight size={13} aria-hidden="true" />}
      </span>
      <span class="name clip" title={shown}>
        <Highlighted text={entry.segment.slice(0, 200)} highlights={search ? [search] : []} />
      </span>
      {!entry.isSeen && <span class="subtle unseen" data-text="not loaded" />}
      <span class="row-actions">
        {name && (
          <IconButton
            icon={Focus}
            label={`Solo ${shown}`}
            title="Solo: mute everything else"
            pressed={isSoloed}
            tabIndex={tabIndex}
            onClick={() => toggleSolo(origin, name)}
          />
        )}
        {rule && (
          <IconButton
            icon={RotateCcw}
            label={`Reset ${shown}`}
            title="Reset to what the code says"
            tabIndex={tabIndex}
            onClick={() => origin.edit(removeRule(name))}
          />
        )}
      </span>
      <Counts id={`${id}-counts`} entry={entry} />
      <LevelSelect
        label={`Level of ${shown}`}
        title={`${levelName}, ${describeCause(levelCause)}`}
        levels={levels}
        saved={rule?.level}
        otherwise={`${levelName} · ${wordFor(levelCause, name, !!panel.imported.value)}`}
        tabIndex={tabIndex}
        onChange={(next) => origin.edit(setRule(name, { level: next }))}
      />
      <IconButton
        icon={muted ? VolumeX : Volume2}
        class={`mute ${muteCause?.name === name ? "own" : ""}`}
        label={`Mute ${shown}`}
        title={muted ? `Muted, ${describeCause(muteCause)}` : "Mute this subtree"}
        pressed={muted}
        tabIndex={tabIndex}
        onClick={() => toggleMute(origin, name)}
      />
    </div>
  );
}

/** Screen readers get these in words, as the row's description. */
function Counts({ id, entry }: { id: string; entry: LoggerEntry }): VNode {
  const { panel } = usePanel();
  dependOn(panel.originOf(entry).tree.counts);
  const { records, suppressed, activity } = entry;
  // The clock only wakes this up, so that old bars leave while nothing is logged.
  const bars = activity?.read(Math.max(panel.clock.value, Date.now())) ?? [];
  const peak = Math.max(3, ...bars);
  const path = bars.map((count, i) => (count ? `M${i * 2 + 1} 12v-${Math.max(2, (count / peak) * 12)}` : "")).join("");
  const words = `${plural(records, "record")} and ${plural(suppressed, "suppressed call")} in this subtree`;
  return (
    <span class="counts" title={words} aria-hidden="true">
      <span id={id} hidden>
        {entry.isSeen ? words : "not loaded"}
      </span>
      <svg class="activity" width={ACTIVITY_BARS * 2} height={12} aria-hidden="true">
        <path d={path} />
      </svg>
      <span class="records-count" data-text={records ? compact.format(records) : ""} />
      <span class="suppressed-count" data-text={suppressed ? `−${compact.format(suppressed)}` : ""} />
    </span>
  );
}
