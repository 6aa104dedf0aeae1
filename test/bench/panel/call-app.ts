// The page for the cost of single calls under the panel. Each loop runs twelve frames deep.
import { configure, getLogger, override } from "loggrove";
import { captureConsole } from "loggrove/adapters";
import { deep } from "../deep.js";
import { loggerNameOf } from "./records.js";

configure({ loggers: { "": { level: "debug", handlers: [] } } });
getLogger("about");
const loggers = Array.from({ length: 100 }, (_, i) => getLogger(loggerNameOf(i)));
const ring = [];
let [sent, stored] = [0, 0];

/** The time of one call, in ns. */
function timeEach(count: number, loop: () => void): number {
  const start = performance.now();
  deep(loop);
  return ((performance.now() - start) * 1e6) / count;
}

function readFrame(entry: (...args: unknown[]) => void): string {
  const holder = { stack: "" };
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 1;
  Error.captureStackTrace(holder, entry);
  Error.stackTraceLimit = limit;
  return holder.stack;
}

/** Each workload is followed by the least that could do its job. */
export const bench = {
  record: (count: number) =>
    timeEach(count, () => {
      for (const end = sent + count; sent < end; sent++)
        loggers[0].info("request finished", { id: sent, user: { ok: true } });
    }),
  recordByHand(count: number): number {
    const log = (...args: unknown[]) => {
      ring[stored++ % 1000] = { time: Date.now(), frame: readFrame(log), json: JSON.stringify(args) };
    };
    return timeEach(count, () => {
      for (let i = 0; i < count; i++) log("request finished", { id: i, user: { ok: true } });
    });
  },

  muteConsole(by: "logger" | "message"): void {
    captureConsole();
    const messages = [{ logger: "console", text: "request *", level: "info" }];
    override(by === "logger" ? "-console" : { messages });
  },
  print: (count: number) =>
    timeEach(count, () => {
      for (let i = 0; i < count; i++) console.log("request finished", { id: i, user: { ok: true } });
    }),
  readFrames(count: number): number {
    const log = () => {
      ring[stored++ % 1000] = readFrame(log);
    };
    return timeEach(count, () => {
      for (let i = 0; i < count; i++) log("request finished", { id: i, user: { ok: true } });
    });
  },

  /** On so many loggers in turn. */
  suppress: (count: number, loggerCount: number) =>
    timeEach(count, () => {
      for (let i = 0; i < count; i++) loggers[i % loggerCount].trace("request finished", { id: i, user: { ok: true } });
    }),
  /** The ring holds as many calls as Rewind. */
  storeInRing(count: number, size: number): number {
    const store = (...args: unknown[]) => {
      ring[stored++ % size] = { time: Date.now(), args };
    };
    ring.length = size;
    return timeEach(count, () => {
      for (let i = 0; i < count; i++) store("request finished", { id: i, user: { ok: true } });
    });
  },
};
