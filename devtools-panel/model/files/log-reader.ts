import { cite, FileError } from "../../../runtime/common/files/file-error.js";
import { isJsonObject, parseJson } from "../../../runtime/common/json.js";
import { builtInLevels, type Levels } from "../../../runtime/common/rules/levels.js";
import { isFromNewerVersion } from "../../../runtime/common/settings/stamps.js";
import { withoutEscapes } from "../records/escapes.js";
import { MAX_LEVELS } from "../records/limits.js";
import { ForeignLevels, type GivenLevel, type LevelDoubts, type Numbering } from "./foreign-levels.js";
import { type ForeignFormat, findMessageKey, readForeignRecord } from "./foreign-record.js";
import { type Members, toMessage } from "./foreign-values.js";
import type { Entry } from "./log-splitter.js";
import { isOwnRecord, type LogRecord, readOwnRecord } from "./own-record.js";

/** Lines that are not records become records of this logger, so that they can be searched, hidden and exported. */
const OTHER_LINES = "(other lines)";
const OTHER_LEVEL = "text";
const FORMATS = "The panel reads the JSON logs of Loggrove, pino, bunyan, winston and LogTape.";

/** What reading a log found out. */
export interface LogSummary {
  /** In the order in which they first appear. */
  formats: Set<ForeignFormat | "Loggrove">;
  records: number;
  otherLines: number;
  /** The other lines that start like a record but are not valid JSON. */
  invalid: { count: number; firstLine: number };
  withoutTime: number;
  withoutZone: number;
  /** Where the messages were found, if under an unusual name. */
  messageKey: string | undefined;
}

/** A task runner may colour each line of a process, records included. */
function withoutColours(entry: Entry): Entry {
  if (entry.value !== undefined || !entry.text.includes("\x1b")) return entry;
  const text = withoutEscapes(entry.text);
  const value = parseJson(text);
  return isJsonObject(value) ? { line: entry.line, text, value } : entry;
}

/** Turns the entries of one log into records, each by the format that it is in. */
export class LogReader {
  readonly levels: Levels = builtInLevels();
  readonly summary: LogSummary = {
    formats: new Set(),
    records: 0,
    otherLines: 0,
    invalid: { count: 0, firstLine: 0 },
    withoutTime: 0,
    withoutZone: 0,
    messageKey: undefined,
  };
  private readonly foreignLevels = new ForeignLevels();
  private firstOther: Entry | undefined;

  constructor(private readonly fileName: string) {}

  /** A foreign record's level is only a stand-in, until `finish` tells what it means. */
  read(entries: Entry[], add: (record: LogRecord) => void): void {
    if (!this.summary.records) {
      const objects = entries.map(({ value }) => value).filter(isJsonObject);
      this.summary.messageKey = findMessageKey(objects.filter((line) => "level" in line && !isOwnRecord(line, false)));
    }
    for (const entry of entries.map(withoutColours)) {
      try {
        const record = isJsonObject(entry.value) && this.readRecord(entry.value, entry);
        if (record) add(this.count(record));
        else for (const line of this.readOther(entry)) add(this.count(line));
      } catch (error) {
        // Firefox has a class of its own for a full stack.
        const isOverflow = error instanceof RangeError || (error as Error).name === "InternalError";
        throw isOverflow ? new FileError(this.fileName, entry.line, "its values are nested too deeply.") : error;
      }
    }
  }

  /** Throws if there was no record. `cutLine` is where a record was cut off. */
  finish(
    chosen: Numbering | undefined,
    cutLine: number | undefined,
  ): { meanings: Map<number, number>; doubts: LevelDoubts } {
    const { formats, records, otherLines } = this.summary;
    if (!records && !(otherLines && formats.size)) throw this.explainNoRecords(cutLine);
    const settled = this.foreignLevels.settle(this.levels, { hasOwnRecords: formats.has("Loggrove"), chosen });
    const { doubts } = settled;
    doubts.unranked = doubts.unranked.filter((name) => name !== OTHER_LEVEL);
    if (formats.size > 1 && !doubts.choices.length) formats.delete("JSON");
    return settled;
  }

  private readRecord(line: Members, entry: Entry): LogRecord | undefined {
    const reject = (cause: string): never => {
      throw new FileError(this.fileName, entry.line, cause);
    };
    const { summary } = this;
    if ("presets" in line && "version" in line && !("level" in line)) {
      reject("this is a preset file. Import it under Presets.");
    }
    if (isOwnRecord(line, summary.formats.size > 0 && !summary.formats.has("Loggrove"))) {
      summary.formats.add("Loggrove");
      return readOwnRecord(line, this.levels, reject);
    }
    const record = readForeignRecord(line, entry.text, summary.messageKey);
    if (!record) return;
    summary.formats.add(record.format);
    if (!record.hasZone) summary.withoutZone++;
    return { time: record.time, level: this.standInFor(record.level, entry), name: record.name, values: record.values };
  }

  private readOther(entry: Entry): LogRecord[] {
    const { invalid } = this.summary;
    this.firstOther ??= entry;
    if (entry.value === undefined && /^\s*\{/.test(entry.text) && !invalid.count++) invalid.firstLine = entry.line;
    const level = this.standInFor({ level: OTHER_LEVEL, isPinos: false }, entry);
    return entry.text
      .split("\n")
      .map((text) => ({ time: Number.NaN, level, name: OTHER_LINES, values: { args: [toMessage(text)] } }));
  }

  private standInFor(level: GivenLevel, { line }: Entry): number {
    const standIn = this.foreignLevels.standInFor(level);
    if (standIn) return standIn;
    throw new FileError(this.fileName, line, `a log has at most ${MAX_LEVELS} different levels.`);
  }

  private count(record: LogRecord): LogRecord {
    const { summary } = this;
    if (record.name === OTHER_LINES) summary.otherLines++;
    else {
      summary.records++;
      if (Number.isNaN(record.time)) summary.withoutTime++;
    }
    return record;
  }

  private explainNoRecords(cutLine: number | undefined): FileError {
    // A line that does not start like a record has not been parsed yet.
    const { line = cutLine, text = "", value = parseJson(text) } = this.firstOther ?? {};
    let cause = `this is not valid JSON, and no other line is a record. ${FORMATS}`;
    if (!this.firstOther) cause = cutLine ? "its only record is cut off." : "it holds no records.";
    else if (isFromNewerVersion(value)) cause = `it is in format ${(value as Members).version}, from a newer Loggrove.`;
    else if (isJsonObject(value)) cause = `“level” is missing, and no other line is a record. ${FORMATS}`;
    else if (value !== undefined) cause = `${cite(value)} is not a record, and nor is any other line. ${FORMATS}`;
    return new FileError(this.fileName, line, cause);
  }
}
