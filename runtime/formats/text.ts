import { escapeControls } from "../common/escape.js";
import { displayName } from "../common/rules/names.js";
import { framesOf } from "../common/stack-frame.js";
import { shapeOf } from "../common/values/shape.js";
import { messageText, snapshotText } from "../common/values/text.js";
import type { Props, Snapshot, Values } from "../common/values/types.js";
import { fail } from "../core/checks.js";
import type { LogRecord } from "../core/types.js";
import type { Format } from "./format.js";
import { builtInFormat } from "./format.js";

type Slot = (record: LogRecord, values: Values) => string;

const MISSING = "-";
const SLOTS = new Map<string, Slot>([
  ["time", ({ time }) => new Date(time).toISOString()],
  ["level", ({ levelName }) => levelName],
  ["name", ({ name }) => displayName(name)],
  ["message", (_, { args }) => messageText(args.map(withStacks))],
  ["fields", (_, { fields }) => (fields ? snapshotText(withStacks(fields)) : "")],
]);

/**
 * Writes each record as one line of text. The template takes `{time}`, `{level}`, `{name}`, `{message}`, `{fields}`
 * and any field's name; `{fields.name}` is a field called `name`. `{level:8}` pads on the right and `{level:>8}` on
 * the left. `{{` and `}}` are braces. A missing field prints `-`.
 *
 * @example consoleHandler({ format: textFormat("{time} {level:5} [{userId}] {message}") });
 */
export function textFormat(template = "{time} {level:5} {name} {message} {fields}"): Format {
  if (typeof template !== "string") fail(template, "a template, for textFormat");
  const parts = template.split(/(\{\{|\}\}|\{[^{}]*\}|[{}])/).map((part, i) => (i % 2 ? readSlot(part) : () => part));
  const endsWithFields = template.endsWith(" {fields}");
  return builtInFormat((record, values) => {
    const line = parts.map((part) => part(record, values)).join("");
    return endsWithFields && !values.fields ? line.slice(0, -1) : line;
  });
}

function readSlot(token: string): Slot {
  if (token === "{{" || token === "}}") return () => token.charAt(0);
  const [, key = "", side, width = 0] =
    /^\{([^:\s]+)(?::([<>]?)(\d{1,3}))?\}$/.exec(token) ??
    fail(token, "a slot of a template: write {name}, {name:8} or {name:>8}, and double a plain brace");
  const slot = SLOTS.get(key) ?? fieldSlot(key.replace(/^fields\./, ""));
  return (record, values) => escapeControls(slot(record, values))[side === ">" ? "padStart" : "padEnd"](Number(width));
}

function fieldSlot(name: string): Slot {
  return (_, { fields }) => {
    const value = shapeOf(fields).children?.find(([key]) => key === name)?.[1];
    return value === undefined || shapeOf(value).kind === "undefined" ? MISSING : snapshotText(withStacks(value));
  };
}

/** The same snapshot with each error's frames among its members, where its text shows them. */
function withStacks(snapshot: Snapshot): Snapshot {
  if (Array.isArray(snapshot)) return snapshot.map(withStacks);
  if (typeof snapshot !== "object" || !snapshot) return snapshot;
  const copy: Props = Object.fromEntries(Object.entries(snapshot).map(([key, value]) => [key, withStacks(value)]));
  const stack = copy.$type === "error" && framesOf(shapeOf(copy).stack).join(", ");
  return stack ? { ...copy, props: { stack, ...(copy.props as Props) } } : copy;
}
