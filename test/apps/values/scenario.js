// Runs in the page: logs each kind of value from an effect, through each route, and then changes it.

import { configure, consoleHandler, flush, getLogger, jsonFormat, memoryHandler, redact, reset } from "loggrove";
import { captureConsole } from "loggrove/adapters";
import { httpHandler } from "loggrove/http";
import { otelHandler } from "loggrove/otel";
import { mountPanel } from "loggrove/panel";
import { storeHandler } from "loggrove/store";
import * as library from "./library.js";

const log = getLogger("app");
const printed = [];
const warnings = [];
console.log = (...args) => printed.push(args);
console.warn = console.error = (...args) => warnings.push(args.join(" "));

const PLACES = {
  argument: (value) => log.info(value),
  nested: (value) => log.info({ deep: [new Map([[1, value]])] }),
  field: (value) => log.with({ value }).info("text"),
};

const json = () => consoleHandler({ format: jsonFormat() });
const use = (...handlers) => configure({ loggers: { "": { level: "info", handlers } } });
const hiding = () => redact({ keys: ["password"] });

/** Each sets Loggrove up, and may return how to undo what `reset` does not. */
const ROUTES = {
  format: () => use(json()),
  ownFormat: () => use(consoleHandler({ format: (record) => record.message + JSON.stringify(record.fields) })),
  memory: () => use(memoryHandler({ target: json() })),
  otel: () => use(otelHandler({ provider: { getLogger: () => ({ emit() {} }) } })),
  http: () => use(httpHandler({ url: "/logs" })),
  store: () => use(storeHandler()),
  redact() {
    configure("info");
    return hiding();
  },
  redactTwice() {
    use(json());
    log.addFilter((record) => record.fields.id !== 1);
    const undos = [hiding(), hiding()];
    return () => undos.map((undo) => undo());
  },
  capture() {
    const undos = [captureConsole(), hiding()];
    return () => undos.map((undo) => undo());
  },
};

const tick = async () => {
  await library.settle?.();
  await new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });
};

async function runsOf(make, logValue) {
  const [value, change] = make();
  let runs = 0;
  const stop = library.effect(() => {
    runs++;
    logValue(value);
  });
  for (let i = 0; i < 2; i++) {
    await tick();
    change();
  }
  await tick();
  stop();
  return runs;
}

/** Where an effect ran more than once. */
async function rerunsThrough(route, places) {
  const reruns = [];
  for (const [kind, make] of Object.entries(library.kinds)) {
    for (const [place, logValue] of Object.entries(places)) {
      if ((await runsOf(make, logValue)) !== 1) reruns.push(`${kind} as ${place} through ${route}`);
    }
  }
  return reruns;
}

window.scenario = {
  async reruns() {
    const reruns = [];
    for (const [route, setUp] of Object.entries(ROUTES)) {
      const undo = setUp();
      const places = route === "capture" ? { argument: (value) => console.log("seen", value) } : PLACES;
      reruns.push(...(await rerunsThrough(route, places)));
      await flush();
      undo?.();
      reset();
    }
    return { reruns, warnings };
  },

  /** The line of each kind. One that is said to be exact is changed at once, and the others after a microtask. */
  async lines({ isRedacted, isUntracked }) {
    use(json());
    const undo = isRedacted && hiding();
    if (isUntracked) configure({ untrack: library.untrack });
    const lines = {};
    for (const [kind, make] of Object.entries(library.kinds)) {
      const [value, change] = make();
      let runs = 0;
      printed.length = 0;
      const stop = library.effect(() => {
        runs++;
        log.info(value);
      });
      if (!printed.length) await tick();
      change();
      await tick();
      stop();
      const { message, late = false } = JSON.parse(printed[0][0]);
      lines[kind] = runs === 1 ? { text: message, late } : `${runs} runs`;
    }
    if (undo) undo();
    reset();
    return lines;
  },

  hasUntrack: "untrack" in library,

  openPanel() {
    configure({ backlog: 0 });
    use();
    mountPanel();
  },
  rerunsWithPanel: async () => ({ reruns: await rerunsThrough("the panel", PLACES), warnings }),
};
