import type { Context } from "../context.js";
import type { Action, Notice } from "../notice.js";
import { copy } from "../transfer.js";
import { ALWAYS_CAPTURE, startAlways } from "./actions.js";

const WORKER_CODE = `import { captureConsole } from "loggrove/adapters";
import { connectWorker } from "loggrove/worker";

connectWorker();
captureConsole();
`;

const MISSES = "so it misses start-up messages and any library that had already taken console.log.";

/** What the capture misses on this load, each with its remedy. */
export function captureNotices(context: Context): (Notice | false)[] {
  const { capture } = context.panel.connection;
  const began = capture.began.value;
  const isAlways = capture.isAlways.value;
  const always: Action[] = capture.canBeAlways.value && !isAlways ? [[ALWAYS_CAPTURE, () => startAlways(context)]] : [];
  return [
    began === "late" && {
      text: isAlways
        ? `This site is now always captured. On this load the capture began late, ${MISSES}`
        : `The capture began late, ${MISSES}`,
      isWarning: true,
      actions: [...always, ["Reload and catch start-up", () => capture.reload()]],
    },
    began === "early" &&
      !isAlways &&
      !capture.isByPlugin.value && {
        text: "Capturing the console. It misses frames, the start of an ordinary reload, and everything while DevTools is closed.",
        actions: always,
      },
    capture.missesWorker.value && {
      text: "The capture cannot see a worker of this page. To get its messages, call connectWorker() and captureConsole() in it.",
      actions: [["Copy the code", () => copy(context, WORKER_CODE, "the code for the worker")]],
    },
  ];
}
