import { createConsola, LogLevels } from "consola";
import { store } from "../ring.js";

// Its search for repeats is off, since no other library here makes one.
const root = createConsola({ reporters: [{ log: store }], throttle: 0 });

export const make = (name) => root.withTag(`app.${name}`);
export function setLevel(level, loggers) {
  for (const logger of loggers) logger.level = LogLevels[level];
}
export const call = (logger, message, value) => logger.debug(message, value);
