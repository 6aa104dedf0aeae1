import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { lg } from "./fresh-tree.js";

// Every expected value was produced by CPython 3.11's logging; a handler that it calls twice is listed once.
const scenarios = JSON.parse(readFileSync(new URL("../../fixtures/cpython-logging.json", import.meta.url), "utf8"));

test.each(scenarios.map((steps, i) => [i + 1, steps]))("agrees with CPython in scenario %i", (_, steps) => {
  const { getLogger } = lg;
  getLogger().removeHandler("seen");
  const handlers = {};
  const reached = [];
  const actions = {
    handler: (name, level) => Object.assign(handlers, { [name]: { name, level, emit: () => reached.push(name) } }),
    add: (name, id) => getLogger(name).addHandler(handlers[id]),
    remove: (name, id) => getLogger(name).removeHandler(handlers[id]),
    handlerLevel: (id, level) => Object.assign(handlers[id], { level }),
    handlerFilter: (id, text) => Object.assign(handlers[id], { filter: (record) => record.message !== text }),
    level: (name, level) => getLogger(name).setLevel(level),
    propagate: (name, propagate) => Object.assign(getLogger(name), { propagate }),
    filter: (name, text) => getLogger(name).addFilter((record) => record.message !== text),
    disable: (level) => (level ? lg.disable(level) : lg.enable()),
    effective: (name, level) => expect(getLogger(name).effectiveLevel).toBe(level),
    log: (name, level, text, ids) => {
      getLogger(name).log(level, text);
      expect(reached.splice(0)).toEqual(ids);
    },
  };
  for (const [action, ...args] of steps) actions[action](...args);
});
