// The console's format strings: https://console.spec.whatwg.org/#formatter

/** A format string's literal text and its specifiers, in turn: a specifier such as `%s` or `%%` is at each odd index. */
export function splitFormat(format: string): string[] {
  return format.split(/(%[sdifoOc%])/);
}

/** Literal text, or the index of an argument. One without a specifier follows a space, unless it is the first. */
export type Piece = string | { index: number; specifier?: string };

/** Lays out a call's arguments as `console.log` does. A lone string is no format string. */
export function layOut(args: readonly unknown[]): Piece[] {
  const [format] = args;
  const isFormatted = typeof format === "string" && args.length > 1;
  let index = isFormatted ? 1 : 0;
  const pieces = (isFormatted ? splitFormat(format) : []).map((text, place): Piece => {
    if (text === "%%") return "%";
    return place % 2 && index < args.length ? { index: index++, specifier: text } : text;
  });
  for (; index < args.length; index++) pieces.push({ index });
  return pieces;
}

/** What a specifier makes of its argument's text. */
export function convert(text: string, specifier: string | undefined): string {
  if (specifier === "%d" || specifier === "%i") return `${parseInt(text, 10)}`;
  if (specifier === "%f") return `${parseFloat(text)}`;
  return specifier === "%c" ? "" : text;
}
