import { printRecord } from "../../core/console.js";
import { hook } from "../../core/current-hook.js";
import { dispatch } from "../../core/dispatch.js";
import { type Entry, type LoggerNode, refresh } from "../../core/hook.js";
import { getNode } from "../../core/tree.js";
import type { Fields, Handler, LogRecord } from "../../core/types.js";

/** A subtree whose records the browser prints, so that the root's console handler must not. */
export interface BrowserPrinted {
  /** Dispatches a call. Returns its record if that got as far as the console. */
  send(node: LoggerNode, level: number, fields: Fields, entry: Entry, args: unknown[]): LogRecord | undefined;
  close(): void;
}

export function browserPrinted(name: string): BrowserPrinted {
  const top = getNode(name);
  let call: { depth: number; record?: LogRecord } | undefined;
  // Having the name of the root's handler, it takes that one's place, and obeys the level saved for it.
  const handler: Handler = {
    name: "console",
    emit(record) {
      if (call?.depth === hook.running.length) call.record = record;
      else printRecord(record);
    },
  };
  // Checked on every call, because `reset` and `configure` may replace the list.
  const attach = (): void => {
    if (top.handlers.some((other) => other.name === handler.name)) return;
    top.handlers = [...top.handlers, handler];
    refresh(hook);
  };
  attach();
  return {
    send(node, level, fields, entry, args) {
      attach();
      const outer = call;
      const current: typeof call = { depth: hook.running.length + 1 };
      call = current;
      try {
        dispatch(node, level, fields, entry, ...args);
      } finally {
        call = outer;
      }
      return current.record;
    },
    close() {
      top.handlers = top.handlers.filter((other) => other !== handler);
      refresh(hook);
    },
  };
}
