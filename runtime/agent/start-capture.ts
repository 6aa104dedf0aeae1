import { isShared } from "../adapters/adopt.js";
import { captureConsole, captureErrors } from "../adapters/index.js";
import { outsideZone } from "../common/scheduling.js";
import { hook } from "../core/current-hook.js";
import { keepMirror } from "./keep-mirror.js";
import { captureOf, PAGE_CAPTURE, type PageCapture } from "./page-capture.js";
import { recordStartUp } from "./start-up.js";
import { countEarlierWorkers, watchWorkers } from "./watch-workers.js";

/** Captures this window's console and errors. Returns nothing if the extension or the build plugin does so already. */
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

/** For a capture that begins with no panel there: does what a panel's agent would, until one comes. */
export function standInForPanel(capture: PageCapture): void {
  if (capture.startUp || hook.taps.length) return;
  outsideZone(() => {
    capture.startUp = recordStartUp();
    keepMirror(() => captureOf(window) === capture);
  });
}
