import { useSignal } from "@preact/signals";
import { ListFilter, X } from "lucide-preact";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { levelNames } from "../../runtime/common/rules/levels.js";
import { hasFixedText } from "../../runtime/common/rules/shape.js";
import { dependOn } from "../model/common/depend-on.js";
import { formatCount } from "../model/common/plural.js";
import type { Panel } from "../model/panel.js";
import { type Suggestion, suggest } from "../model/query/complete.js";
import type { Keyword } from "../model/query/tokens.js";
import { learnerOf, shapeOfMessage } from "../model/shapes/learner.js";
import { usePanel } from "./context.js";
import { IconButton } from "./controls/icon-button.js";

/** How many of the latest records offer their shapes. */
const SHAPES_FROM = 200;

function latestShapes(panel: Panel): string[] {
  const { rows } = panel.store.value;
  const learner = learnerOf(rows);
  const messages = rows.slice(-SHAPES_FROM).flatMap((row) => (row.marker ? [] : learner.see(row)));
  return messages.reverse().map(shapeOfMessage).filter(hasFixedText);
}

function valuesOf(panel: Panel, keyword: Keyword): Iterable<string> {
  const origins = panel.imported.value ? [panel.origin.value] : [...panel.connection.origins.value.values()];
  const sources = origins.flatMap((origin) => [...origin.sources.values()]);
  const values = {
    logger: () => origins.flatMap(({ tree }) => [...tree.all].map(({ name }) => name)),
    level: () => levelNames(panel.filter.levels).slice(0, -1),
    file: () => [...new Set(sources.map(({ document }) => document))].flatMap((document) => document.listFiles()),
    frame: () => ["top", ...sources.map(({ label }) => label)],
    age: () => ["30s", "1m", "5m", "1h"],
    like: () => latestShapes(panel),
  }[keyword]();
  return new Set(values.filter(Boolean));
}

export function QueryBox(): VNode {
  const { panel } = usePanel();
  const { filter } = panel;
  const input = useRef<HTMLInputElement>(null);
  const suggestions = useSignal<Suggestion[]>([]);
  const active = useSignal(-1);
  const error = filter.error.value;

  const list = (items: Suggestion[]): void => {
    suggestions.value = items;
    active.value = -1;
  };
  const offer = (): void => {
    const { value, selectionStart } = input.current as HTMLInputElement;
    const { history } = panel.liveOrigin.value.saved.value.value;
    list(suggest(value, selectionStart ?? value.length, history, (keyword) => valuesOf(panel, keyword)));
  };
  const accept = ({ query, caret, label }: Suggestion): void => {
    const element = input.current as HTMLInputElement;
    element.value = query;
    element.setSelectionRange(caret, caret);
    filter.setText(query);
    if (label.endsWith(":")) offer();
    else list([]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { length } = suggestions.value;
    const chosen = suggestions.value[active.value];
    if (event.isComposing) return;
    if (event.key === "ArrowDown" && !length) offer();
    else if (event.key === "ArrowDown") active.value = (active.value + 1) % length;
    else if (event.key === "ArrowUp" && length) active.value = (Math.max(active.value, 0) + length - 1) % length;
    else if ((event.key === "Enter" || event.key === "Tab") && chosen) accept(chosen);
    else if (event.key === "Enter") {
      filter.remember();
      list([]);
    } else if (event.key === "Escape" && length) list([]);
    else if (event.key === "Escape" && filter.text.value) filter.setText("");
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const isOpen = suggestions.value.length > 0;
  return (
    <>
      <div class={`query search ${error ? "invalid" : ""}`}>
        <ListFilter size={14} aria-hidden="true" />
        <input
          ref={input}
          role="combobox"
          aria-label="Filter records"
          aria-autocomplete="list"
          aria-expanded={isOpen}
          aria-controls={isOpen ? "suggestions" : undefined}
          aria-activedescendant={active.value < 0 ? undefined : `suggestion-${active.value}`}
          aria-invalid={!!error}
          aria-describedby={error && "query-error"}
          placeholder="Filter: text, logger:shop, level:warn, ms>100"
          autocomplete="off"
          spellcheck={false}
          value={filter.text.value}
          onInput={({ currentTarget: { value } }) => {
            filter.setText(value);
            if (value) offer();
            else list([]);
          }}
          onKeyDown={onKeyDown}
          onBlur={() => {
            filter.remember();
            list([]);
          }}
        />
        {filter.text.value && <IconButton icon={X} label="Clear the query" onClick={() => filter.setText("")} />}
        <div class={`query-popup ${error || isOpen ? "popup" : ""}`}>
          <div id="query-error" role="status">
            {error && <p class="problem">{error}</p>}
          </div>
          {isOpen && <Suggestions items={suggestions.value} active={active.value} onPick={accept} />}
        </div>
      </div>
      <HiddenCount />
    </>
  );
}

function Suggestions(props: { items: Suggestion[]; active: number; onPick(item: Suggestion): void }): VNode {
  return (
    <div id="suggestions" role="listbox" aria-label="Suggestions">
      {props.items.map((item, index) => (
        <div
          key={item.hint + item.label}
          id={`suggestion-${index}`}
          role="option"
          tabIndex={-1}
          aria-selected={index === props.active}
          onMouseDown={(event) => {
            // The box keeps the focus.
            event.preventDefault();
            props.onPick(item);
          }}
        >
          <span class="code clip">{item.label}</span> <span class="subtle">{item.hint}</span>
        </div>
      ))}
    </div>
  );
}

function describeHidden({ filter, imported, showsRequests }: Panel): string {
  const causes = ["the query", filter.range.value && "the time range", imported.value && "the tree’s rules"];
  const records = `Records hidden by ${causes.filter(Boolean).join(" or ")}`;
  return showsRequests.value || imported.value
    ? records
    : `${records}, and failed requests, which the ⋮ menu shows again`;
}

function HiddenCount(): VNode {
  const { panel } = usePanel();
  const view = panel.view.value;
  dependOn(view.revision, view.generation);
  return (
    <span class="hidden-count subtle" title={describeHidden(panel)}>
      {view.isSearching ? "…" : formatCount(view.hidden)} hidden
    </span>
  );
}
