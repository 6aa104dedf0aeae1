export { embeddedPanel } from "../../scripts/browsers/page-controls.js";
export type { Panel } from "../../scripts/browsers/panel.js";
export { until } from "../../scripts/browsers/remote.js";
export type { Browser, DevTools } from "../../scripts/browsers/types.js";
export { inPackage, writeFolder } from "./app.js";
export { type Site, serve } from "./site.js";
export { closeTab, eachBrowser, eachEngine, inChromium, inFirefox, inWebKit, stallOnce } from "./suite.js";
