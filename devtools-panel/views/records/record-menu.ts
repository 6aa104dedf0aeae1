import { displayName, pathOf } from "../../../runtime/common/rules/names.js";
import { hasFixedText } from "../../../runtime/common/rules/shape.js";
import type { Site } from "../../../runtime/common/settings/types.js";
import { rowAsJson, rowAsText } from "../../model/files/log-export.js";
import { loggerTerm, similarTerm } from "../../model/query/narrow.js";
import { quote } from "../../model/query/tokens.js";
import { type RecordRow, readValues, valuesText } from "../../model/records/row.js";
import { addSite } from "../../model/saved/edits.js";
import { proposeShape } from "../../model/shapes/propose.js";
import { startSolo } from "../../model/tree/mute.js";
import { storedLevel } from "../../model/tree/suppressed.js";
import type { Context } from "../context.js";
import type { MenuGroups, MenuItem } from "../controls/menu.js";
import { editAndTell, muteLogger, tellOfEdit } from "../edit-and-tell.js";
import { muteMessages } from "../messages/mute-messages.js";
import { copy } from "../transfer.js";
import { openCallSite } from "./call-site-link.js";

const MAX_PHRASE = 60;
const MAX_SEARCHED = 1000;

/** For a record that has no shape: the longest stretch of its values that holds no number. */
function phraseTerm({ json }: RecordRow): string | undefined {
  const stretches = valuesText(readValues(json))
    .slice(0, MAX_SEARCHED)
    .split(/\d+|\n/)
    .map((stretch) => stretch.trim());
  const phrase = stretches.sort((a, b) => b.length - a.length)[0]?.slice(0, MAX_PHRASE);
  return phrase && quote(phrase, true);
}

function shapeFor({ panel }: Context, row: RecordRow): string {
  return proposeShape(row, panel.store.peek().rows);
}

/** Mutes the record's shape, or says why it cannot and offers the line and the logger. */
export function muteLike(context: Context, row: RecordRow, text = shapeFor(context, row)): void {
  const { name } = row.logger;
  const origin = context.panel.originOf(row.logger);
  const { line } = sitesOf(context, row);
  const others = line ? [{ label: "Mute this line", run: () => muteSite(context, row, line) }] : [];
  muteMessages(
    context,
    origin,
    { logger: name, text, level: storedLevel(origin, name, row.level) },
    { source: row.source, others },
  );
}

function sitesOf({ panel }: Context, { callSite, logger }: RecordRow): { line?: Site; function?: Site } {
  // An imported log has no page in which to mute a site.
  return (!panel.imported.value && callSite?.mutesFor(logger.name)) || {};
}

function muteSite(context: Context, { logger }: RecordRow, site: Site): void {
  editAndTell(context, context.panel.originOf(logger), addSite(site), `Muted ${site.label}.`);
}

export function recordMenu(context: Context, row: RecordRow): MenuGroups {
  const { panel } = context;
  const { name } = row.logger;
  const origin = panel.originOf(row.logger);
  const { callSite } = row;
  const sites = sitesOf(context, row);
  const mutingSite = (label: string, site: Site | undefined): MenuItem | undefined =>
    site && { label, detail: site.label, run: () => muteSite(context, row, site) };
  const muting = (logger: string): MenuItem => ({
    label: logger === name ? "Mute this logger" : "Mute",
    detail: displayName(logger),
    run: () => muteLogger(context, origin, logger),
  });
  const adding = (label: string, term: string): MenuItem => ({
    label,
    detail: term,
    run: () => panel.filter.addTerm(term),
  });
  const shape = shapeFor(context, row);
  const similar = hasFixedText(shape) ? similarTerm(shape) : phraseTerm(row);
  return [
    [
      {
        label: "Mute messages like this",
        detail: hasFixedText(shape) ? shape : "no fixed text",
        run: () => muteLike(context, row, shape),
      },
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
      similar && adding("Show similar messages", similar),
      similar && adding("Hide similar messages", `-${similar}`),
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
