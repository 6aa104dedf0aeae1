import { useSignal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import type { ConsoleFacts } from "../../../runtime/common/values/console-facts.js";
import { dependOn } from "../../model/common/depend-on.js";
import type { Row } from "../../model/records/row.js";
import type { Expansion, ListState } from "./list-state.js";

/** The list places its expanded rows anew for each drawing. One that is closed for this opens when it is next drawn. */
const MAX_PREVIEWS = 200;

interface Previews {
  opened: WeakSet<Row>;
  /** The latest go last. */
  expansions: Set<Expansion>;
}

const previewsOf = new WeakMap<ListState, Previews>();

/**
 * Opens a table or a trace when it is first drawn, as the Console does. While the record shows no more than that,
 * returns how to show the rest.
 */
export function usePreview(row: Row, { method }: ConsoleFacts, state: ListState): (() => void) | undefined {
  const changes = useSignal(0);
  const hasPreview = method === "table" || method === "trace";
  useLayoutEffect(() => {
    if (hasPreview) openOnce(row, state);
  }, [hasPreview, row, state]);
  const expansion = hasPreview && state.expanded.get(row);
  const previews = previewsOf.get(state);
  if (!expansion || !previews?.expansions.has(expansion)) return;
  dependOn(changes);
  return () => {
    previews.expansions.delete(expansion);
    changes.value++;
  };
}

function openOnce(row: Row, state: ListState): void {
  const previews = previewsOf.get(state) ?? { opened: new WeakSet(), expansions: new Set() };
  previewsOf.set(state, previews);
  if (previews.opened.has(row) || state.expanded.has(row)) return;
  previews.opened.add(row);
  state.setExpanded(row, true);
  previews.expansions.add(state.expanded.get(row) as Expansion);
  if (previews.expansions.size <= MAX_PREVIEWS) return;
  const [oldest] = previews.expansions;
  previews.expansions.delete(oldest as Expansion);
  const [closing] = [...state.expanded].find(([, expansion]) => expansion === oldest) ?? [];
  if (!closing) return;
  previews.opened.delete(closing);
  state.setExpanded(closing, false);
}
