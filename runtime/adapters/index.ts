export { captureConsole } from "./console.js";
export { adoptDebug } from "./debug.js";
export { captureErrors } from "./errors.js";
