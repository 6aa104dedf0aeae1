import type { Request } from "../runtime/common/protocol.js";
import { randomId } from "../runtime/common/protocol.js";

// The code that the panel evaluates in pages. Data goes in only as JSON. The origin comes from `location`, which no
// page can forge, and is checked in the same expression, so a navigation cannot hand one origin's data to another.

/** The build puts the bundles of `page/` here. */
declare const PAGE_SCRIPTS: { agent: string; capture: string };

/** Each panel has its own agent, so that one left by an earlier DevTools window is never mistaken for it. */
const KEY = JSON.stringify(`loggrove.agent.${randomId()}`);
const AGENT = `window[Symbol.for(${KEY})]`;
/** Names the global symbol under which a captured page keeps the function that undoes the capture. */
const CAPTURE_KEY = JSON.stringify("loggrove.extension.capture");

/**
 * DevTools ignore-list scripts under `node_modules`, so the Console keeps showing the caller's line. It ends its line,
 * because Chromium puts a closing brace after an injected script.
 */
const SOURCE_URL = "\n//# sourceURL=loggrove:///node_modules/loggrove/in-page.js\n";

function onlyAt(origin: string, code: string): string {
  return `if (location.origin === ${JSON.stringify(origin)}) { ${code}\n}`;
}

function installAgent(): string {
  return `((key) => { ${PAGE_SCRIPTS.agent}\n})(${KEY});`;
}

function installCapture(): string {
  return `((key) => { ${PAGE_SCRIPTS.capture}\n})(${CAPTURE_KEY});`;
}

/** The reply of a document that has no agent yet. */
export const NO_AGENT = "-";
/** The reply of a listed document that the page's own agent serves, such as the page itself. */
export const SERVED_BY_PAGE = "+";
const REACHES_TOP = "(() => { try { return !!top.document; } catch {} })()";

/** Evaluates to the origin, a line break, and then the agent's reply if the origin is the expected one. */
export function pullScript(isFrame: boolean, origin: string | undefined, request: Request, withAgent: boolean): string {
  const pull = `${AGENT}.pull(${JSON.stringify(JSON.stringify(request))})`;
  const own = `!${AGENT} ? "${NO_AGENT}" : location.origin === ${JSON.stringify(origin ?? "")} ? ${pull} : ""`;
  const reply = isFrame ? `${REACHES_TOP} ? "${SERVED_BY_PAGE}" : ${own}` : own;
  const expression = `location.origin + "\\n" + (${reply})`;
  return withAgent ? installAgent() + expression + SOURCE_URL : expression;
}

export function captureScript(origin: string, isOn: boolean): string {
  const undo = `window[Symbol.for(${CAPTURE_KEY})]?.()`;
  return onlyAt(origin, isOn ? installCapture() : undo) + SOURCE_URL;
}

/** With the agent in place first, start-up values are copied at the call. */
export function startUpScript(origin: string): string {
  return onlyAt(origin, `if (window === top) { ${installAgent()} ${installCapture()}\n}`) + SOURCE_URL;
}
