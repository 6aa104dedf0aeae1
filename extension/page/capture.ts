// Evaluated in a page whose console the developer asked to capture.

import { capturePage } from "../../runtime/agent/start-capture.js";

capturePage();
