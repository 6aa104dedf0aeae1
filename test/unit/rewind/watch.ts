import { Connection } from "../../../devtools-panel/model/page/connection.js";
import { readReply } from "../../../devtools-panel/model/page/read-reply.js";
import { readValues, valuesText } from "../../../devtools-panel/model/records/row.js";
import { Tap } from "../../../runtime/agent/tap.js";
import { applySettings } from "../../../runtime/core/mirror.js";
import { hook } from "../core/fresh-tree.js";
import { openDatabase } from "../panel/saved/fresh-database.js";

/** Joins the test's tree to a panel's model, as an agent and a link would. */
export function watch() {
  const tap = new Tap(hook, { kind: "page", label: "" }, () => {}, { rewinds: true });
  const connection = new Connection({}, openDatabase(), { preservesLog: () => true, inspected: () => undefined });
  const { page, store, rewind } = connection;
  const origin = connection.originOf("http://shop.test");
  page.origin.value = origin;
  page.askToRewind = (request) => tap.rewinder.run(request);

  const pull = (inspect?) => {
    do {
      const reports = [tap.report(inspect)].filter(Boolean);
      const reply = { document: "1", url: "", foreignFrames: 0, handover: [], reports, maps: [], more: false };
      connection.receive(page, origin, readReply(JSON.stringify(reply)));
    } while (tap.isWaiting);
    return store.rows;
  };
  const textOf = (row) => (row.marker ? `(${row.text})` : valuesText(readValues(row.json)));
  return {
    tap,
    origin,
    rewind,
    store,
    pull,
    texts: () => pull().map(textOf),
    rowOf: (text) => pull().find((row) => textOf(row) === text),
    save: (settings) => applySettings(hook, { version: 1, ...settings }),
  };
}
