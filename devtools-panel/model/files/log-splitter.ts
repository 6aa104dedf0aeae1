import { countLineBreaks } from "../../../runtime/common/files/decode-text.js";
import { FileError } from "../../../runtime/common/files/file-error.js";
import { parseJson } from "../../../runtime/common/json.js";
import { endOfMatch } from "../common/end-of-match.js";
import { measureJson } from "./json-extent.js";

/** Several times what the largest record takes. */
const MAX_ENTRY_MEGABYTES = 8;
const MAX_ENTRY = MAX_ENTRY_MEGABYTES * 2 ** 20;
const MAX_INDENT = 100;
const BLANK = /\s*/y;
const BLANK_OR_COMMA = /[\s,]*/y;
/** Other lines start with a bracket too, like `[nodemon] starting`. */
const LIST_START = /\[(?=\s*\{\s*")/y;
const CUT_LIST_START = /\[\s*(?:\{\s*)?$/y;

/** A JSON value, or a line of other text. */
export interface Entry {
  line: number;
  text: string;
  /** Missing for text that is not JSON. */
  value?: unknown;
}

/** Divides a log's text into entries, whether its records are one to a line, indented, or in a list. */
export class LogSplitter {
  /** Where the entry starts that the end of the file cut off. */
  cutLine: number | undefined;
  /** Whether more than the end of one line is missing: a list is still open, or an indented record. */
  endsEarly = false;
  private text = "";
  private at = 0;
  private line = 1;
  private indent = "";
  private isInList = false;
  private followsValue = false;
  /** A value that began on an earlier line went wrong here. Measuring from each line between would take too long. */
  private invalidAt = 0;
  /** Waiting for twice as much text keeps a long entry from being measured again for each chunk. */
  private wanted = 0;
  /** The next line break as last found, or -1 for none. One long line may hold many records. */
  private lineBreak: number | undefined;

  constructor(private readonly fileName: string) {}

  /** The entries that this text completes. Call it last without any. */
  *take(more?: string): Generator<Entry> {
    const isLast = more === undefined;
    this.text = this.text.slice(this.at) + (more ?? "");
    this.invalidAt -= this.at;
    this.at = 0;
    this.lineBreak = undefined;
    if (!isLast && this.text.length < this.wanted) return;
    for (let entry = this.next(isLast); entry; entry = this.next(isLast)) {
      this.checkSize(entry.text.length, entry.line);
      yield entry;
    }
    const left = this.text.length - this.at;
    this.checkSize(left, this.line);
    this.wanted = Math.min(left * 2, MAX_ENTRY);
    if (isLast && this.isInList) this.endsEarly = true;
  }

  private next(isLast: boolean): Entry | undefined {
    this.skipPunctuation();
    const { text, at } = this;
    if (at === text.length || (!isLast && endOfMatch(CUT_LIST_START, text, at) >= 0)) return;
    const startsValue = text[at] === "{" || this.isInList;
    const lineBreak = this.isInList ? -1 : this.findLineBreak();
    if (startsValue && text[lineBreak - 1] === "}" && !this.followsValue) {
      const value = parseJson(text.slice(at, lineBreak));
      if (value !== undefined) return this.takeValue(lineBreak, value);
    }

    if (startsValue) {
      const isSuspect = at < this.invalidAt && lineBreak >= 0;
      const { outcome, end } = measureJson(isSuspect ? text.slice(0, lineBreak + 1) : text, at);
      if (outcome === "whole") return this.takeValue(end, parseJson(text.slice(at, end)));
      if (outcome === "unfinished" && !isSuspect && (!isLast || this.noteCut())) return;
      if (!isSuspect) this.invalidAt = end;
    }
    const lineEnd = this.findLineBreak();
    if (lineEnd < 0 && !isLast) return;
    this.isInList = this.followsValue = false;
    this.at = lineEnd < 0 ? text.length : lineEnd;
    return { line: this.line, text: this.indent + text.slice(at, this.at).trimEnd() };
  }

  private findLineBreak(): number {
    const { text, at, lineBreak } = this;
    this.lineBreak = lineBreak === undefined || (lineBreak >= 0 && lineBreak < at) ? text.indexOf("\n", at) : lineBreak;
    return this.lineBreak;
  }

  /** Skips what lies between entries, and notes the indentation of the next. */
  private skipPunctuation(): void {
    for (;;) {
      const end = endOfMatch(this.isInList || this.followsValue ? BLANK_OR_COMMA : BLANK, this.text, this.at);
      const skipped = this.text.slice(this.at, end);
      const breaks = countLineBreaks(skipped);
      this.line += breaks;
      if (breaks) this.followsValue = false;
      this.at = end;
      this.indent = ((breaks ? "" : this.indent) + skipped.slice(skipped.lastIndexOf("\n") + 1)).slice(0, MAX_INDENT);
      if (this.isInList ? this.text[end] !== "]" : endOfMatch(LIST_START, this.text, end) < 0) return;
      this.isInList = !this.isInList;
      this.at++;
    }
  }

  private takeValue(end: number, value: unknown): Entry {
    const entry = { line: this.line, text: this.text.slice(this.at, end), value };
    this.line += countLineBreaks(entry.text);
    this.at = end;
    this.followsValue = true;
    return entry;
  }

  /** At the end of the file, inside a value. A record's line that has its line break was not cut: it is wrong. */
  private noteCut(): boolean {
    const rest = this.text.slice(this.at);
    const isIndented = /^\{\s*\n/.test(rest);
    if (!isIndented && !this.isInList && rest.includes("\n")) return false;
    this.cutLine = this.line;
    this.endsEarly = isIndented;
    this.at = this.text.length;
    return true;
  }

  private checkSize(length: number, line: number): void {
    if (length > MAX_ENTRY) throw new FileError(this.fileName, line, `a line holds at most ${MAX_ENTRY_MEGABYTES} MB.`);
  }
}
