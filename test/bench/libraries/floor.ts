// The least that an enabled call can cost: read the clock, and store one object.
import { store } from "../ring.js";

export const make = () => ({ debug: (message, value) => store({ time: Date.now(), message, value }) });
export const setLevel = () => {};
export const call = (logger, message, value) => logger.debug(message, value);
