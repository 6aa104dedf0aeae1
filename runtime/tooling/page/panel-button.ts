// The plugin's `panel` runs this in the page. A second run, or one outside a page, does nothing.

import { offerPanel } from "./offer-panel.js";

if (typeof document === "object") {
  // @ts-expect-error: the build puts the panel there. The package's name would need a bundler.
  offerPanel(() => import(/* webpackChunkName: "loggrove-panel" */ "../../../panel/parts/index.js"));
}
