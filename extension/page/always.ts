// The registered script of a site that is always captured. It runs before the page's own, and only if a gate admits it.

import { capturePage, standInForPanel } from "../../runtime/agent/start-capture.js";

const capture = capturePage();
if (capture) standInForPanel(capture);
