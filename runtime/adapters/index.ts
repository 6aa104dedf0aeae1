export type { Undo } from "./adopt.js";
export { adoptConsola } from "./consola.js";
export { captureConsole } from "./console/capture.js";
export { captureErrors } from "./console/errors.js";
export { adoptDebug } from "./debug.js";
export { adoptLoglevel } from "./loglevel.js";
export { type LogTapeRecord, type LogTapeSinkOptions, logTapeSink } from "./logtape.js";
export { type PinoOutput, type PinoOutputOptions, pinoOutput } from "./pino.js";
