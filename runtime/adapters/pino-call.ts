// pino merges its own members, the bindings and the logged object into one entry, so the entry cannot say whose `name`
// or `level` it holds. This file asks pino about the call instead.

type Bindings = Record<string, unknown>;

/** What pino says of a call. A member is missing where it does not say. */
export interface PinoCall {
  level?: number | undefined;
  label?: string | undefined;
  bindings?: Bindings | undefined;
}

interface Logger {
  levels?: { values: Record<string, number>; labels: Record<number, string> };
  bindings?: Bindings | (() => Bindings);
}

interface Destination {
  lastLevel?: number;
  lastLogger?: Logger | undefined;
}

export type Write = (entry: object | string, ...more: unknown[]) => void;
type Take = (call: PinoCall, entry: object | string, more: unknown[]) => void;

/** Asks the Node build to note each call's level and logger on its destination. */
export const WANTS_METADATA: unique symbol = Symbol.for("pino.metadata");

/** Makes the `write` of both builds. */
export function pinoWriter(take: Take): Write {
  const writerFor = (label?: string): Write =>
    function (this: (Logger & Destination) | undefined, entry, ...more) {
      take(this?.lastLogger ? readDestination(this) : readLogger(this, label), entry, more);
    };
  // The browser build sets `write.info = write` and so on, custom levels included, and then calls those.
  const write: Write = new Proxy(writerFor(), {
    set: (target, key, value, receiver) =>
      Reflect.set(target, key, value === write ? writerFor(String(key)) : value, receiver),
  });
  return write;
}

function readDestination(destination: Destination): PinoCall {
  const { lastLevel: level, lastLogger: logger } = destination;
  // The notes hold the app's objects, and must not be taken for those of a later line.
  Object.assign(destination, { lastLogger: undefined, lastObj: undefined, lastMsg: undefined });
  return { level, label: logger?.levels?.labels[level as number], bindings: logger && bindingsOf(logger) };
}

function readLogger(logger: Logger | undefined, label: string | undefined): PinoCall {
  if (!logger?.levels) return {};
  return { level: logger.levels.values[label as string], label, bindings: bindingsOf(logger) };
}

/** In the browser before pino 10.4, each child has only its own bindings, as an object, and inherits from its parent. */
function bindingsOf(logger: Logger): Bindings {
  if (typeof logger.bindings === "function") return logger.bindings();
  const found: Bindings = {};
  for (let each = logger; each.bindings; each = Object.getPrototypeOf(each)) {
    for (const key of ["name", "module"]) {
      // Only what pino has read too: asking a reactive object for a key that it lacks would subscribe to that key.
      if (Object.keys(each.bindings).includes(key)) found[key] ??= (each.bindings as Bindings)[key];
    }
  }
  return found;
}
