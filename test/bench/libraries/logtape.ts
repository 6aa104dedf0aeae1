import { configureSync, getLogger } from "@logtape/logtape";
import { store } from "../ring.js";

export const make = (name) => getLogger(["app", ...name.split(".")]);
export function setLevel(level) {
  configureSync({
    reset: true,
    sinks: { store },
    loggers: [
      { category: "app", lowestLevel: level === "warn" ? "warning" : level, sinks: ["store"] },
      { category: ["logtape", "meta"], lowestLevel: "error" },
    ],
  });
}
export const call = (logger, message, value) => logger.debug(message, value);
