import { configure, getLogger } from "loggrove";
import { store } from "../ring.js";

configure({ loggers: { "": { handlers: [{ name: "ring", emit: store }] } } });

export const make = (name) => getLogger(`app.${name}`);
export const setLevel = (level) => getLogger("app").setLevel(level);
export const call = (logger, message, value) => logger.debug(message, value);
