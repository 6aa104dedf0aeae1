// Evaluated in the inspected page, inside a function that supplies `key`.

import { Agent } from "../../runtime/agent/agent.js";
import { findRealms } from "../../runtime/agent/frames.js";
import { outsideZone } from "../../runtime/common/scheduling.js";

declare const key: string;

const slot = Symbol.for(key);
const slots = globalThis as unknown as Record<symbol, Agent | undefined>;
// One agent serves all the frames of its origin, since frames with one URL cannot be told apart from DevTools.
const isServed = findRealms(window.top ?? window).realms.some((realm) => slot in realm);
if (!isServed) slots[slot] = outsideZone(() => new Agent(key, () => delete slots[slot]));
