import { keepPlaces } from "../../api/placed-call.js";
import { hook } from "../../core/current-hook.js";

/** What the build plugin has written into a console call. */
export interface Mark {
  frame: string;
  /** The module's or package's name. */
  name: string | undefined;
}

export interface Marks {
  /** The mark of the call that has now reached this method, if it has one. */
  take(method: string): Mark | undefined;
  close(): void;
}

/** A marked call gives its mark after its last argument, and takes it back when it returns. */
export function consoleMarks(): Marks {
  let current: (Mark & { method: string }) | undefined;
  hook.markConsole = (method, frame, name) => {
    keepPlaces(hook);
    current = method && frame ? { method, frame, name } : undefined;
  };
  return {
    take(method) {
      const mark = current?.method === method ? current : undefined;
      if (mark) current = undefined;
      return mark;
    },
    close() {
      hook.markConsole = undefined;
    },
  };
}
