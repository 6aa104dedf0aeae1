// A shape describes a message's text: `*` is any run of characters, `\*` is a star, and all else stands for itself.

export const MAX_MESSAGE_RULES = 1000;
export const MAX_SHAPE_LENGTH = 1000;
/** How much of a call's text a shape is matched against. */
export const MAX_MATCHED_LENGTH = 2000;

/** Makes a test of whether the shape matches a whole text. Each literal takes its earliest place, so nothing backtracks. */
export function compileShape(shape: string): (text: string) => boolean {
  // The text before, between and after the wildcards.
  const [first = "", ...middle] = [...`*${shape}`.matchAll(/\*((?:\\\*|[^*])*)/g)].map(([, literal = ""]) =>
    literal.replaceAll("\\*", "*"),
  );
  const last = middle.pop();
  return (text) => {
    if (last === undefined) return text === first;
    if (!text.startsWith(first)) return false;
    let end = first.length;
    for (const literal of middle) {
      const at = text.indexOf(literal, end);
      if (at < 0) return false;
      end = at + literal.length;
    }
    return text.slice(end).endsWith(last);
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
