import { Origin } from "../../../../devtools-panel/model/origin/origin.js";
import { compileQuery } from "../../../../devtools-panel/model/query/compile.js";
import { regexEngineLoaded } from "../../../../devtools-panel/model/query/regex.js";
import { createRecord } from "../../../../devtools-panel/model/records/row.js";
import { createSource, PageDocument } from "../../../../devtools-panel/model/records/source.js";
import { builtInLevels } from "../../../../runtime/common/rules/levels.js";
import { Reading } from "../../../../runtime/common/values/read.js";
import { snapshotValues } from "../../../../runtime/common/values/snapshot.js";

await regexEngineLoaded;

export const NOW = 1_800_000_000_000;
export const LEVELS = Object.assign(builtInLevels(), { verbose: 15 });

const origin = new Origin("http://shop.test");
const document = new PageDocument("");

export function row(name, level, args, { fields = {}, age = 0, site = "", kind = "page", label = "" } = {}) {
  return createRecord({
    order: NOW - age,
    time: NOW - age,
    level,
    logger: origin.tree.see(name),
    source: createSource(kind, label, document),
    callSite: site ? document.callSiteOf(site) : undefined,
    json: JSON.stringify(snapshotValues(new Reading({ args, fields }, { running: [] }))),
    isLate: false,
  });
}

export function testOf(query) {
  return compileQuery(query, LEVELS).testAt(NOW);
}
