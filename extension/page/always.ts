// The registered script of a site that is always captured. It runs before the page's own, and only if a gate admits it.

import { keepMirror } from "../../runtime/agent/keep-mirror.js";
import { captureOf } from "../../runtime/agent/page-capture.js";
import { recordStartUp } from "../../runtime/agent/start-up.js";
import { capturePage } from "./capture-page.js";

const capture = capturePage();
if (capture) {
  capture.startUp = recordStartUp();
  keepMirror(() => captureOf(window) === capture);
}
