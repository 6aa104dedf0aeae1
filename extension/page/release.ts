// Evaluated in a page whose capture is switched off.

import { findRealms } from "../../runtime/agent/frames.js";
import { captureOf } from "../../runtime/agent/page-capture.js";

for (const realm of findRealms(window).realms) captureOf(realm)?.undo();
