import { isShared } from "../../runtime/adapters/adopt.js";
import { captureConsole, captureErrors } from "../../runtime/adapters/index.js";
import { captureOf, PAGE_CAPTURE, type PageCapture } from "../../runtime/agent/page-capture.js";
import { outsideZone } from "../../runtime/common/scheduling.js";
import { countEarlierWorkers, watchWorkers } from "./watch-workers.js";

/** Captures this window's console and errors. Returns nothing if the extension does so already. */
export function capturePage(): PageCapture | undefined {
  if (captureOf(window)) return;
  const { log } = console;
  const undos = outsideZone(() => [captureConsole(), captureErrors()]);
  const isOurs = console.log !== log;
  const stopWatching = watchWorkers(() => capture.workers++);
  const capture: PageCapture = {
    isLate: isOurs && (document.readyState === "complete" || !!document.querySelector("script")),
    workers: countEarlierWorkers(),
    undo() {
      // An app that captures by itself, before us or after, keeps its capture.
      for (const undo of undos) if (!isShared(undo)) undo();
      stopWatching();
      capture.startUp?.stop();
      Reflect.deleteProperty(window, PAGE_CAPTURE);
    },
  };
  Object.defineProperty(window, PAGE_CAPTURE, { value: capture, configurable: true });
  return capture;
}
