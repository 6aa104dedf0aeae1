// This exports nothing, because esbuild's code for a lazy module's exports throws where Object.prototype has additions.

import { RE2JS } from "re2js";
import { regexEngine } from "./regex-engine.js";

regexEngine.value = RE2JS;
