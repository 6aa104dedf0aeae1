// The plugin's `capture` runs this before the page's own scripts. A second run, or one outside a page, does nothing.

import { keepAdopted } from "../../adapters/adopt.js";
import { captureOf, type PageCapture } from "../../agent/page-capture.js";
import { capturePage, standInForPanel } from "../../agent/start-capture.js";

if (typeof document === "object") {
  // The extension may have come first. Its capture then becomes ours, and its switch no longer ends it.
  const capture = capturePage() ?? (captureOf(window) as PageCapture);
  Object.assign(capture, { isLate: false, isByPlugin: true, undo() {} });
  // Nor does an app end it by undoing a capture of its own.
  keepAdopted(console);
  keepAdopted(globalThis);
  standInForPanel(capture);
}
