import { useComputed, useSignal } from "@preact/signals";
import { ArrowDownWideNarrow, Search } from "lucide-preact";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { dependOn } from "../../model/common/depend-on.js";
import { plural } from "../../model/common/plural.js";
import { countRules } from "../../model/saved/edits.js";
import { listTreeRows } from "../../model/tree/tree-rows.js";
import { usePanel } from "../context.js";
import { IconButton } from "../controls/icon-button.js";
import { RulesDialog } from "./rules-dialog.js";
import { TreeList } from "./tree-list.js";
import { TREE_ROW_HEIGHT } from "./use-virtual-rows.js";

/** The room for saying that a search found nothing. */
const ROWS_FOR_NO_MATCH = 3;

export function TreePane({ share }: { share: number }): VNode {
  const { panel, dialog } = usePanel();
  const ref = useRef<HTMLDivElement>(null);
  const search = useSignal("");
  const byNoise = useComputed(() => panel.preferences.value.sortByNoise);
  const isPointedAt = (): boolean => !!ref.current?.querySelector(".tree:hover");
  const rows = useComputed(() => {
    const origin = panel.origin.value;
    dependOn(origin.tree.shape);
    return listTreeRows(origin, search.value, byNoise.value, byNoise.value && isPointedAt());
  });
  const sortedAt = useRef(0);
  const { tree, settings } = panel.origin.value;
  // Noise changes all the time, but rows must not move under the pointer.
  if (byNoise.value && panel.clock.value && sortedAt.current !== tree.counts.peek()) {
    if (!isPointedAt()) {
      sortedAt.current = tree.counts.peek();
      queueMicrotask(() => tree.shape.value++);
    }
  }

  // A search does not shrink the pane, or the records would move with each letter.
  const unsearched = useRef(0);
  if (!search.value) unsearched.current = rows.value.length;
  const rowsNeeded = Math.max(unsearched.current, rows.value.length || ROWS_FOR_NO_MATCH);

  const rules = countRules(settings.value);
  return (
    <div
      class="tree-pane"
      ref={ref}
      style={{ flexBasis: `${share * 100}%`, "--rows-height": `${rowsNeeded * TREE_ROW_HEIGHT}px` }}
    >
      <div class="toolbar">
        <div class="search">
          <Search size={13} aria-hidden="true" />
          <input
            aria-label="Find a logger"
            placeholder="Find a logger"
            autocomplete="off"
            spellcheck={false}
            value={search.value}
            onInput={(event) => {
              search.value = event.currentTarget.value;
            }}
          />
        </div>
        <IconButton
          icon={ArrowDownWideNarrow}
          label="Sort by noise"
          pressed={byNoise.value}
          onClick={() => panel.prefer({ sortByNoise: !byNoise.value })}
        />
        <button
          type="button"
          class="flat-button"
          aria-label="Rules"
          title={`${plural(rules, "rule")}: list, add and reset them`}
          onClick={() => {
            dialog.value = <RulesDialog />;
          }}
        >
          Rules
          {rules > 0 && <span class="badge" data-text={rules} />}
        </button>
      </div>
      {!rows.value.length && (
        <p class="nothing">
          No logger has that in its name.{" "}
          <button
            type="button"
            class="link"
            onClick={() => {
              dialog.value = <RulesDialog initial={search.value.trim()} />;
            }}
          >
            Add a rule for it
          </button>
        </p>
      )}
      {rows.value.length > 0 && <TreeList rows={rows.value} search={search.value.trim().toLowerCase()} />}
    </div>
  );
}
