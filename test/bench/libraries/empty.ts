// The least that a disabled call can cost.
export const make = () => ({ debug() {} });
export const setLevel = () => {};
export const call = (logger, message, value) => logger.debug(message, value);
