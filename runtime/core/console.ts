import { displayName, hueOf } from "../common/rules/names.js";
import type { DraftRecord } from "./hook.js";
import type { LogRecord } from "./types.js";

/** Prints the level and the coloured name, then the app's own objects, so that they stay live in the Console. */
export function printRecord(record: LogRecord & Pick<DraftRecord, "wait">): void {
  const print = (): void => {
    const args = [...record.args];
    // Substitutions work only in the first argument, so the app's format string joins ours. A lone string is not one.
    const format = typeof args[0] === "string" && args.length > 1 ? ` ${args.shift()}` : "";
    if (Object.keys(record.fields).length) args.push(record.fields);
    // Low levels go to `log`, because Chromium's Console hides `debug` until Verbose is ticked.
    console[record.level < 30 ? "log" : record.level < 40 ? "warn" : "error"](
      `%s %c%s%c${format}`,
      record.levelName,
      `color:oklch(.6 .15 ${hueOf(record.name)})`,
      displayName(record.name),
      "",
      ...args,
    );
  };
  if (record.wait) record.wait(print);
  else print();
}
