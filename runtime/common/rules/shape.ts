// A shape describes a message's text: `*` is any run of characters, `\*` is a star, and all else stands for itself.

export const MAX_MESSAGE_RULES = 1000;
export const MAX_SHAPE_LENGTH = 1000;
/** How much of a call's text a shape is matched against. */
export const MAX_MATCHED_LENGTH = 2000;

/** Makes a test of whether the shape matches a whole text. Each literal takes its earliest place, so nothing backtracks. */
export function compileShape(shape: string): (text: string) => boolean {
  // Each piece is a wildcard and the text after it. The one that is added stands for the start.
  const pieces = `*${shape}`.match(/\*(\\\*|[^*])*/g) as string[];
  const [first, ...others] = pieces.map((piece) => piece.slice(1).replaceAll("\\*", "*")) as [string, ...string[]];
  return (text) => {
    let end = first.length;
    if (!text.startsWith(first)) return false;
    for (const literal of others) {
      if (!text.includes(literal, end)) return false;
      end = text.indexOf(literal, end) + literal.length;
    }
    return others.length ? text.endsWith(others.at(-1) as string) : text === first;
  };
}

/** The shape that matches this text alone. */
export function escapeShape(text: string): string {
  return text.replaceAll("*", "\\*");
}

/** A shape of only wildcards and spaces would mute nearly all of a logger, which has a rule of its own for that. */
export function hasFixedText(shape: unknown): shape is string {
  return typeof shape === "string" && /[^*\s]/.test(shape);
}
