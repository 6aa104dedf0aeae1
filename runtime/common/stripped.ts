/** A module that the build plugin took calls from puts the `strip` level under this key of `globalThis`. */
export const STRIPPED: unique symbol = Symbol.for("loggrove.stripped");
