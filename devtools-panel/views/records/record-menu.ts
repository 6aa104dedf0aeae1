import { displayName, pathOf } from "../../../runtime/common/rules/names.js";
import { hasFixedText } from "../../../runtime/common/rules/shape.js";
import { rowAsJson, rowAsText } from "../../model/files/log-export.js";
import { loggerTerm, similarTerm } from "../../model/query/narrow.js";
import { quote } from "../../model/query/tokens.js";
import { isRequest } from "../../model/records/request-row.js";
import { type RecordRow, readValues, valuesText } from "../../model/records/row.js";
import { proposeShape } from "../../model/shapes/propose.js";
import { startSolo } from "../../model/tree/mute.js";
import { storedLevel } from "../../model/tree/suppressed.js";
import type { Context } from "../context.js";
import type { MenuGroups, MenuItem } from "../controls/menu.js";
import { muteLogger, tellOfEdit } from "../edit-and-tell.js";
import { muteMessages } from "../messages/mute-messages.js";
import { rewindItem } from "../rewind/actions.js";
import { openCallSite } from "./call-site-link.js";
import { copyRecord } from "./copy-rows.js";
import { neighbourItems } from "./neighbour-actions.js";
import { objectItems } from "./object-menu.js";
import { hideRequestsItem } from "./request-actions.js";
import { siteMutes } from "./site-mutes.js";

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
  const { line } = siteMutes(context, row);
  const others = line ? [line] : [];
  muteMessages(
    context,
    origin,
    { logger: name, text, level: storedLevel(origin, name, row.level) },
    { source: row.source, others },
  );
}

export function recordMenu(context: Context, row: RecordRow): MenuGroups {
  const { panel } = context;
  const { name } = row.logger;
  const origin = panel.originOf(row.logger);
  const { callSite } = row;
  const sites = siteMutes(context, row);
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
    isRequest(row)
      ? [hideRequestsItem(context)]
      : [
          {
            label: "Mute messages like this",
            detail: hasFixedText(shape) ? shape : "no fixed text",
            run: () => muteLike(context, row, shape),
          },
          sites.line,
          sites.function,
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
      name && adding(isRequest(row) ? "Filter to failed requests" : "Filter to this logger", loggerTerm(name)),
      name && !isRequest(row) && adding("Hide this logger", `-${loggerTerm(name)}`),
      similar && adding("Show similar messages", similar),
      similar && adding("Hide similar messages", `-${similar}`),
    ],
    [rewindItem(context, row), ...neighbourItems(context, row)],
    objectItems(context, row),
    [
      { label: "Copy as text", run: () => copyRecord(context, row, rowAsText) },
      { label: "Copy as JSON", run: () => copyRecord(context, row, rowAsJson) },
      callSite?.generated &&
        panel.host.openSource && {
          label: "Open in Sources",
          detail: callSite.label,
          run: () => openCallSite(context, callSite),
        },
    ],
  ];
}
