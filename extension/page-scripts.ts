import type { ObjectPlace } from "../devtools-panel/host.js";
import type { Request } from "../runtime/common/protocol.js";
import { randomId } from "../runtime/common/protocol.js";
import { SOURCE_URL } from "./source-url.js";

// The code that the panel evaluates in pages. Data goes in only as JSON. The origin comes from `location`, which no
// page can forge, and is checked in the same expression, so a navigation cannot hand one origin's data to another.

/** The build puts the bundles of `page/` here. */
declare const PAGE_SCRIPTS: { agent: string; capture: string; release: string };

/** Each panel has its own agent, so that one left by an earlier DevTools window is never mistaken for it. */
const KEY = JSON.stringify(`loggrove.agent.${randomId()}`);
const AGENT = `window[Symbol.for(${KEY})]`;

function onlyAt(origin: string, code: string): string {
  return `if (location.origin === ${JSON.stringify(origin)}) { ${code}\n}`;
}

/** In a function, where its "use strict" takes effect. */
function run(script: string): string {
  return `(() => { ${script}\n})();`;
}

function installAgent(): string {
  return `((key) => { ${PAGE_SCRIPTS.agent}\n})(${KEY});`;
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

function callBridge({ origin, request }: ObjectPlace, method: "store" | "reveal", argument: string): string {
  const call = `${AGENT}.bridge.${method}(${JSON.stringify(JSON.stringify(request))}, ${argument})`;
  return `location.origin === ${JSON.stringify(origin)} && ${AGENT} ? ${call} : "unloaded"`;
}

/** `name` is the panel's own. A script's `let` or `const` is not on the window, and only naming it finds it. */
export function storeScript(place: ObjectPlace, name: string): string {
  const isTaken = `"${name}" in window || (() => { try { ${name}; return true; } catch {} })()`;
  return `${isTaken} ? "taken" : ${callBridge(place, "store", `"${name}"`)}`;
}

export function revealScript(place: ObjectPlace): string {
  return callBridge(place, "reveal", "inspect");
}

export function captureScript(origin: string, isOn: boolean): string {
  return onlyAt(origin, run(isOn ? PAGE_SCRIPTS.capture : PAGE_SCRIPTS.release)) + SOURCE_URL;
}

/** With the agent in place first, start-up values are copied at the call. */
export function startUpScript(origin: string): string {
  return onlyAt(origin, `if (window === top) { ${installAgent()} ${run(PAGE_SCRIPTS.capture)}\n}`) + SOURCE_URL;
}
