import { isJsonObject, parseJson, toJson } from "../../../runtime/common/json.js";
import { levelFromWire } from "../../../runtime/common/protocol.js";
import type { Levels } from "../../../runtime/common/rules/levels.js";
import { builtInLevels, findLevel } from "../../../runtime/common/rules/levels.js";
import { isFromNewerVersion } from "../../../runtime/common/settings/stamps.js";
import type { Snapshot, Values } from "../../../runtime/common/values/types.js";
import { Origin } from "../origin/origin.js";
import { clipName, clipSite, MAX_LEVELS } from "../records/limits.js";
import { RecordStore } from "../records/record-store.js";
import { RecordView } from "../records/record-view.js";
import { createRecord, type Row } from "../records/row.js";
import { createSource, layersFrom, PageDocument, type Source } from "../records/source.js";
import { cite, FileError } from "./file-error.js";
import { readLines } from "./read-lines.js";

const MAX_MEGABYTES = 256;
/** Several times what the largest record takes. */
const MAX_LINE_MEGABYTES = 8;
const NOT_JSON = "this is not valid JSON. A log has one whole record on each line.";
/** A time without a zone would mean something else on each machine. */
const ISO_TIME = /^((?:[+-]\d\d)?\d{4}-\d\d-(\d\d))[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/;

export interface ImportedLog {
  origin: Origin;
  store: RecordStore;
  view: RecordView;
  /** The number of the last line, if it was cut off and left out. */
  cutLine: number | undefined;
}

interface Line {
  time: number;
  level: number;
  name: string;
  site: string;
  frame: string;
  values: Values;
}

/** Reads a log in format 1. It throws a `FileError` for anything wrong but a cut-off last line. */
export async function importLog(file: File): Promise<ImportedLog> {
  const origin = new Origin(file.name);
  const store = new RecordStore();
  const document = new PageDocument("");
  const levels = builtInLevels();
  const sources = new Map<string, Source>([["", createSource("page", "", document)]]);
  let lowest = 5;
  let number = 0;
  let cutLine: number | undefined;
  let order = -Number.MAX_VALUE;
  const reject = (cause: string, line = number): never => {
    throw new FileError(file.name, line, cause);
  };

  for await (const lines of readLines(file, MAX_MEGABYTES)) {
    const rows: Row[] = [];
    for (const raw of lines) {
      number++;
      const text = raw.trim();
      if (!text) continue;
      if (cutLine) reject(NOT_JSON, cutLine);
      if (text.length > MAX_LINE_MEGABYTES * 2 ** 20) reject(`a line holds at most ${MAX_LINE_MEGABYTES} MB.`);
      const parsed = parseJson(text);
      if (parsed === undefined) {
        if (!text.startsWith("{")) reject(NOT_JSON);
        cutLine = number;
        continue;
      }
      const { time, level, name, site, frame, values } = readLine(parsed, levels, reject);
      const source = sources.get(frame) ?? createSource("frame", frame, document);
      sources.set(frame, source);
      const logger = origin.tree.see(name);
      origin.tree.countRecord(logger);
      lowest = Math.min(lowest, level);
      // The file's own order stands, whatever its clocks did.
      order = Math.max(order, time);
      const callSite = site ? document.callSiteOf(site) : undefined;
      const json = stringify(values) ?? reject("its values are nested too deeply.");
      rows.push(createRecord({ order, time, level, logger, source, callSite, json, isLate: false }, values));
    }
    store.add(rows);
  }
  if (!store.records.peek()) {
    throw new FileError(file.name, cutLine, cutLine ? NOT_JSON : "it holds no records.");
  }

  const rules = layersFrom({ levels, code: [{ name: "", level: lowest }], scopes: [] });
  for (const source of sources.values()) source.rules = rules;
  for (const [id, source] of sources) origin.sources.set(id, source);
  origin.main = sources.get("");
  origin.tree.commit();
  return { origin, store, view: new RecordView(store), cutLine };
}

function stringify(values: Values): string | undefined {
  try {
    return toJson(values);
  } catch {
    return undefined;
  }
}

/** `NaN` for what is not a time, or might be read as another than was meant. */
function readTime(given: unknown): number {
  // A smaller number may as well count seconds as milliseconds.
  if (typeof given === "number") return given >= 1e11 ? new Date(given).getTime() : Number.NaN;
  const text = typeof given === "string" ? given.trim().toUpperCase() : "";
  const [, date, day] = ISO_TIME.exec(text) ?? [];
  // Engines roll 30 February over into March.
  const isReal = date && (Number(day) <= 28 || new Date(date).getUTCDate() === Number(day));
  return isReal ? Date.parse(text) : Number.NaN;
}

function readLine(line: unknown, levels: Levels, reject: (cause: string) => never): Line {
  if (!isJsonObject(line)) return reject(`${cite(line)} is not a record. A log has one JSON object on each line.`);
  if (isFromNewerVersion(line)) reject(`it is in format ${line.version}, from a newer Loggrove.`);
  if ("presets" in line) reject("this is a preset file. Import it under Presets.");
  const wrong = (key: string, expected: string): never =>
    reject(key in line ? `“${key}” must be ${expected}, not ${cite(line[key])}.` : `“${key}” is missing.`);
  const text = (key: string): string => {
    const value = line[key] ?? "";
    return typeof value === "string" ? value : wrong(key, "text");
  };

  if (line.version !== undefined && line.version !== 1) wrong("version", "1");
  const time = readTime(line.time);
  if (Number.isNaN(time)) wrong("time", "a time with its zone, like 2026-03-01T12:00:00Z");

  const levelName = text("levelName").trim().toLowerCase();
  const level =
    findLevel(levels, line.level ?? levelName) ??
    wrong("level" in line || !levelName ? "level" : "levelName", "a number or a level's name");
  const isNewName = /^[a-z]\w{0,99}$/.test(levelName) && levels[levelName] === undefined && levelName !== "inherit";
  if (isNewName && Object.keys(levels).length < MAX_LEVELS) levels[levelName] = level;

  if (typeof line.name !== "string") wrong("name", "text");
  if (!Array.isArray(line.args) && (line.args !== undefined || line.message === undefined)) wrong("args", "a list");
  const args = (line.args ?? [text("message")]) as Snapshot[];
  const fields = line.fields ?? {};
  if (!isJsonObject(fields)) return wrong("fields", "an object");
  const values: Values = Object.keys(fields).length ? { args, fields: fields as Snapshot } : { args };
  if (line.late === true) values.late = true;
  const [name, site, frame] = [clipName(text("name")), clipSite(text("site")), clipName(text("frame"))];
  return { time, level: levelFromWire(level), name, site, frame, values };
}
