import { ChevronsDown, ChevronsUp } from "lucide-preact";
import type { VNode } from "preact";
import type { Side } from "../../model/records/neighbours.js";
import type { Row } from "../../model/records/row.js";
import { usePanel } from "../context.js";
import { IconButton } from "../controls/icon-button.js";
import type { ListState } from "./list-state.js";
import { showNeighbours } from "./neighbour-actions.js";

const MORE = {
  before: { icon: ChevronsUp, label: "Show earlier neighbours" },
  after: { icon: ChevronsDown, label: "Show later neighbours" },
};

interface Props {
  row: Row;
  state: ListState;
  isNeighbour?: boolean;
  /** The sides on which this row is the outermost neighbour. */
  edges: Side[] | undefined;
}

/** Says that a row does not match, and offers more at the outermost ones. */
export function NeighbourMarks({ row, state, isNeighbour, edges }: Props): VNode {
  const context = usePanel();
  return (
    <>
      {edges?.map((side) => (
        <IconButton
          key={side}
          {...MORE[side]}
          class="more-neighbours"
          tabIndex={-1}
          onClick={() => showNeighbours(context, state, row, [side])}
        />
      ))}
      {isNeighbour && (
        <span class="no-match" title="The filter hides this record. It is shown as a neighbour, and is not exported">
          no match
        </span>
      )}
    </>
  );
}
