// The page for a long run, and for the limits.
import { configure, getLogger } from "loggrove";
import { captureConsole } from "loggrove/adapters";
import { loggerNameOf, unlikeMessageOf } from "./records.js";

let delivered = 0;
configure({ loggers: { "": { level: "debug", handlers: [{ emit: () => delivered++ }] } } });
getLogger("about");
const loggers = Array.from({ length: 100 }, (_, i) => getLogger(loggerNameOf(i)));
let frame = 0;

export const bench = {
  /** On each frame: ten records, a suppressed call on every logger, and a muted console call. */
  animate(): void {
    captureConsole();
    getLogger("console").setMuted(true);
    const draw = () => {
      frame++;
      for (const log of loggers.slice(0, 10)) log.debug("drawn", { id: frame, at: { x: frame % 640 } });
      for (const log of loggers) log.trace("measured", { id: frame, box: { width: frame % 640 } });
      console.log("frame", { id: frame });
      requestAnimationFrame(draw);
    };
    draw();
  },
  frames: () => frame,

  suppress(count: number, loggerCount: number): void {
    for (let i = 0; i < count; i++) loggers[i % loggerCount].trace("request finished", { id: i, user: { ok: true } });
  },

  logUnlike(count: number): void {
    for (let i = 0; i < count; i++) loggers[i % 100].info(unlikeMessageOf(i));
  },

  /** Gives the error, if the rules are refused. Each is nearly all wildcards, and fails only at its last piece. */
  setRules(count: number, length: number): string | undefined {
    const textOf = (i: number) => `*b${i.toString(36)}`.padStart(length, "*a");
    try {
      configure({
        messages: Array.from({ length: count }, (_, i) => ({ logger: "", text: textOf(i), level: "info" })),
      });
    } catch (error) {
      return error.message;
    }
  },
  /** The time of a call, in ns. A text that starts with `b0` has a piece of one rule, so that all are tried. */
  logText(start: string, length: number, calls = 20): number {
    const text = start.padEnd(length, "a");
    const before = delivered;
    const began = performance.now();
    for (let i = 0; i < calls; i++) loggers[0].info(text);
    if (delivered !== before + calls) throw new Error("A call was muted.");
    return ((performance.now() - began) * 1e6) / calls;
  },
};
