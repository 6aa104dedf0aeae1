// The page under the panel. Its console handler is off; snapshots and call sites are on, as always with a panel.
import { configure, getLogger } from "loggrove";
import { captureConsole } from "loggrove/adapters";
import { argumentsOf, loggerNameOf, unlikeMessageOf } from "./records.js";

configure({ loggers: { "": { level: "debug", handlers: [] } } });
getLogger("about");
const loggers = Array.from({ length: 100 }, (_, i) => getLogger(loggerNameOf(i)));
let sent = 0;

function logMore(count: number, log = (i: number) => loggers[i % 100].info(...argumentsOf(i))): number {
  const start = performance.now();
  for (const end = sent + count; sent < end; sent++) log(sent);
  return performance.now() - start;
}

export const bench = {
  /** These give how long the page was blocked. */
  logMore,
  /** Of each hundred records, one opens a console group, and the next nine are in it. */
  logGrouped(count: number): number {
    captureConsole();
    return logMore(count, (i) => {
      if (i % 100 === 10) console.groupEnd();
      if (i % 100) loggers[i % 100].info(...argumentsOf(i));
      else console.group(...argumentsOf(i));
    });
  },
  logUnlike: (count: number) => logMore(count, (i) => loggers[i % 100].info(unlikeMessageOf(i), { id: i, ok: true })),
  logOnNewLoggers: (count: number) => logMore(count, (i) => getLogger(`group${i % 100}.part${i}`).info("made")),

  stream: (perSecond: number, seconds: number) =>
    new Promise<void>((resolve) => {
      const start = performance.now();
      const timer = setInterval(() => {
        const due = Math.min(seconds, (performance.now() - start) / 1000) * perSecond;
        logMore(Math.floor(due) - sent);
        if (sent < seconds * perSecond) return;
        clearInterval(timer);
        resolve();
      }, 10);
    }),

  /** The length of each reply that the agent gives within the time. */
  async watchPulls(seconds: number): Promise<number[]> {
    const key = Object.getOwnPropertySymbols(window).find(({ description }) => description.includes(".agent."));
    const agent = window[key];
    const lengths = [];
    agent.pull = (request) => {
      const reply = Object.getPrototypeOf(agent).pull.call(agent, request);
      lengths.push(reply.length);
      return reply;
    };
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
    delete agent.pull;
    return lengths;
  },
};
