import { displayName } from "../../../runtime/common/rules/names.js";
import { type Node, parseQuery, splitQuery } from "./parse.js";
import { quote, quoteShape } from "./tokens.js";

export function loggerTerm(name: string): string {
  return `logger:${quote(displayName(name))}`;
}

/** The term for the records whose leading text has this shape. */
export function similarTerm(shape: string): string {
  return `like:${quoteShape(shape)}`;
}

function choosesLoggers(node: Node): boolean {
  if (node.kind === "or") return node.parts.every(choosesLoggers);
  return node.kind === "keyword" && node.keyword === "logger";
}

/** A valid query with one more term. A logger takes the place of those chosen before, since several mean any of them. */
export function narrow(query: string, term: string): string {
  const isLogger = choosesLoggers(parseQuery(term));
  const kept = splitQuery(query).filter(({ node, text }) => text !== term && !(isLogger && choosesLoggers(node)));
  return [...kept.map(({ text }) => text), term].join(" ");
}
