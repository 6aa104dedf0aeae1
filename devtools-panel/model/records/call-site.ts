import { type Signal, signal } from "@preact/signals";
import type { Site } from "../../../runtime/common/settings/types.js";
import { parseFrame, pathOfUrl, type StackFrame } from "../../../runtime/common/stack-frame.js";
import type { SourceLocation } from "../../host.js";
import { MAX_SITE_LENGTH } from "./limits.js";
import type { SourceMaps } from "./source-maps.js";

/** Where a call was made: its stack frame, and its location in the original source once that is known. */
export class CallSite {
  readonly generated: StackFrame | undefined;
  readonly original: Signal<SourceLocation | undefined> = signal(undefined);
  private isAsked = false;

  constructor(
    readonly stackFrame: string,
    private readonly maps: SourceMaps | undefined,
  ) {
    this.generated = stackFrame.length > MAX_SITE_LENGTH ? undefined : parseFrame(stackFrame.trim());
  }

  get location(): SourceLocation | undefined {
    return this.original.value ?? this.generated;
  }

  /** The name of the function that the call is in, if it has one. */
  get function(): string | undefined {
    const name = this.generated?.function;
    return name && /^[\p{L}_$#][\p{L}\p{N}_$]*$/u.test(name) && name !== "eval" ? name : undefined;
  }

  /** Like `cart.ts:10`. */
  get label(): string {
    const { location } = this;
    if (!location) return "";
    return `${pathOfUrl(location.url).split(/[/\\]/).at(-1) || "(index)"}:${location.line}`;
  }

  /** The stack frame in one form for all engines, at its original location if known. */
  get text(): string {
    const { location } = this;
    if (!location) return this.stackFrame.trim();
    const where = `${location.url}:${location.line}:${location.column}`;
    return this.function ? `at ${this.function} (${where})` : `at ${where}`;
  }

  resolve(): void {
    if (this.isAsked || !this.generated) return;
    this.isAsked = true;
    this.maps?.resolve(this.generated, (original) => {
      this.original.value = original;
    });
  }

  /** The saved forms of a mute on this line and on its function. They are in the coordinates that the page sees. */
  mutesFor(logger: string): { line?: Site; function?: Site } {
    if (!this.generated) return {};
    const { url, line, column } = this.generated;
    const file = pathOfUrl(url);
    const name = this.function;
    const label = `${name}() in ${this.label.replace(/:\d+$/, "")}`;
    return {
      line: { logger, file, line, column, label: this.label },
      ...(name && { function: { logger, file, function: name, label } }),
    };
  }
}
