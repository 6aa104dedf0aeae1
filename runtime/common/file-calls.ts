// A source frame is the same before and after a hot update, so each module that the plugin marks in development also
// lists its log calls as it runs. By that list the panel tells two calls from one call that has moved.

/** The key of an object on `globalThis`, with each module's list under a name of the module's own. */
export const FILE_CALLS: unique symbol = Symbol.for("loggrove.calls");

/** Enough to tell one message from another. */
const MAX_START_LENGTH = 24;

export interface ListedCall {
  line: number;
  column: number;
  /** What its message is known to start with, which may be nothing. */
  start: string;
}

/** The file's path, then a line for each call, like `12:5 heartbeat sent`. */
export function writeFileCalls(file: string, calls: ListedCall[]): string {
  // A specifier or a colour code is not in the message as it is in the source.
  const plain = (start: string): string => start.replace(/[%\p{Cc}].*/su, "").slice(0, MAX_START_LENGTH);
  return [file, ...calls.map(({ line, column, start }) => `${line}:${column} ${plain(start)}`)].join("\n");
}

export function readFileCalls(text: string): { file: string; calls: ListedCall[] } {
  const [file = "", ...lines] = text.split("\n");
  const calls = lines.flatMap((entry) => {
    const [, line, column, start] = /^(\d+):(\d+) (.*)/s.exec(entry) ?? [];
    return start === undefined ? [] : [{ line: Number(line), column: Number(column), start }];
  });
  return { file, calls };
}
