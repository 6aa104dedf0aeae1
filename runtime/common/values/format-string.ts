// The console's format strings: https://console.spec.whatwg.org/#formatter

const SPECIFIER = /(%[sdifoOc%])/;

/** A format string's literal text and its specifiers, in turn: a specifier such as `%s` or `%%` is at each odd index. */
export function splitFormat(format: string): string[] {
  return format.split(SPECIFIER);
}

/**
 * Lays out a call's arguments as `console.log` does: literal text, and what `place` makes of each argument. An argument
 * that has no specifier follows a space. A lone string is no format string.
 */
export function layOut<Arg, Placed>(
  [...args]: readonly Arg[],
  place: (arg: Arg, specifier?: string) => Placed,
): (string | Placed)[] {
  const format = typeof args[0] === "string" && args.length > 1 ? (args.shift() as string).split(SPECIFIER) : [];
  const pieces = format.map((text, index) => {
    if (text === "%%") return "%";
    return index % 2 && args.length ? place(args.shift() as Arg, text) : text;
  });
  for (const arg of args) pieces.push(pieces.length ? " " : "", place(arg));
  return pieces;
}

/** What a specifier makes of its argument's text. */
export function convert(text: string, specifier: string | undefined): string {
  if (specifier === "%d" || specifier === "%i") return `${parseInt(text, 10)}`;
  if (specifier === "%f") return `${parseFloat(text)}`;
  return specifier === "%c" ? "" : text;
}
