export { adoptConsola } from "./consola.js";
export { captureConsole } from "./console.js";
export { adoptDebug } from "./debug.js";
export { captureErrors } from "./errors.js";
export { adoptLoglevel } from "./loglevel.js";
export { type LogTapeRecord, type LogTapeSinkOptions, logTapeSink } from "./logtape.js";
export type { Undo } from "./once.js";
export { type PinoOutput, type PinoOutputOptions, pinoOutput } from "./pino.js";
