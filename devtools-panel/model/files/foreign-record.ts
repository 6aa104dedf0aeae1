import { isJsonObject, parseJson } from "../../../runtime/common/json.js";
import type { Snapshot, Values } from "../../../runtime/common/values/types.js";
import { withoutEscapes } from "../records/escapes.js";
import type { GivenLevel } from "./foreign-levels.js";
import { isStack, type Members, toError, toFields, toMessage, toSnapshot } from "./foreign-values.js";
import { readAnyTime, type Time } from "./log-time.js";

/** `JSON` is a record with a level that bears no logger's marks. */
export type ForeignFormat = "pino" | "bunyan" | "winston" | "LogTape" | "JSON";

export interface ForeignRecord extends Time {
  format: ForeignFormat;
  level: GivenLevel;
  name: string;
  values: Values;
}

/** pino's `formatters.level` can put the level under any name. */
const LEVEL_KEYS = ["level", "severity", "levelName", "levelLabel", "log.level", "lvl"];
const TIME_KEYS = ["time", "timestamp", "@timestamp", "ts"];
const OWN_TIME_KEYS: Partial<Record<ForeignFormat, string[]>> = {
  winston: ["timestamp", "@timestamp"],
  LogTape: ["@timestamp"],
};
/** Fields that are much the same in every record go last, since a row has room for only a few. */
const ROUTINE_KEYS = ["service", "pid", "hostname", ...TIME_KEYS];
/** The start of pino's line. A logged object's members follow it, and may repeat these names. */
const PINO_HEAD =
  /^\{"level":(?:\d+|"\w+")(?:,"time":(?:\d+|"[^"\\]*"))?(?:,"pid":\d+,"hostname":"[^"\\]*")?(?:,"name":"[^"\\]*")?(?=,)/;

function formatOf(line: Members): ForeignFormat {
  const has = (key: string): boolean => Object.hasOwn(line, key);
  const isNamed = typeof line.level === "string";
  if ((line.v === 0 || line.v === "0") && has("msg") && has("hostname")) return "bunyan";
  if (isNamed && has("@timestamp") && has("logger")) return "LogTape";
  // A winston app may add these two itself. pino starts each line with the level.
  const isWinstons = isNamed && has("message") && !has("time") && Object.keys(line)[0] !== "level";
  if (has("pid") && has("hostname") && !isWinstons) return "pino";
  if (!isNamed) return has("msg") ? "pino" : "JSON";
  const hasPinosTime = !has("timestamp") && !Number.isNaN(readAnyTime(line.time).time);
  return hasPinosTime || (has("msg") && !has("message")) ? "pino" : "winston";
}

/** pino writes the message last, under any `messageKey`. This finds a key other than the usual two. */
export function findMessageKey(lines: Members[]): string | undefined {
  if (lines.some((line) => "msg" in line || "message" in line)) return;
  const counts = new Map<string, number>();
  for (const line of lines) {
    const key = Object.keys(line).at(-1) ?? "";
    const isTaken = [...LEVEL_KEYS, ...ROUTINE_KEYS, "name", "module"].includes(key);
    if (!isTaken && typeof line[key] === "string") counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return [...counts].find(([, count]) => count > lines.length / 2)?.[0];
}

/** Reads a record of another logger, given as parsed and as text. Without a level, it is no record. */
export function readForeignRecord(parsed: Members, text: string, messageKey?: string): ForeignRecord | undefined {
  const line = /[:,[]\s*-?\d{16}/.test(text) ? parseExactly(text) : parsed;
  const head = parseJson(`${PINO_HEAD.exec(text)?.[0] ?? "{"}}`) as Members;
  // `JSON.parse` keeps the last of two members with one name, but the first is the logger's own.
  const own = { ...line, ...head };
  const format = formatOf(own);
  const rest = { ...line };
  const take = (key: string): unknown => {
    if (own[key] === rest[key]) delete rest[key];
    return own[key];
  };
  const takeText = (key: string): string => (typeof own[key] === "string" ? (take(key) as string) : "");
  const hoist = (key: string): void => {
    const inner = own[key];
    if (!isJsonObject(inner) || Object.keys(inner).some((name) => Object.hasOwn(rest, name))) return;
    delete rest[key];
    for (const [name, value] of Object.entries(inner)) {
      // Defined, since assigning to `__proto__` would lose it.
      Object.defineProperty(rest, name, { value, enumerable: true, writable: true, configurable: true });
      if (format === "winston" && name !== "__proto__") own[name] ??= value;
    }
  };

  const isPinos = format === "pino" || format === "bunyan";
  const levelKeys = isPinos ? LEVEL_KEYS : ["levelName", ...LEVEL_KEYS];
  const levelKey = levelKeys.find((key) => readLevel(own[key]) !== undefined);
  if (!levelKey) return;
  const level = { level: readLevel(take(levelKey)) as string | number, isPinos };
  if (format === "bunyan") take("v");
  // `format.metadata` moves the timestamp, the label and the stack too.
  if (format === "winston") hoist("metadata");

  let time = readAnyTime(undefined);
  for (const key of OWN_TIME_KEYS[format] ?? TIME_KEYS) {
    time = readAnyTime(own[key]);
    if (Number.isNaN(time.time)) continue;
    // A time whose zone is assumed also stays as it was written.
    if (time.hasZone) take(key);
    break;
  }

  let names: unknown[];
  if (format === "LogTape") names = [take("logger")].flat();
  else if (format === "winston") names = [takeText("label") || own.service, takeText("module")];
  else names = [takeText("name") || takeText("logger"), takeText("module")];
  const name = names.filter((part) => typeof part === "string" && part).join(".");

  const keys = format === "winston" || format === "LogTape" ? ["message"] : ["msg", "message"];
  const key = format === "bunyan" ? "msg" : Object.keys(line).findLast((each) => keys.includes(each));
  const message = take(key ?? messageKey ?? "msg");
  // winston, and pino in a browser, spread a logged error over the record.
  const isSpreadError = format !== "LogTape" && isStack(own.stack);
  const args = isSpreadError ? withError(message, rest) : asArguments(message);
  if (format === "LogTape") hoist("properties");
  return { format, level, ...time, name, values: withFields(args, rest) };
}

function readLevel(given: unknown): string | number | undefined {
  if (typeof given === "number") return given >= 0 && given < 1e9 ? given : undefined;
  // winston's `colorize` wraps the level in colour codes.
  const name = typeof given === "string" ? withoutEscapes(given).trim().toLowerCase() : "";
  if (/^\d{1,9}$/.test(name)) return Number(name);
  // Rules give these words another meaning.
  if (["off", "silent", "inherit"].includes(name)) return `${name}_`;
  return name && name.length <= 100 ? name : undefined;
}

/** Keeps whole numbers that a double would round, such as ids, where the browser gives their text. */
function parseExactly(text: string): Members {
  return JSON.parse(text, (_, value, context?: { source?: string }) => {
    const digits = context?.source ?? "";
    return /^-?\d{16,}$/.test(digits) && digits !== `${value}` ? BigInt(digits) : value;
  });
}

function asArguments(message: unknown): Snapshot[] {
  if (message === undefined) return [];
  return [typeof message === "string" ? toMessage(message) : toSnapshot(message)];
}

/** Moves the error's members out of `rest`. */
function withError(message: unknown, rest: Members): Snapshot[] {
  const members: Members = {};
  for (const key of ["stack", "cause"]) {
    if (Object.hasOwn(rest, key)) members[key] = rest[key];
    delete rest[key];
  }
  const error = toError(members);
  if (rest.type === error.name) delete rest.type;
  if (message === error.message || message === undefined) return [error];
  // With an argument after it, the message would be read as a format string.
  return [...asArguments(typeof message === "string" ? message.replaceAll("%", "%%") : message), error];
}

function withFields(args: Snapshot[], rest: Members): Values {
  for (const key of ROUTINE_KEYS) {
    if (!Object.hasOwn(rest, key)) continue;
    const value = rest[key];
    delete rest[key];
    rest[key] = value;
  }
  return Object.keys(rest).length ? { args, fields: toFields(rest) } : { args };
}
