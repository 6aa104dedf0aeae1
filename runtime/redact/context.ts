import { splitFormat } from "../common/values/format-string.js";
import { MASK } from "./copy.js";
import { join, maskRanges, overlapping, type Range } from "./ranges.js";
import type { Secrets, Span } from "./secrets.js";

/** A part of a format string. */
interface Piece extends Range {
  text: string;
  takesValue: boolean;
}

/** Where the format string's own text lies in the message. */
interface Literal extends Range {
  /** How much further on it lies in the format string. */
  shift: number;
}

/** Where a value lies in the message. */
interface Place extends Range {
  isSubstituted: boolean;
}

/** Stands for an object, whose own secrets are masked as it is copied. */
const OBJECT = "\ufffc";

/**
 * Masks what is secret only in the whole message, as in `("password=%s", text)`, `("Bearer", text)` or
 * `("%ctoken=abc", style)`. An argument whose `%s` is itself about to be masked is removed, so that the later ones keep
 * their places.
 */
export function maskInContext(args: readonly unknown[], secrets: Secrets): readonly unknown[] {
  if (args.length < 2) return args;
  const hasFormat = typeof args[0] === "string";
  const format = hasFormat ? (args[0] as string) : "";
  const values = args.slice(hasFormat ? 1 : 0);
  const { message, literals, places } = layOutMessage(format, values);
  const spans = secrets.find(message);

  const masked = places.map((place, i) => {
    const isShared = spans.some((span) => isSharedWith(place, span));
    // As in `("token", token)`.
    const before = args[hasFormat ? i : i - 1];
    const followsKey = !place.isSubstituted && isWord(before) && secrets.isSecret(before);
    return isShared || followsKey ? MASK : values[i];
  });
  if (!hasFormat) return masked;

  // The format string is masked by itself later, which finds all but what a specifier hides.
  const byItself = secrets.find(format);
  const hidden = uncovered(inFormat(join(spans), literals), join(byItself));
  if (!hidden.length) return [format, ...withoutMasked(format, masked, byItself)];
  const ranges = [...byItself, ...hidden];
  const maskedFormat = maskRanges(format, ranges);
  const kept = withoutMasked(format, masked, ranges);
  return [maskedFormat, ...withoutMasked(maskedFormat, kept, secrets.find(maskedFormat))];
}

function piecesOf(format: string, valueCount: number): Piece[] {
  let end = 0;
  let left = valueCount;
  return splitFormat(format).map((text, index) => {
    const takesValue = index % 2 === 1 && text !== "%%" && left-- > 0;
    end += text.length;
    return { text, takesValue, start: end - text.length, end };
  });
}

/** The message as a reader would see it, but with numbers unconverted, since the record keeps the arguments. */
function layOutMessage(
  format: string,
  values: readonly unknown[],
): { message: string; literals: Literal[]; places: Place[] } {
  const literals: Literal[] = [];
  const places: Place[] = [];
  let message = "";
  const append = (text: string): Range => {
    message += text;
    return { start: message.length - text.length, end: message.length };
  };
  const place = (specifier?: string): void => {
    const value = values[places.length];
    const text = Object(value) === value ? OBJECT : String(value);
    places.push({ ...append(specifier === "%c" ? "" : text), isSubstituted: !!specifier });
  };
  for (const { text, takesValue, start } of piecesOf(format, values.length)) {
    if (takesValue) place(text);
    else if (text) literals.push({ shift: start - message.length, ...append(text) });
  }
  while (places.length < values.length) {
    append(" ");
    place();
  }
  return { message, literals, places };
}

/** Whether a secret lies in a value, but cannot be found in that value alone. */
function isSharedWith({ start, end }: Range, secret: Span): boolean {
  return secret.start < end && secret.end > start && (secret.from < start || secret.end > end);
}

function isWord(value: unknown): value is string {
  return typeof value === "string" && /^[\w-]+$/.test(value);
}

/** The parts of the format string that show as these ranges of the message. */
function inFormat(ranges: readonly Range[], literals: readonly Literal[]): Range[] {
  return overlapping(literals, ranges).flatMap((found, i) => {
    const { start, end, shift } = literals[i] as Literal;
    return found.map((range) => ({
      start: Math.max(range.start, start) + shift,
      end: Math.min(range.end, end) + shift,
    }));
  });
}

function uncovered(parts: readonly Range[], ranges: readonly Range[]): Range[] {
  const found = overlapping(parts, ranges);
  return parts.filter((part, i) => !found[i]?.some(({ start, end }) => start <= part.start && end >= part.end));
}

/** Leaves out the values whose specifiers lie in these ranges of the format string. */
function withoutMasked(format: string, values: readonly unknown[], ranges: readonly Range[]): unknown[] {
  const specifiers = piecesOf(format, values.length).filter(({ takesValue }) => takesValue);
  const found = overlapping(specifiers, join(ranges));
  return values.filter((_, i) => !found[i]?.length);
}
