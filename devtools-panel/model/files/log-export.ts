import { escapeControls } from "../../../runtime/common/escape.js";
import { nameOfLevel } from "../../../runtime/common/rules/levels.js";
import { displayName } from "../../../runtime/common/rules/names.js";
import { framesOf } from "../../../runtime/common/stack-frame.js";
import { toJsonLine } from "../../../runtime/common/values/json-line.js";
import { shapeOf } from "../../../runtime/common/values/shape.js";
import { snapshotText } from "../../../runtime/common/values/text.js";
import { MAX_DEPTH, type Snapshot, type Values } from "../../../runtime/common/values/types.js";
import { inNextTask } from "../common/next-task.js";
import { consoleFactsOf } from "../records/console-facts.js";
import { withoutEscapes } from "../records/escapes.js";
import { groupsAround, renumbered } from "../records/groups.js";
import { isReadLater, type RecordRow, readValues, valuesText } from "../records/row.js";

const ROWS_PER_TASK = 2000;

export function levelNameOf({ source, level }: RecordRow): string {
  return nameOfLevel(source.rules.levels, level);
}

export function rowAsJson(row: RecordRow): string {
  const { time, level, logger, callSite, source } = row;
  const place = { site: callSite?.text, unmapped: !!callSite?.doubt || undefined };
  const facts = { time, level, levelName: levelNameOf(row), name: logger.name, ...place };
  const write = (json: string): string => {
    const values = readValues(json);
    const late = isReadLater(row, values) || undefined;
    const console = values.console && renumbered(row, consoleFactsOf(values));
    return toJsonLine({ ...facts, frame: source.label || undefined }, { ...values, late, console });
  };
  try {
    return write(row.json);
  } catch {
    // A page can send values nested more deeply than JSON can be written.
    return write("");
  }
}

/** The stack of each error in a value. One inside another is headed by where it sits, like `cause` or `errors.0`. */
function stackLines(value: Snapshot | undefined, path?: string[], depth = 0): string[] {
  if (typeof value !== "object" || depth > MAX_DEPTH) return [];
  const { kind, text, stack, children = [] } = shapeOf(value);
  const stackFrames = kind === "error" ? framesOf(stack) : [];
  const heading = path ? `[${path.join(".")}] ${text}` : text;
  const own = stackFrames.length ? [heading, ...stackFrames.map((line) => `  ${line}`)] : [];
  const above = kind === "error" ? [] : path;
  const inner = ([key, child]: [Snapshot, Snapshot]): string[] =>
    stackLines(child, above && [...above, snapshotText(key).slice(0, 100)], depth + 1);
  return own.concat(children.flatMap(inner));
}

export function rowAsLine(row: RecordRow, values: Values = readValues(row.json)): string {
  const head = [
    Number.isNaN(row.time) ? "(no time)" : new Date(row.time).toISOString(),
    levelNameOf(row).padEnd(5),
    row.source.label && `[${row.source.label}]`,
    displayName(row.logger.name),
    "  ".repeat(groupsAround(row).length) + valuesText(values),
    row.callSite?.label && `(${row.callSite.label})`,
  ];
  return escapeControls(head.filter(Boolean).join(" "));
}

/** One line, then its trace and the stacks of its errors, indented. */
export function rowAsText(row: RecordRow): string {
  const values = readValues(row.json);
  const stacks = row.json.includes('"stack"') ? [...values.args, values.fields].flatMap((arg) => stackLines(arg)) : [];
  const trace = framesOf(consoleFactsOf(values).stack);
  return [
    rowAsLine(row, values),
    ...[...trace, ...stacks].map((line) => escapeControls(`  ${withoutEscapes(line)}`)),
  ].join("\n");
}

/** In parts, since a million records are too many for one task or one string. */
export async function exportRows<T>(rows: T[], write: (row: T) => string): Promise<Blob> {
  const parts: Blob[] = [];
  for (let at = 0; at < rows.length; at += ROWS_PER_TASK) {
    parts.push(new Blob(rows.slice(at, at + ROWS_PER_TASK).map((row) => `${write(row)}\n`)));
    await new Promise<void>(inNextTask);
  }
  return new Blob(parts);
}
