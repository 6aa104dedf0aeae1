// Runs in the page's world. The match pattern has checked the port, but it lets sandboxed and `data:` frames through.

import { ADMITTED } from "./admission.js";

if (window.origin !== "null") Reflect.set(window, Symbol.for(ADMITTED), true);
