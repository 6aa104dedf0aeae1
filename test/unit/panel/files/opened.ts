import { expect } from "vitest";
import { exportRows, levelNameOf, rowAsJson } from "../../../../devtools-panel/model/files/log-export.js";
import { importLog } from "../../../../devtools-panel/model/files/log-import.js";
import { describeLevels, describeLog } from "../../../../devtools-panel/model/files/log-notes.js";
import { readValues } from "../../../../devtools-panel/model/records/row.js";
import { messageText } from "../../../../runtime/common/values/text.js";

function recordsOf({ store }) {
  return store.rows.map((row) => {
    const { args, fields = {} } = readValues(row.json);
    const { time, level, logger } = row;
    return { time, level, levelName: levelNameOf(row), name: logger.name, message: messageText(args), args, fields };
  });
}

/** Imports a log, and checks that its export opens as the same records. */
export async function opened(content, options) {
  const log = await importLog(new File([content].flat(), "app.log"), options);
  const records = recordsOf(log);
  const exported = await exportRows(log.store.rows, rowAsJson);
  expect(recordsOf(await importLog(new File([exported], "again.jsonl")))).toEqual(records);
  const column = (key) => records.map((record) => record[key]);
  return { ...log, records, column, notice: describeLog(log), levelNotice: describeLevels(log) };
}
