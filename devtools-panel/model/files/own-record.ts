import { cite } from "../../../runtime/common/files/file-error.js";
import { isJsonObject } from "../../../runtime/common/json.js";
import { levelFromWire } from "../../../runtime/common/protocol.js";
import { builtInLevels, findLevel, type Levels } from "../../../runtime/common/rules/levels.js";
import { isFromNewerVersion } from "../../../runtime/common/settings/stamps.js";
import { messageText } from "../../../runtime/common/values/text.js";
import type { Snapshot, Values } from "../../../runtime/common/values/types.js";
import { MAX_LEVELS } from "../records/limits.js";
import { type Members, toSnapshot } from "./foreign-values.js";
import { readExactTime } from "./log-time.js";

/** The members of a record in format 1. Any other becomes a field. */
const MEMBERS = new Set([
  ...["version", "time", "level", "levelName", "name", "message", "fields", "args"],
  ...["late", "rewound", "unfiltered", "site", "unmapped", "frame", "console"],
]);
const FOREIGN_MARKS = ["msg", "hostname", "@timestamp", "timestamp"];
const BUILT_IN = builtInLevels();

export interface LogRecord {
  /** `NaN` if it has none. */
  time: number;
  level: number;
  name: string;
  site?: string;
  isUnmapped?: boolean;
  frame?: string;
  values: Values;
}

/** Whether a record is in Loggrove's format. Another logger's may have a field called `version`, `args` or `fields`. */
export function isOwnRecord(line: Members, isAmongForeign: boolean): boolean {
  const { version, level, levelName, args, message } = line;
  if (typeof version === "number" && typeof levelName === "string" && Array.isArray(args)) return true;
  // The rest is for records that leave out optional members, which Loggrove itself never does.
  if (hasOwnMark(line)) return true;
  if (isAmongForeign || FOREIGN_MARKS.some((key) => key in line) || !("name" in line)) return false;
  if (args !== undefined) return message === undefined || (Array.isArray(args) && message === messageText(args));
  if (typeof line.name !== "string" || !Object.keys(line).every((key) => MEMBERS.has(key))) return false;
  if (Number.isNaN(readExactTime(line.time))) return false;
  if (typeof level !== "number") return findLevel(BUILT_IN, level ?? levelName) !== undefined;
  // Loggrove's 30 is pino's 40, so a number alone does not tell.
  return levelName === undefined ? version === 1 : (findLevel(BUILT_IN, levelName) ?? level) === level;
}

/** Whether it has all that format 1 requires, and a version or a level's name that shows whose numbers it uses. */
function hasOwnMark(line: Members): boolean {
  const { version, level, levelName, args, message } = line;
  // In another logger's record those are fields. pino starts with the level, and bunyan always has `msg`.
  if (Object.keys(line)[0] === "level" || "msg" in line) return false;
  const hasText = args === undefined ? typeof message === "string" : Array.isArray(args);
  if (!hasText || typeof line.name !== "string" || Number.isNaN(readExactTime(line.time))) return false;
  if (version === 1) return findLevel(BUILT_IN, level ?? levelName) !== undefined;
  return typeof level === "number" && typeof levelName === "string" && findLevel(BUILT_IN, levelName) === level;
}

/** Reads a record in format 1, and adds its level to `levels` if that is the app's own. */
export function readOwnRecord(line: Members, levels: Levels, reject: (cause: string) => never): LogRecord {
  if (isFromNewerVersion(line)) reject(`it is in format ${line.version}, from a newer Loggrove.`);
  const wrong = (key: string, expected: string): never =>
    reject(key in line ? `“${key}” must be ${expected}, not ${cite(line[key])}.` : `“${key}” is missing.`);
  const text = (key: string): string => {
    const value = line[key] ?? "";
    return typeof value === "string" ? value : wrong(key, "text");
  };

  if (line.version !== undefined && line.version !== 1) wrong("version", "1");
  const time = readExactTime(line.time);
  if (Number.isNaN(time) && line.time !== null) wrong("time", "a time with its zone, like 2026-03-01T12:00:00Z");

  const levelName = text("levelName").trim().toLowerCase();
  const level =
    findLevel(levels, line.level ?? levelName) ??
    wrong("level" in line || !levelName ? "level" : "levelName", "a number or a level's name");
  // An imported level of another logger may be named by that logger's number.
  const isName = levelName && levelName.length <= 100 && levelName !== "inherit" && levelName !== `${level}`;
  if (isName && levels[levelName] === undefined && Object.keys(levels).length < MAX_LEVELS) levels[levelName] = level;

  if (typeof line.name !== "string") wrong("name", "text");
  if (!Array.isArray(line.args) && (line.args !== undefined || line.message === undefined)) wrong("args", "a list");
  const args = (line.args ?? [text("message")]) as Snapshot[];
  const given = line.fields ?? {};
  if (!isJsonObject(given)) return wrong("fields", "an object");
  const fields = withUnknownMembers(given, line);
  const values: Values = Object.keys(fields).length ? { args, fields: fields as Snapshot } : { args };
  for (const mark of ["late", "rewound", "unfiltered"] as const) if (line[mark] === true) values[mark] = true;
  // Checked where it is read, as that of a page is.
  if (isJsonObject(line.console)) values.console = line.console;
  const place = { site: text("site"), isUnmapped: line.unmapped === true, frame: text("frame") };
  return { time, level: levelFromWire(level), name: text("name"), ...place, values };
}

function withUnknownMembers(fields: Members, line: Members): Members {
  const unknown = Object.keys(line).filter((key) => !MEMBERS.has(key));
  if (!unknown.length) return fields;
  const isWrapped = fields.$type === "object" && isJsonObject(fields.props);
  const known = isWrapped ? (fields.props as Members) : fields;
  const added = unknown.map((key) => [Object.hasOwn(known, key) ? `${key} (record)` : key, toSnapshot(line[key])]);
  const props = { ...known, ...Object.fromEntries(added) };
  return isWrapped || "$type" in props ? { ...(isWrapped && fields), $type: "object", props } : props;
}
