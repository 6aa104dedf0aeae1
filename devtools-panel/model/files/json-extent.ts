import { endOfMatch } from "../common/end-of-match.js";

/** `unfinished` means that more text could still make it valid. `end` is how far it was valid. */
export interface Extent {
  outcome: "whole" | "unfinished" | "invalid";
  end: number;
}

const SPACE = /[ \t\n]*/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
const STRING_RUN = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const CUT_ESCAPE = /(?:\\(?:u[\da-fA-F]{0,3})?)?$/y;
const CUT_LITERAL = /(?:t|tr|tru|f|fa|fal|fals|n|nu|nul|-|-?\d+(?:\.\d*)?(?:[eE][+-]?\d*)?)$/y;

/** Finds where the JSON value at an offset ends. `JSON.parse` cannot, nor tell a cut value from a wrong one. */
export function measureJson(text: string, from: number): Extent {
  const closers: string[] = [];
  let expected: "value" | "key" | ":" | "," = "value";
  let mayClose = false;
  let at = from;
  do {
    at = endOfMatch(SPACE, text, at);
    const character = text[at];
    if (!character) return { outcome: "unfinished", end: at };
    const closes = mayClose && character === closers.at(-1);
    mayClose = false;
    if (closes) {
      closers.pop();
      [expected, mayClose] = [",", true];
      at++;
    } else if (character === expected) {
      expected = character === "," && closers.at(-1) === "}" ? "key" : "value";
      at++;
    } else if (expected === "value" && (character === "{" || character === "[")) {
      closers.push(character === "{" ? "}" : "]");
      [expected, mayClose] = [character === "{" ? "key" : "value", true];
      at++;
    } else if (expected === "value" || (expected === "key" && character === '"')) {
      const token = character === '"' ? measureString(text, at) : measureLiteral(text, at);
      if (token.outcome !== "whole") return token;
      mayClose = expected === "value";
      expected = mayClose ? "," : ":";
      at = token.end;
    } else return { outcome: "invalid", end: at };
  } while (closers.length);
  return { outcome: "whole", end: at };
}

function measureString(text: string, from: number): Extent {
  for (let at = from + 1; ; ) {
    const end = endOfMatch(STRING_RUN, text, at);
    if (text[end] === '"') return { outcome: "whole", end: end + 1 };
    at = endOfMatch(ESCAPE, text, end);
    if (at < 0) return { outcome: endOfMatch(CUT_ESCAPE, text, end) < 0 ? "invalid" : "unfinished", end };
  }
}

function measureLiteral(text: string, at: number): Extent {
  if (endOfMatch(CUT_LITERAL, text, at) >= 0) return { outcome: "unfinished", end: at };
  const end = endOfMatch(LITERAL, text, at);
  return end < 0 ? { outcome: "invalid", end: at } : { outcome: "whole", end };
}
