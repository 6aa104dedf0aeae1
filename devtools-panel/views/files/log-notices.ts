import { exampleOf } from "../../model/files/foreign-levels.js";
import type { ImportedLog } from "../../model/files/log-import.js";
import { describeDamage, describeLevels, describeLog } from "../../model/files/log-notes.js";
import type { Context } from "../context.js";
import type { Action, Notice } from "../notice.js";
import { openLog } from "./open-file.js";

/** The lines above an imported log. */
export function logNotices(context: Context, log: ImportedLog): Notice[] {
  const { choices, numbering } = log.doubts;
  const back: Action = ["Back to live records", () => context.panel.showLog(undefined)];
  const notices: Notice[] = [
    { text: describeLog(log), isWarning: !!describeDamage(log), isLasting: true, actions: [back] },
  ];
  const actions = choices
    .filter((choice) => choice !== numbering)
    .map((choice): Action => {
      const label = choice === "none" ? "Show as numbers" : `Read as ${choice} (${exampleOf(choice)})`;
      return [label, () => openLog(context, log.file, choice)];
    });
  const text = describeLevels(log);
  if (text) notices.push({ text, isWarning: numbering === "none", isLasting: actions.length > 0, actions });
  return notices;
}
