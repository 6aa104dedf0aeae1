import { type Signal, signal } from "@preact/signals";
import type { RE2JS } from "re2js";

/** Empty until `load-regex-engine.ts` has run. */
export const regexEngine: Signal<typeof RE2JS | undefined> = signal(undefined);
