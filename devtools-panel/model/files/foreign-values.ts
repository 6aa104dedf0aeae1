import { isJsonObject } from "../../../runtime/common/json.js";
import { framesOf } from "../../../runtime/common/stack-frame.js";
import { MAX_RECORD, type Props, type Snapshot, type Tagged } from "../../../runtime/common/values/types.js";

export type Members = Record<string, unknown>;
type ErrorSnapshot = Extract<Tagged, { $type: "error" }>;

/** pino and bunyan append the stack of each cause to the error's own. */
const CAUSE = /^caused by: /i;
const V8_FRAME = /^\s+at /;

/** Another logger's JSON as a snapshot: its errors become errors again, and its own `$type` members stay data. */
export function toSnapshot(value: unknown): Snapshot {
  if (typeof value === "bigint") return { $type: "bigint", text: `${value}` };
  if (Array.isArray(value)) return value.map(toSnapshot);
  if (!isJsonObject(value)) return value as Snapshot;
  return isError(value) ? toError(value) : toFields(value);
}

export function toFields(members: Members): Snapshot {
  const props = toProps(members);
  return Object.hasOwn(props, "$type") ? { $type: "object", props } : props;
}

/** An export writes a message twice, and must still fit in a line. */
export function toMessage(text: string): Snapshot {
  const more = text.length - MAX_RECORD;
  return more > 0 ? { $type: "string", text: text.slice(0, MAX_RECORD), more } : text;
}

export function isStack(value: unknown): value is string {
  return typeof value === "string" && framesOf(value).length > 0;
}

function toProps(members: Members): Props {
  const props = { ...members };
  for (const key of Object.keys(props)) props[key] = toSnapshot(props[key]);
  return props as Props;
}

/** Only a stack's frames are shown, so other text under that name must stay a plain member. */
function isError({ stack, message, msg, name, type }: Members): boolean {
  if (typeof stack !== "string" || typeof (message ?? msg ?? name ?? type) !== "string") return false;
  return isStack(stack) || stack === `${name ?? type}: ${message ?? msg}`;
}

/** From an object with a `stack`. What it does not say of the error is taken from the stack's first line. */
export function toError(members: Members): ErrorSnapshot {
  const { stack, ...rest } = members;
  const [own = "", ...causes] = splitStack(stack as string);
  const error = errorFromStack(own);
  const take = (...keys: string[]): string | undefined => {
    const key = keys.find((each) => typeof rest[each] === "string");
    const text = key && (rest[key] as string);
    if (key) delete rest[key];
    return text;
  };
  error.name = take("name", "type") ?? error.name;
  if (rest.type === error.name) delete rest.type;
  const message = take("message", "msg") ?? error.message;
  // pino also appends each cause's message.
  if (!causes.length || !error.message || !message.startsWith(`${error.message}: `)) error.message = message;

  const { aggregateErrors, ...others } = rest;
  const props = toProps(aggregateErrors && !rest.errors ? { ...others, errors: aggregateErrors } : rest);
  const cause = causes.reduceRight<Snapshot | undefined>(
    (inner, text) => ({ ...errorFromStack(text), ...(inner && { props: { cause: inner } }) }),
    undefined,
  );
  if (cause) props[Object.hasOwn(props, "cause") ? "caused by" : "cause"] = cause;
  return Object.keys(props).length ? { ...error, props } : error;
}

function splitStack(stack: string): string[] {
  const stacks: string[][] = [[]];
  for (const line of stack.split("\n")) {
    const current = stacks.at(-1) as string[];
    // A message can hold those words too, but no frame comes before it.
    if (CAUSE.test(line) && V8_FRAME.test(current.at(-1) ?? "")) stacks.push([line.replace(CAUSE, "")]);
    else current.push(line);
  }
  return stacks.map((lines) => lines.join("\n"));
}

function errorFromStack(stack: string): ErrorSnapshot {
  const [firstFrame] = framesOf(stack);
  const heading = (firstFrame ? stack.slice(0, stack.indexOf(firstFrame)) : stack).trim();
  const [, name = "Error", message = ""] = /^([\w$.]+)(?: \[\w+\])?(?:: (.*)|:?)$/s.exec(heading) ?? [
    "",
    "Error",
    heading,
  ];
  return { $type: "error", name, message, stack };
}
