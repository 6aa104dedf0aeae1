import type { DraftRecord } from "../../core/hook.js";
import type { LogRecord } from "../../core/types.js";
import type { Bind } from "./methods.js";

/** An argument whose masked copy is not finished. Reading it now would subscribe to reactive state. */
class Unfinished {
  constructor(readonly read: () => unknown) {}
}

export interface ConsoleTurns {
  /** A record's arguments, for `bind`. */
  argsOf(record: LogRecord): readonly unknown[];
  bind: Bind;
}

/** While redaction waits for a microtask, so does the real console, and its calls keep their order. */
export function consoleTurns(bindNow: Bind): ConsoleTurns {
  let wait: DraftRecord["wait"];
  return {
    argsOf(record) {
      const { args, wait: own } = record as DraftRecord;
      if (!own) return args;
      wait = own;
      own(() => {
        if (wait === own) wait = undefined;
      });
      return Object.values(Object.getOwnPropertyDescriptors<object>(args))
        .filter(({ enumerable }) => enumerable)
        .map(({ get, value }) => (get ? new Unfinished(get) : value));
    },
    bind(method, args) {
      if (!wait) return bindNow(method, args);
      const finished = (): unknown[] => args.map((arg) => (arg instanceof Unfinished ? arg.read() : arg));
      wait(() => bindNow(method, finished())?.());
    },
  };
}
