import { type Signal, signal } from "@preact/signals";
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

  /** The script's path, as a site's rule names it. */
  get file(): string | undefined {
    return this.generated && pathOfUrl(this.generated.url);
  }

  /** Whether its location is final: no source map for it is on its way. */
  get isTraced(): boolean {
    return !this.generated || !this.maps?.isAwaited(this.generated.url);
  }

  /** Like `total() in cart.ts`, by the source's name. Nothing unless the script shows that the name is this function's alone. */
  get functionLabel(): string | undefined {
    const name = this.generated && this.function && this.maps?.sourceNameOf(this.generated.url, this.function);
    return name ? `${name}() in ${this.fileLabel}` : undefined;
  }

  /** Like `cart.ts`. */
  get fileLabel(): string {
    return this.label.replace(/:\d+$/, "");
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
}
