import { reject, type Term, tokenise } from "./tokens.js";

export type Node = Term | { kind: "and" | "or"; parts: Node[] } | { kind: "not"; part: Node };

interface Part {
  node: Node;
  /** As it was typed. */
  text: string;
}

const MAX_LENGTH = 2000;
const MAX_DEPTH = 32;

function isLoggerTerm(node: Node): boolean {
  return node.kind === "keyword" && node.keyword === "logger";
}

function join(kind: "and" | "or", parts: Node[]): Node {
  return parts.length === 1 ? (parts[0] as Node) : { kind, parts };
}

function joinAll(parts: Part[]): Node {
  const nodes = parts.map(({ node }) => node);
  // Few records are in two subtrees, so several of these mean any of them.
  const loggers = nodes.filter(isLoggerTerm);
  if (loggers.length < 2) return join("and", nodes);
  return join("and", [join("or", loggers), ...nodes.filter((node) => !isLoggerTerm(node))]);
}

/** `|` binds tighter than a space, so `slow cart | checkout` wants `slow` and either word. Throws a `QueryError`. */
export function parseQuery(query: string): Node {
  return joinAll(splitQuery(query));
}

/** The parts of a query that only spaces join. Throws a `QueryError`. */
export function splitQuery(query: string): Part[] {
  if (query.length > MAX_LENGTH) reject(`A query has at most ${MAX_LENGTH} characters.`);
  const tokens = tokenise(query).reverse();
  const peek = (): string | undefined => tokens.at(-1)?.kind;

  const readAll = (depth: number): Part[] => {
    const parts: Part[] = [];
    while (peek() && peek() !== ")") {
      const start = tokens.at(-1)?.start;
      const node = readAny(depth);
      parts.push({ node, text: query.slice(start, tokens.at(-1)?.start).trim() });
    }
    return parts;
  };
  const readAny = (depth: number): Node => {
    const parts = [readOne(depth)];
    while (peek() === "|") {
      tokens.pop();
      parts.push(readOne(depth));
    }
    return join("or", parts);
  };
  const readOne = (depth: number): Node => {
    if (depth > MAX_DEPTH) reject("The query is nested too deeply.");
    const token = tokens.pop();
    if (!token || token.kind === "|" || token.kind === ")") return reject("“|” and “-” need a term beside them.");
    if (token.kind === "-") return { kind: "not", part: readOne(depth + 1) };
    if (token.kind !== "(") return token as Term;
    if (peek() === ")") reject("The brackets are empty.");
    const group = joinAll(readAll(depth + 1));
    return tokens.pop() ? group : reject("A closing bracket is missing.");
  };

  const parts = readAll(0);
  return tokens.length ? reject("A bracket closes that was never opened.") : parts;
}
