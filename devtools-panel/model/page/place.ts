import { type Signal, signal } from "@preact/signals";
import type { Site } from "../../../runtime/common/settings/types.js";
import { parseFrame, pathOfUrl, type StackFrame } from "../../../runtime/common/stack-frame.js";
import type { Position } from "../../host.js";
import type { SourceMaps } from "./source-maps.js";

const MAX_FRAME_LENGTH = 4000;

/** One stack frame, and where it is in the original source once that is known. */
export class Place {
  readonly generated: StackFrame | undefined;
  readonly original: Signal<Position | undefined> = signal(undefined);
  private isAsked = false;

  constructor(
    readonly frame: string,
    private readonly maps: SourceMaps | undefined,
  ) {
    this.generated = frame.length > MAX_FRAME_LENGTH ? undefined : parseFrame(frame.trim());
  }

  get position(): Position | undefined {
    return this.original.value ?? this.generated;
  }

  /** The name of the function that the frame is in, if it has one. */
  get function(): string | undefined {
    const name = this.generated?.function;
    return name && /^[\p{L}_$#][\p{L}\p{N}_$]*$/u.test(name) && name !== "eval" ? name : undefined;
  }

  /** Like `cart.ts:10`. */
  get label(): string {
    const { position } = this;
    if (!position) return "";
    return `${pathOfUrl(position.url).split(/[/\\]/).at(-1) || "(index)"}:${position.line}`;
  }

  /** The frame in one form for all engines, at its original place if known. */
  get text(): string {
    const { position } = this;
    if (!position) return this.frame.trim();
    const where = `${position.url}:${position.line}:${position.column}`;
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
  sitesFor(logger: string): { line?: Site; function?: Site } {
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
