// Evaluated in the inspected page, inside a function that supplies `key`.
import { Agent } from "../../runtime/agent/agent.js";

declare const key: string;

const slot = Symbol.for(key);
const slots = globalThis as unknown as Record<symbol, Agent | undefined>;
// The agent above serves a same-origin frame.
if (!window.frameElement) slots[slot] ??= new Agent(key, () => delete slots[slot]);
