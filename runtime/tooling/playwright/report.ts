// The log as people read it: in attachments, and in the messages of failures. A page's text cannot start a line.

import { escapeControls } from "../../common/escape.js";
import { METHOD_LEVELS } from "../../common/rules/levels.js";
import { framesOf } from "../../common/stack-frame.js";
import { toJsonLine } from "../../common/values/json-line.js";
import type { Values } from "../../common/values/types.js";
import type { LogRecord } from "../../core/types.js";
import { valuesFormatOf } from "../../formats/format.js";
import { textFormat } from "../../formats/text.js";
import type { Line, TestLog } from "./test-log.js";
import type { TestRecord } from "./types.js";

const MAX_LISTED = 10;
const MAX_LISTED_LENGTH = 500;
const MARKS = { rewound: "suppressed", late: "read later", unfiltered: "unfiltered" } as const;

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** What the log lacks, a sentence for each cause. */
function notesOf({ counts: { dropped, muted, withheld }, hasOldRuntime, isStripped, silentPages }: TestLog): string[] {
  return [
    dropped && `${counted(dropped, "record")} dropped, by a limit or with a page that had gone.`,
    muted && `${counted(muted, "call")} muted by the rules, and left out.`,
    withheld && `${counted(withheld, "call")} of the debug package left out. A rule must switch those on.`,
    hasOldRuntime && "The app's Loggrove is too old to hand over suppressed calls. A rule must switch those on.",
    isStripped && "The app was built with strip, so the calls that it removed are missing.",
    silentPages.size && "A page did not answer, so its last records may be missing.",
  ].filter((note) => typeof note === "string");
}

/** Level, logger, message and fields, and then what else is known. */
function textOf({ json }: Line): string {
  const record: TestRecord & Values = JSON.parse(json);
  const values = { args: record.args, ...(Object.keys(record.fields ?? {}).length > 0 && { fields: record.fields }) };
  const write = valuesFormatOf(textFormat("{level:5} {name} {message} {fields}"));
  const marks = Object.entries(MARKS).flatMap(([key, mark]) => (key in record ? mark : []));
  const trace = framesOf(`${record.console?.stack ?? ""}`);
  const notes = [record.frame, ...marks, ...(trace.length ? trace : [record.site])].filter(Boolean).join("; ");
  // Playwright takes a line of a message that ends in a place and `)` for a frame of its stack.
  return `${write?.(record as unknown as LogRecord, values)}${notes && ` [${escapeControls(notes)}]`}`;
}

export function logAsText(log: TestLog): string {
  const text = notesOf(log).map((note) => `# ${note}`);
  const lines = log.lines();
  let shown: string | undefined;
  for (const line of lines) {
    if (line.address && line.address !== shown) text.push(`# ${escapeControls(line.address)}`);
    shown = line.address ?? shown;
    text.push(`${line.record.time ?? "(no time)"} ${textOf(line)}`);
  }
  if (!lines.length) text.push("# No records.");
  return `${text.join("\n")}\n`;
}

/** A log in format 1. What it lacks comes first, in records of the logger `loggrove`. */
export function logAsJsonLines(log: TestLog): string {
  const lines = log.lines();
  const time = lines[0] ? Date.parse(lines[0].record.time) : Date.now();
  const facts = { time, level: METHOD_LEVELS.info, levelName: "info", name: "loggrove" };
  const notes = [...notesOf(log), ...(lines.length ? [] : ["No records."])];
  const all = [...notes.map((note) => toJsonLine(facts, { args: [note] })), ...lines.map(({ json }) => json)];
  return `${all.join("\n")}\n`;
}

function listed(lines: Line[]): string[] {
  return lines.map(textOf).map((text) => `  ${text.slice(0, MAX_LISTED_LENGTH)}${text[MAX_LISTED_LENGTH] ? "…" : ""}`);
}

/** The message for the records that fail a test, if there are any. It names each of them only once. */
export function describeFailures(log: TestLog): string | undefined {
  const { lines, dropped } = log.takeFailures();
  const count = lines.length + dropped;
  if (!count) return;
  const shown = listed(lines.slice(0, MAX_LISTED));
  return [
    `Loggrove: the page logged ${counted(count, "unexpected record")}:`,
    ...shown,
    ...(count > shown.length ? [`  and ${(count - shown.length).toLocaleString("en")} more`] : []),
    "To allow one, mute it in the rules, or expect it with logs.waitFor().",
  ].join("\n");
}

export function describeTimeout(log: TestLog, wanted: string, timeout: number, candidates: Line[]): string {
  const latest = candidates.slice(-MAX_LISTED);
  return [
    `Loggrove: no record matched ${wanted} within ${timeout} ms.`,
    latest.length ? `The last ${latest.length} of ${counted(candidates.length, "record")}:` : "No records came.",
    ...listed(latest),
    ...notesOf(log),
  ].join("\n");
}
