import { displayName, pathOf } from "../../../runtime/common/rules/names.js";
import type { Site } from "../../../runtime/common/settings/types.js";
import { layOut } from "../../../runtime/common/values/format-string.js";
import { rowAsJson, rowAsText } from "../../model/files/log-export.js";
import { loggerTerm } from "../../model/query/narrow.js";
import { quote } from "../../model/query/tokens.js";
import { type RecordRow, readValues, valuesText } from "../../model/records/row.js";
import { addSite } from "../../model/saved/edits.js";
import { startSolo } from "../../model/tree/mute.js";
import type { Context } from "../context.js";
import type { MenuGroups, MenuItem } from "../controls/menu.js";
import { editAndTell, tellOfEdit } from "../edit-and-tell.js";
import { copy } from "../transfer.js";
import { openCallSite } from "./call-site-link.js";

const MAX_PHRASE = 60;
const MAX_SEARCHED = 1000;

/** The longest stretch of the message that does not change from one such record to the next. */
function phraseOf({ json }: RecordRow): string | undefined {
  const values = readValues(json);
  const [first] = values.args;
  // A lone string is no format string.
  const written = typeof first !== "string" ? [] : values.args.length > 1 ? layOut(values.args, () => "") : [first];
  return longestStretch(written) ?? longestStretch([valuesText(values)]);
}

function longestStretch(texts: string[]): string | undefined {
  const stretches = texts
    .flatMap((text) => text.slice(0, MAX_SEARCHED).split(/\d+|\n/))
    .map((stretch) => stretch.trim());
  return stretches.sort((a, b) => b.length - a.length)[0]?.slice(0, MAX_PHRASE) || undefined;
}

export function muteSite(context: Context, { logger }: RecordRow, site: Site): void {
  editAndTell(context, context.panel.originOf(logger), addSite(site), `Muted ${site.label}.`);
}

export function recordMenu(context: Context, row: RecordRow): MenuGroups {
  const { panel } = context;
  const { name } = row.logger;
  const origin = panel.originOf(row.logger);
  const { callSite } = row;
  // An imported log has no page in which to mute a site.
  const sites = (!panel.imported.value && callSite?.mutesFor(name)) || {};
  const mutingSite = (label: string, site: Site | undefined): MenuItem | undefined =>
    site && { label, detail: site.label, run: () => muteSite(context, row, site) };
  const muting = (logger: string): MenuItem => ({
    label: logger === name ? "Mute this logger" : "Mute",
    detail: displayName(logger),
    run: () => editAndTell(context, origin, origin.muting(logger, true), `Muted ${displayName(logger)}.`),
  });
  const adding = (label: string, term: string): MenuItem => ({
    label,
    detail: term,
    run: () => panel.filter.addTerm(term),
  });
  const phrase = phraseOf(row);
  return [
    [
      mutingSite("Mute this line", sites.line),
      mutingSite("Mute this function", sites.function),
      ...pathOf(name)
        .filter((logger) => logger || !name)
        .map(muting),
      name && {
        label: "Solo",
        detail: name,
        run() {
          startSolo(origin, name);
          tellOfEdit(context, origin, `Muted all but ${name}.`);
        },
      },
    ],
    [
      name && adding("Filter to this logger", loggerTerm(name)),
      name && adding("Hide this logger", `-${loggerTerm(name)}`),
      phrase && adding("Show similar messages", quote(phrase, true)),
      phrase && adding("Hide similar messages", `-${quote(phrase, true)}`),
    ],
    [
      { label: "Copy as text", run: () => copy(context, rowAsText(row), "the record") },
      { label: "Copy as JSON", run: () => copy(context, rowAsJson(row), "the record") },
      callSite?.generated &&
        panel.host.openSource && {
          label: "Open in Sources",
          detail: callSite.label,
          run: () => openCallSite(context, callSite),
        },
    ],
  ];
}
