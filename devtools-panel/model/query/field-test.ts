import { shapeOf } from "../../../runtime/common/values/shape.js";
import { snapshotText } from "../../../runtime/common/values/text.js";
import { MAX_DEPTH, type Snapshot } from "../../../runtime/common/values/types.js";
import { withoutEscapes } from "../records/escapes.js";
import type { Test } from "../records/matches.js";
import { readValues } from "../records/row.js";
import { type Operator, reject } from "./tokens.js";

function toNumber(text: string): number {
  return text.trim() ? Number(text.replace(/(\d)n$/, "$1")) : Number.NaN;
}

function comparison(key: string, operator: Operator, wanted: string): (text: string) => boolean {
  const number = toNumber(wanted);
  if (operator === "=" || operator === "!=") {
    // Long ids differ in digits that a number does not keep.
    const isExact = Math.abs(number) <= Number.MAX_SAFE_INTEGER;
    const lower = wanted.toLowerCase();
    return (text) => (text.toLowerCase() === lower || (isExact && toNumber(text) === number)) === (operator === "=");
  }
  if (Number.isNaN(number)) reject(`“${key}${operator}” needs a number. To find this as text, put it in quotes.`);
  return {
    ">": (text: string) => toNumber(text) > number,
    ">=": (text: string) => toNumber(text) >= number,
    "<": (text: string) => toNumber(text) < number,
    "<=": (text: string) => toNumber(text) <= number,
  }[operator];
}

/** Passes a record that has the key, at any depth of its fields or arguments, with such a value. Dots make a path. */
export function fieldTest(key: string, operator: Operator, wanted: string): Test {
  const compare = comparison(key, operator, wanted);
  const suffix = `.${key.toLowerCase()}`;
  const lastWord = suffix.slice(suffix.lastIndexOf(".") + 1);
  const has = (value: Snapshot | undefined, path: string, depth: number): boolean => {
    if (path.endsWith(suffix) && compare(withoutEscapes(snapshotText(shapeOf(value).value ?? value ?? null))))
      return true;
    if (typeof value !== "object" || depth > MAX_DEPTH) return false;
    return !!shapeOf(value).children?.some(([name, child]) =>
      has(child, `${path}.${typeof name === "object" ? "" : String(name).toLowerCase()}`, depth + 1),
    );
  };
  // The text holds every key, and is far cheaper to search than the values. It has no array indexes.
  const hint = /^\d+$/.test(lastWord) ? "" : lastWord;
  return (row) => {
    if (!row.text.includes(hint)) return false;
    const { args, fields } = readValues(row.json);
    return has(fields, "", 0) || args.some((arg) => has(arg, "", 0));
  };
}
