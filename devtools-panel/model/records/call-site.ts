import { type Signal, signal } from "@preact/signals";
import type { ListedCall } from "../../../runtime/common/file-calls.js";
import { isSourceFrame, parseFrame, pathOfUrl, type StackFrame } from "../../../runtime/common/stack-frame.js";
import type { SourceLocation } from "../../host.js";
import { MAX_SITE_LENGTH } from "./limits.js";
import type { Doubt, Trace } from "./script-map.js";
import { fileNameOf, hasBorrowedName } from "./script-urls.js";
import type { SourceMaps } from "./source-maps.js";

export const UNMAPPED = "unmapped";

/** A record's JSON, up to the end of its first string. */
function firstArgumentOf(json: string): string {
  return /^\{"args":\["[^"]{0,200}"?/.exec(json)?.[0] ?? '{"args":[';
}

/** Where a call was made: its stack frame, and its location in the original source once that is known. */
export class CallSite {
  /** The frame as the page gave it. Rules are in these coordinates. */
  readonly generated: StackFrame | undefined;
  /** Whether the build plugin gave the frame, which is then the source's own. */
  readonly isSource: boolean;
  readonly trace: Signal<Trace | undefined>;
  /** Which version of its file was the latest when the call was seen, where a hot update keeps the file's name. */
  version: number | readonly ListedCall[] | undefined;
  private isAsked = false;
  /** Of the record that it is being traced for. */
  private json = "";

  /** `trace` is given if there is nothing more to find out. */
  constructor(
    readonly stackFrame: string,
    private readonly maps: SourceMaps | undefined,
    trace?: Trace,
  ) {
    this.generated = stackFrame.length > MAX_SITE_LENGTH ? undefined : parseFrame(stackFrame.trim());
    this.isSource = !!this.generated && isSourceFrame(stackFrame);
    this.trace = signal(trace ?? (this.isSource ? {} : undefined));
  }

  get location(): SourceLocation | undefined {
    return this.trace.value?.original ?? this.generated;
  }

  /** Why the location may not be the source's, though it looks so. Wherever it is shown, it then has a mark. */
  get doubt(): Doubt | undefined {
    const trace = this.trace.value;
    if (trace || !this.generated) return trace?.doubt;
    return hasBorrowedName(this.generated.url) ? "unread" : undefined;
  }

  /** The name of the function that the call is in, if it has one. */
  get function(): string | undefined {
    const name = this.generated?.function;
    return name && /^[\p{L}_$#][\p{L}\p{N}_$]*$/u.test(name) && (this.isSource || name !== "eval") ? name : undefined;
  }

  /** The script's path, as a site's rule names it. */
  get file(): string | undefined {
    return this.generated && pathOfUrl(this.generated.url);
  }

  /** Whether its location is final: no source map for it is on its way. */
  get isTraced(): boolean {
    return !!this.trace.value || !this.isAsked;
  }

  /** Like `total() in cart.ts`, by the source's name. Nothing unless that name is known to be this function's alone. */
  get functionLabel(): string | undefined {
    if (!this.generated || !this.function) return undefined;
    const name = this.isSource ? this.function : this.maps?.sourceNameOf(this.generated.url, this.function);
    return name && `${name}() in ${this.fileLabel}`;
  }

  /** Like `cart.ts`. */
  get fileLabel(): string {
    const { location } = this;
    return location ? fileNameOf(location.url) : "";
  }

  /** Like `cart.ts:10`, or `cart.ts:14 unmapped`. */
  get label(): string {
    const { location } = this;
    return location ? `${this.fileLabel}:${location.line}${this.doubt ? ` ${UNMAPPED}` : ""}` : "";
  }

  /** The stack frame in one form for all engines, at its original location if known. A source frame stays as it is. */
  get text(): string {
    const { location } = this;
    if (!location || this.isSource) return this.stackFrame.trim();
    const where = `${location.url}:${location.line}:${location.column}`;
    return this.function ? `at ${this.function} (${where})` : `at ${where}`;
  }

  /** What a query on files searches. Reading it subscribes to nothing. */
  get places(): string[] {
    const { generated } = this;
    const original = this.trace.peek()?.original;
    const write = ({ url, line }: SourceLocation): string => `${url.replace(/\?.*/, "")}:${line}`;
    if (!generated || !original) return generated ? [write(generated)] : [];
    // A dev server's script has its source's name, with other lines.
    const [name, sourceName] = [generated, original].map(({ url }) => fileNameOf(url));
    return [write(original), name === sourceName ? generated.url.replace(/\?.*/, "") : write(generated)];
  }

  /** Whether a record with its stack frame is from this call, and not from another version's call at that position. */
  covers(json: string): boolean {
    if (typeof this.version !== "number" || this.version === 1 || !json) return true;
    const trace = this.trace.peek();
    return trace ? json.includes(trace.evidence ?? "") : json.startsWith(this.json);
  }

  resolve(json = ""): void {
    if (this.isAsked || this.trace.peek() || !this.generated || !this.maps) return;
    this.isAsked = true;
    this.json = firstArgumentOf(json);
    const keep = (trace: Trace): void => {
      this.trace.value = trace;
    };
    this.maps.resolve(this.generated, keep, json);
  }
}
