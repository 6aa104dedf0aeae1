import { findLevel, type Levels } from "../../../runtime/common/rules/levels.js";
import { compileShape } from "../../../runtime/common/rules/shape.js";
import type { MessageRule } from "../../../runtime/common/settings/types.js";
import { leadingText } from "../../../runtime/common/values/leading-text.js";
import type { Test } from "../records/matches.js";
import { readValues } from "../records/row.js";

/**
 * Where a shape and the text of a row that it matches can differ: at a wildcard, at a specifier that an object fills
 * in the row, and at characters whose lower case depends on their neighbours.
 */
const UNCERTAIN = /(?:\\?\*|%)+[sdifoOc]?|[Σ\p{Cs}]/u;
const MAX_HINTS = 3;

/** Passes a record whose leading text has the shape, as the page would decide. */
export function shapeTest(shape: string): Test {
  const matches = compileShape(shape);
  // The row's text is far cheaper to search than its values. It has no escape sequences, which a shape may have.
  const hints = (shape.includes("\x1b") ? "" : shape)
    .split(UNCERTAIN)
    .map((literal) => literal.toLowerCase())
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_HINTS);
  return (row) => hints.every((hint) => row.text.includes(hint)) && matches(leadingText(readValues(row.json)));
}

/** Passes a record that the rule would have silenced. */
export function messageRuleTest({ logger, text, level }: MessageRule, levels: Levels): Test {
  const highest = findLevel(levels, level) ?? -1;
  const below = `${logger}.`;
  const hasShape = shapeTest(text);
  const covers = (name: string): boolean => !logger || name === logger || name.startsWith(below);
  return (row) => row.level <= highest && covers(row.logger.name) && hasShape(row);
}

/** The fixed text to highlight. Its longer words count alone too, because a row draws each argument apart. */
export function shapeHighlights(shape: string): string[] {
  const literals = shape.split(/(?<!\\)\*/).map((literal) => literal.replaceAll("\\*", "*").trim());
  const words = literals.flatMap((literal) => literal.split(/\s+/)).filter((word) => word.length > 3);
  return [...new Set([...literals.filter((literal) => literal.length > 1), ...words])];
}
