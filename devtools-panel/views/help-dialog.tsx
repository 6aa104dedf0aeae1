import type { VNode } from "preact";
import { Dialog } from "./controls/dialog.js";

const SECTIONS: Record<string, [string, string][]> = {
  Queries: [
    ['cart "out of stock"', "All of these, in any letter case"],
    ["/sku-\\d+/", "A regular expression"],
    ["-poll", "Without this"],
    ["(a b) | c", "Either"],
    ["logger:shop", "A subtree; * and ** make patterns"],
    ["level:warn", "This level and above"],
    ["file:cart.ts", "Logged from this file"],
    ["frame:worker", "top, frame, worker, or a name"],
    ["age:5m", "The last five minutes"],
    ['like:"took * ms"', "Messages of this shape; * is any text"],
    ["userId=42 ms>100", "A field, or a key of a logged object"],
  ],
  Keys: [
    ["/", "Go to the query; ↓ there lists earlier ones"],
    ["↑ ↓ Home End", "Move in the tree or the records"],
    ["→ ←", "Expand or collapse; unfold or fold a group"],
    ["Enter", "Show details"],
    ["M, S, Delete", "Mute, solo or reset a logger"],
    ["M, H, S", "Mute, hide or show only a pattern"],
    ["Shift+↑ ↓", "Select a range; also with PgUp, PgDn, Home, End or a click"],
    ["Ctrl+A", "Select all records"],
    ["E, Shift+E", "Go to the next or the previous error"],
    ["N, Shift+N", "Show or hide a record’s hidden neighbours"],
    ["Shift+F10", "Open a record’s menu"],
    ["Ctrl+C", "Copy the selected records"],
    ["Ctrl+Z", "Undo a change of rules"],
    ["Ctrl+L", "Clear the records"],
  ],
};

export function HelpDialog(): VNode {
  return (
    <Dialog title="Queries and keys">
      {Object.entries(SECTIONS).map(([title, rows]) => (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: so that the keyboard can scroll to it
        <section key={title} aria-label={title} tabIndex={0}>
          <h3>{title}</h3>
          <dl class="facts help">
            {rows.map(([term, meaning]) => (
              <>
                <dt class="code">{term}</dt>
                <dd>{meaning}</dd>
              </>
            ))}
          </dl>
        </section>
      ))}
    </Dialog>
  );
}
