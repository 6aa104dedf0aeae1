import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { snapshotText } from "../../../runtime/common/values/text.js";
import type { Snapshot } from "../../../runtime/common/values/types.js";
import { plural } from "../../model/common/plural.js";
import { sortRows, type Table } from "../../model/records/table.js";
import { RunList } from "./highlighted.js";
import { MoreButton } from "./more-button.js";
import { previewRuns } from "./runs.js";

const ROWS = { first: 20, more: 100 };
const MAX_TITLE = 1000;

interface Choices {
  shown: number;
  sort?: { column: number; direction: 1 | -1 };
}

/** By the record's own memory of what is open, so that they last while the row is scrolled away. */
const remembered = new WeakMap<object, Choices>();

export function CallTable({ table, memory }: { table: Table; memory: object }): VNode {
  const choices = useSignal(remembered.get(memory) ?? { shown: ROWS.first });
  const choose = (change: Partial<Choices>): void => {
    choices.value = { ...choices.value, ...change };
    remembered.set(memory, choices.value);
  };
  const { shown, sort } = choices.value;
  const rows = useMemo(() => (sort ? sortRows(table.rows, sort.column, sort.direction) : table.rows), [table, sort]);
  const left = rows.length - shown;
  const cuts = [
    table.moreRows > 0 && plural(table.moreRows, "more row"),
    table.moreColumns > 0 && plural(table.moreColumns, "more column"),
    table.isChoiceCut && "the list of columns",
  ].filter(Boolean);
  const heading = (name: string, column: number): VNode => {
    const direction = sort?.column === column ? sort.direction : 0;
    return (
      <th key={column} scope="col" aria-sort={direction ? (direction > 0 ? "ascending" : "descending") : undefined}>
        <button
          type="button"
          title={`Sort by ${name.slice(0, MAX_TITLE)}`}
          onClick={() => choose({ sort: { column, direction: direction > 0 ? -1 : 1 } })}
        >
          <span class="clip">{name.trim() ? <Name name={name} /> : `"${name}"`}</span>
        </button>
      </th>
    );
  };
  return (
    <>
      <div class="call-table">
        <table aria-label="Logged table">
          <thead>
            <tr>{[table.isMap ? "(key)" : "(index)", ...table.columns].map((name, i) => heading(name, i - 1))}</tr>
          </thead>
          <tbody>
            {rows.slice(0, shown).map(({ key, cells }, i) => (
              <tr key={i}>
                <th scope="row" class="clip" title={titleOf(key)}>
                  {table.isMap ? <RunList runs={previewRuns(key)} /> : <Name name={`${key}`} />}
                </th>
                {cells.map((cell, i) => (
                  <td key={i} class="clip" title={titleOf(cell)}>
                    {cell !== undefined && <RunList runs={previewRuns(cell)} links="pointer and keyboard" />}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {left > 0 && (
        <MoreButton
          label={`Show ${left > ROWS.more ? `${ROWS.more} of ` : ""}${plural(left, "more row")}`}
          isLast={left <= ROWS.more}
          run={() => choose({ shown: shown + ROWS.more })}
        />
      )}
      {cuts.length > 0 && <span class="call-cut is-cut">… {cuts.join(" and ")} cut</span>}
    </>
  );
}

function Name({ name }: { name: string }): VNode {
  return <RunList runs={[{ text: name.slice(0, MAX_TITLE), kind: "plain" }]} />;
}

/** A cell may be too narrow for its value. */
function titleOf(cell: Snapshot | undefined): string | undefined {
  const text = cell === undefined ? "" : snapshotText(cell);
  return text.length > MAX_TITLE ? `${text.slice(0, MAX_TITLE)}…` : text || undefined;
}
