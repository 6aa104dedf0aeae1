import log from "loglevel";
import { store } from "../ring.js";

// It makes no record, so the method does.
log.methodFactory =
  (level, _, name) =>
  (...args) =>
    store({ time: Date.now(), name, level, args });

export const make = (name) => log.getLogger(`app.${name}`);
export const find = (name) => log.getLogger(name);
export function setLevel(level) {
  log.setLevel(level, false);
  log.rebuild();
}
export const call = (logger, message, value) => logger.debug(message, value);
