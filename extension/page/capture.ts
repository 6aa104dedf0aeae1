// Evaluated in a page whose console the developer asked to capture.

import { capturePage } from "./capture-page.js";

capturePage();
