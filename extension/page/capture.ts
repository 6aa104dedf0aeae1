// Evaluated in a page whose console the developer asked to capture, inside a function that supplies `key`.

import { captureConsole, captureErrors } from "../../runtime/adapters/index.js";
import { outsideZone } from "../../runtime/common/scheduling.js";

declare const key: string;

const slot = Symbol.for(key);
const slots = globalThis as unknown as Record<symbol, (() => void) | undefined>;
if (!slots[slot]) {
  const { log } = console;
  const undos = outsideZone(() => [captureConsole(), captureErrors()]);
  // An app that captures by itself keeps its capture.
  const isOurs = console.log !== log;
  slots[slot] = () => {
    if (isOurs) for (const undo of undos) undo();
    delete slots[slot];
  };
}
