// Makes the rules of "Mute this line" and "Mute this function", in the coordinates that the page sees.

import { compileShape, hasFixedText } from "../../../runtime/common/rules/shape.js";
import type { Site } from "../../../runtime/common/settings/types.js";
import { leadingText } from "../../../runtime/common/values/leading-text.js";
import type { Origin } from "../origin/origin.js";
import type { CallSite } from "../records/call-site.js";
import { type RecordRow, type Row, readValues } from "../records/row.js";
import { areTwoCalls, type Sighting } from "./sightings.js";
import { storedLevel } from "./suppressed.js";

/** How many of each other call's latest records are read, so that a click answers at once in any log. */
const RECORDS_READ = 200;

export function siteLabel(site: Site): string {
  return site.label ?? (site.line ? `${site.file}:${site.line}` : `${site.function}() in ${site.file}`);
}

/** The rule for the function that made the record, if that can be told from the script's others. */
export function functionRule({ logger, callSite }: RecordRow): Site | undefined {
  const label = callSite?.functionLabel;
  if (!label || callSite.file === undefined) return;
  return { logger: logger.name, file: callSite.file, function: callSite.function, label, ...sourceMark(callSite) };
}

/** The rule for the call that made the record, and for its messages of this shape. `rows` is the store's list. */
export function lineRule(origin: Origin, row: RecordRow, shape: string, rows: readonly Row[]): Site | undefined {
  const { logger, callSite } = row;
  if (!callSite?.generated || callSite.file === undefined) return;
  const { line, column } = callSite.generated;
  const level = storedLevel(origin, logger.name, row.level);
  const rule = { logger: logger.name, file: callSite.file, line, column, label: callSite.label, text: shape, level };
  const follows = hasFixedText(shape) && !isLoggedElsewhere(row, shape, rows);
  return { ...rule, ...sourceMark(callSite), ...(!follows && { pinned: true }) };
}

function sourceMark({ isSource }: CallSite): Pick<Site, "source"> {
  return isSource ? { source: true } : {};
}

/** Whether following the shape through the file would take another call too. */
function isLoggedElsewhere(chosen: RecordRow, shape: string, rows: readonly Row[]): boolean {
  const matches = compileShape(shape);
  const read = new Map<CallSite, number>();
  const sightings = new Map<CallSite, Sighting>();
  for (let at = rows.length - 1; at >= 0; at--) {
    const row = rows[at] as Row;
    if (row.marker || row.logger !== chosen.logger || row.source !== chosen.source || row.level > chosen.level)
      continue;
    const { callSite } = row;
    if (!callSite || callSite.generated?.url !== chosen.callSite?.generated?.url) continue;
    const known = sightings.get(callSite);
    if (known) {
      known.first = at;
      continue;
    }
    read.set(callSite, (read.get(callSite) ?? 0) + 1);
    const isReadable = (read.get(callSite) as number) <= RECORDS_READ;
    if (callSite === chosen.callSite || (isReadable && matches(leadingText(readValues(row.json))))) {
      sightings.set(callSite, { callSite, first: at, last: at });
    }
  }
  const own = sightings.get(chosen.callSite as CallSite);
  return !!own && [...sightings.values()].some((other) => areTwoCalls(own, other, shape));
}
