import debug from "debug";
import { store } from "../ring.js";

debug.formatArgs = () => {};
debug.log = (...args) => store(args);

export const make = (name) => debug(`app.${name}`);
// It has no levels, so a change is to other namespaces.
export const setLevel = (level) => debug.enable(level === "debug" ? "app.*" : `${level}.*`);
export const call = (logger, message, value) => logger(message, value);
