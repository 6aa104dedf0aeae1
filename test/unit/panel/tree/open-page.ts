import { Origin } from "../../../../devtools-panel/model/origin/origin.js";
import { ingest } from "../../../../devtools-panel/model/page/ingest.js";
import { RecordStore } from "../../../../devtools-panel/model/records/record-store.js";
import { PageDocument } from "../../../../devtools-panel/model/records/source.js";
import { lineRule } from "../../../../devtools-panel/model/tree/site-rules.js";

export const SHAPE = "sent *";

/** An origin, and ways to hand it reports as its page would. */
export function openPage() {
  const origin = new Origin("http://shop.test");
  const store = new RecordStore();
  let document = new PageDocument("0");
  let next = 0;
  const report = (members) =>
    ingest([{ id: document.id, kind: "page", records: [], ...members }], { origin, document }, store);
  return {
    origin,
    log(frame, text, level = 20) {
      report({ records: [[next++, next, "shop", level, frame, JSON.stringify({ args: [text] }), 0]] });
      return store.rows.at(-1);
    },
    stop: (...frames) => report({ suppressed: frames.map((frame) => ["shop", `${frame}\n${SHAPE}`, 1]) }),
    report,
    reload() {
      document.isLive = false;
      document = new PageDocument(`${document.id}0`);
      next = 0;
      report({});
      return document;
    },
    ruleFor: (row, shape = SHAPE) => lineRule(origin, row, shape, store.rows),
    sites: () => origin.settings.value.sites,
  };
}
