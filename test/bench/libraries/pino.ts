import pino from "pino";
import { store } from "../ring.js";

const root = pino({ level: "warn", browser: { write: store } });

export const make = (name) => root.child({ name: `app.${name}` });
export function setLevel(level, loggers) {
  for (const logger of loggers) logger.level = level;
}
export const call = (logger, message, value) => logger.debug(value, message);
