import { METHOD_LEVELS } from "../../common/rules/levels.js";
import { outsideZone } from "../../common/scheduling.js";
import { getNode } from "../../core/tree.js";
import type { Fields } from "../../core/types.js";
import { adoptOnce, type Undo } from "../adopt.js";
import { browserPrinted } from "./browser-printed.js";

type Take = (kind: "error" | "rejection", thrown: unknown, fields?: Fields) => void;

type Monitor = (error: unknown, origin: string) => void;
type Process = Record<"on" | "off", (event: "uncaughtExceptionMonitor", monitor: Monitor) => unknown>;

/**
 * Makes records of uncaught errors and unhandled rejections, at `error`, on the loggers `uncaught.error` and
 * `uncaught.rejection`. The browser still reports each itself, so they are not printed again.
 *
 * @example captureErrors();
 */
export function captureErrors(): Undo {
  return adoptOnce(globalThis, () => {
    const printed = browserPrinted("uncaught");
    const take: Take = (kind, thrown, fields = {}) =>
      // The entry is not on the stack, so the record has no call site: the error has its own.
      printed.send(getNode(`uncaught.${kind}`), METHOD_LEVELS.error, fields, captureErrors, [thrown]);
    const stop = outsideZone(() => (typeof addEventListener === "function" ? listenToEvents : listenToProcess)(take));
    return () => {
      stop();
      printed.close();
    };
  });
}

export function listenToEvents(take: Take): Undo {
  const onError = (event: Event): void => {
    // An element's own "error" event may bubble this far.
    if (!("message" in event)) return;
    const { error, message, filename, lineno, colno } = event as ErrorEvent;
    // A thrown string has no stack, and another origin's script gives only a message.
    const place = filename && !(error instanceof Error) ? { source: `${filename}:${lineno}:${colno}` } : {};
    take("error", error ?? message, place);
  };
  const onRejection = (event: PromiseRejectionEvent): void => take("rejection", event.reason);
  addEventListener("error", onError);
  addEventListener("unhandledrejection", onRejection);
  return () => {
    removeEventListener("error", onError);
    removeEventListener("unhandledrejection", onRejection);
  };
}

/** Node's monitor event, unlike `uncaughtException`, does not keep a failed process alive. */
function listenToProcess(take: Take): Undo {
  const { process } = globalThis as { process?: Partial<Process> };
  const monitor: Monitor = (error, origin) => take(origin === "unhandledRejection" ? "rejection" : "error", error);
  process?.on?.("uncaughtExceptionMonitor", monitor);
  return () => void process?.off?.("uncaughtExceptionMonitor", monitor);
}
