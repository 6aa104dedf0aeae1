/**
 * Ends each script that runs in a page. DevTools ignore-list scripts under `node_modules`, so the Console keeps showing
 * the caller's line. It ends its line, because Chromium puts a closing brace after an injected script.
 */
export const SOURCE_URL = "\n//# sourceURL=loggrove:///node_modules/loggrove/in-page.js\n";
