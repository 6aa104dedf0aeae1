// A rule that was made from a stack frame is in the coordinates of the served script. Once the build plugin places the
// call, the rule may miss it, and is rewritten in those of the source.

import { compileShape } from "../../../runtime/common/rules/shape.js";
import { isAtSite } from "../../../runtime/common/settings/sites.js";
import type { Site } from "../../../runtime/common/settings/types.js";
import { leadingText } from "../../../runtime/common/values/leading-text.js";
import type { Origin } from "../origin/origin.js";
import type { CallSite } from "../records/call-site.js";
import { type RecordRow, type Row, readValues } from "../records/row.js";
import { isSameFile } from "../records/script-urls.js";
import { replaceSite } from "../saved/edits.js";

const examined = new WeakSet<CallSite>();

/** Takes records that have just come, and so have got past the rules. */
export function carryRulesOver(origin: Origin, rows: Row[]): void {
  if (!origin.settings.peek().sites?.some(({ source }) => !source)) return;
  for (const row of rows) {
    if (row.marker || !row.callSite?.isSource || examined.has(row.callSite)) continue;
    examined.add(row.callSite);
    for (const rule of origin.settings.peek().sites ?? []) {
      const carried = inSource(rule, row, row.callSite);
      if (carried) origin.edit(replaceSite(rule, carried));
    }
  }
}

/** The rule as it would be made now, if it was made for this record's call and misses it. */
function inSource(rule: Site, row: RecordRow, callSite: CallSite): Site | undefined {
  const { generated, file, label, version, stackFrame } = callSite;
  if (rule.source || rule.logger !== row.logger.name || !generated || !file || isAtSite(stackFrame, rule)) return;
  if (!isSameFile(rule.file, file)) return;
  if (!rule.line) return rule.function === callSite.function ? { ...rule, file, source: true } : undefined;
  if (rule.text && !compileShape(rule.text)(leadingText(readValues(row.json)))) return;
  const { line, column } = generated;
  const follows = rule.text && !rule.pinned;
  // The label came through a source map. It has no column, so the call must be alone on its line.
  const isAlone = typeof version === "object" && version.filter((call) => call.line === line).length === 1;
  if (follows || (rule.label === label && isAlone)) return { ...rule, file, line, column, label, source: true };
}
