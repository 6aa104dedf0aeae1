// React DevTools dims what StrictMode logs a second time, by rewriting the call's arguments. This undoes that, so that
// the repeat has the logger and the text of the first call, and does it again for the real console.

import { hasReactDevTools } from "../../api/strict-mode.js";
import { parseFrame } from "../../common/stack-frame.js";
import { splitFormat } from "../../common/values/format-string.js";

type Args = readonly unknown[];

const ANSI_TEMPLATES: unknown[] = ["%s", "%s %o"].map((inner) => `\x1b[2;38;2;124;124;124m${inner}\x1b[0m`);
/** Its extension for Firefox uses a style instead. */
const GREY = "color: rgba(124, 124, 124, 0.75)";
/** The specifiers that it fills in itself, before it adds the colour codes. */
const FILLED = /^%[sdif]$/;
const REMEMBERED = { calls: 1000, characters: 2000 };

export interface Undimmed {
  /** The arguments as the app gave them. */
  args: unknown[];
  /** Dims them again, after redaction. */
  dim(args: Args): Args;
}

/** Makes a function that sees every call, and answers for those that were dimmed. */
export function undimmer(): (args: Args, frame: string | undefined) => Undimmed | undefined {
  const recent: { text: string; frame: string | undefined }[] = [];

  /** The format string of the first call at this place, with the values that the repeat has in it. */
  const restore = ([text, ...rest]: Args, frame: string | undefined): unknown[] | undefined => {
    if (typeof text !== "string") return;
    for (let index = recent.length; index--; ) {
      const first = recent[index] as (typeof recent)[number];
      const args = first.text.includes("%") ? unfill(first.text, text, rest) : undefined;
      if ((args || first.text === text) && placeOf(first.frame) === placeOf(frame)) return args;
    }
  };

  return (args, frame) => {
    const [first, ...rest] = args;
    if (ANSI_TEMPLATES.includes(first)) {
      const restored = restore(rest, frame);
      return { args: restored ?? rest, dim: (passed) => [first, ...(restored ? fill(passed) : passed)] };
    }
    if (typeof first !== "string") return;
    if (rest[0] === GREY && first.startsWith("%c") && hasReactDevTools(globalThis)) {
      return unstyle(first.slice(2), rest.slice(1));
    }
    if (first.length > REMEMBERED.characters || !hasReactDevTools(globalThis)) return;
    if (recent.push({ text: first, frame }) > REMEMBERED.calls) recent.shift();
  };
}

/** Where the app gave no format string, one was made up with a specifier for each argument. */
function unstyle(format: string, values: unknown[]): Undimmed {
  const specifiers = format.split(" ");
  const isMadeUp =
    specifiers.length === values.length && values.every((value, i) => specifiers[i] === specifierFor(value));
  return isMadeUp
    ? { args: values, dim: (passed) => [`%c${format}`, GREY, ...passed] }
    : { args: [format, ...values], dim: ([text, ...passed]) => [`%c${text}`, GREY, ...passed] };
}

function specifierFor(value: unknown): string {
  if (typeof value === "number") return Number.isInteger(value) ? "%i" : "%f";
  return /string|boolean|symbol/.test(typeof value) ? "%s" : "%o";
}

function placeOf(frame: string | undefined): string {
  const { url, line, column } = parseFrame(frame ?? "") ?? {};
  return `${url}:${line}:${column}`;
}

function fill([format, ...values]: Args): unknown[] {
  const kept: unknown[] = [];
  const pieces = splitFormat(`${format}`).map((piece, index) => {
    if (index % 2 === 0 || piece === "%%" || !values.length) return piece;
    if (FILLED.test(piece)) return values.shift();
    kept.push(values.shift());
    return piece;
  });
  return [pieces.join(""), ...kept, ...values];
}

/** The arguments that `fill` would turn into `text` and `rest`, if there are any with this format string. */
function unfill(format: string, text: string, rest: Args): unknown[] | undefined {
  if (format === text) return;
  // Literal text, and between each two pieces of it a specifier that was filled in.
  const literals = [""];
  const specifiers = splitFormat(format).filter((piece, index) => {
    if (index % 2 && FILLED.test(piece)) literals.push("");
    else literals.push(literals.pop() + piece);
    return index % 2 && piece !== "%%";
  });
  if (!text.startsWith(literals[0] as string)) return;
  let at = (literals.shift() as string).length;
  const left = [...rest];
  const args: unknown[] = [format];
  for (const specifier of specifiers) {
    if (!FILLED.test(specifier)) {
      args.push(...left.splice(0, 1));
      continue;
    }
    const literal = literals.shift() as string;
    const end = literals.length ? text.indexOf(literal, at) : text.length - literal.length;
    const value = text.slice(at, end);
    if (end < at || (specifier !== "%s" && `${(specifier === "%f" ? parseFloat : parseInt)(value)}` !== value)) return;
    args.push(specifier === "%s" ? value : Number(value));
    at = end + literal.length;
  }
  args.push(...left);
  return fill(args)[0] === text ? args : undefined;
}
