// What the apps log with when they are built without Loggrove.

export function getLogger(_name, ...fields) {
  return {
    debug: (...args) => console.debug(...args, ...fields),
    info: (...args) => console.log(...args, ...fields),
    warn: (...args) => console.warn(...args, ...fields),
    with: (more) => getLogger(_name, ...fields, more),
  };
}

export function setUpLogging() {}

export async function flush() {}
