import { configure, getLogger } from "loggrove";
import { store } from "../ring.js";

configure({ loggers: { "": { handlers: [{ name: "ring", emit: store }] } } });

export const make = (name) => getLogger(`app.${name}`);
export const find = (name) => getLogger(name);
export const setLevel = (level) => getLogger("app").setLevel(level);
export const muteMessages = (rules) =>
  configure({ messages: rules.map((text) => ({ logger: "app", text, level: "info" })) });
export const call = (logger, message, value) => logger.debug(message, value);
