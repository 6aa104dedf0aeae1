import { hasFixedText } from "../../../runtime/common/rules/shape.js";
import type { RecordRow } from "../../model/records/row.js";
import { addSite } from "../../model/saved/edits.js";
import { proposeShape } from "../../model/shapes/propose.js";
import { functionRule, lineRule } from "../../model/tree/site-rules.js";
import type { Context } from "../context.js";
import type { MenuItem } from "../controls/menu.js";
import { editAndTell, tellOfEdit } from "../edit-and-tell.js";
import { ShapeText } from "../messages/shape-text.js";

const TOO_OLD = "The app’s copy of Loggrove is too old to go by text, so it mutes whatever is on that line.";

/** The menu items that mute a record's line and its function, as far as they apply. */
export function siteMutes(context: Context, row: RecordRow): { line?: MenuItem; function?: MenuItem } {
  const { callSite, logger } = row;
  // An imported log has no page in which to mute a site.
  if (context.panel.imported.peek() || !callSite?.generated) return {};
  const rule = functionRule(row);
  return {
    line: { label: "Mute this line", detail: callSite.label, run: () => muteLine(context, row) },
    ...(rule && {
      function: {
        label: "Mute this function",
        detail: rule.label,
        run: () => editAndTell(context, context.panel.originOf(logger), addSite(rule), `Muted ${rule.label}.`),
      },
    }),
  };
}

function muteLine(context: Context, row: RecordRow): void {
  const origin = context.panel.originOf(row.logger);
  const { rows } = context.panel.store.peek();
  // Other calls must not teach it that a fixed word changes.
  const ownRows = rows.filter((other) => !other.marker && other.callSite === row.callSite);
  const rule = lineRule(origin, row, proposeShape(row, ownRows), rows);
  if (!rule) return;
  origin.edit(addSite(rule));
  if (!row.source.mutesMessages) {
    tellOfEdit(context, origin, `Muted ${rule.label}. ${TOO_OLD}`);
    return;
  }
  const reason = hasFixedText(rule.text) ? "Another call has this text" : "It has no fixed text";
  const text = (
    <>
      <span class="muted-shape">
        Muted {rule.label} {hasFixedText(rule.text) && <ShapeText shape={rule.text} />}
      </span>{" "}
      {rule.pinned && <span class="subtle">{reason}, so the mute will not follow the line if it moves.</span>}
    </>
  );
  tellOfEdit(context, origin, text);
}
