import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { cite, FileError } from "./file-error.js";

const KINDS: Partial<Record<Node["type"], string>> = {
  object: "an object",
  array: "a list",
  string: "text",
  number: "a number",
  boolean: "true or false",
};

export function describe(node: Node): string | undefined {
  return node.children ? KINDS[node.type] : cite(node.value);
}

/** Walks a JSON file that people may have edited, and names the line of whatever is wrong. */
export class JsonReader {
  readonly root: Node;

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {
    const errors: ParseError[] = [];
    let root: Node | undefined;
    try {
      root = parseTree(text, errors, { allowTrailingComma: true });
    } catch {
      throw new FileError(file, undefined, "it is nested too deeply.");
    }
    if (!text.trim()) throw new FileError(file, undefined, "it is empty.");
    const [error] = errors;
    if (error) {
      const words = printParseErrorCode(error.error).replace(/(?<=[a-z])[A-Z]/g, " $&");
      // A shape's `\*` invites this mistake.
      const advice = words === "Invalid Escape Character" ? " Write a backslash as \\\\." : "";
      this.reject(error, `this is not valid JSON (${words.toLowerCase()}).${advice}`);
    }
    this.root = root as Node;
  }

  reject({ offset }: { offset: number }, cause: string): never {
    throw new FileError(this.file, this.text.slice(0, offset).split("\n").length, cause);
  }

  expect(node: Node, type: Node["type"], what: string): Node {
    if (node.type === type) return node;
    return this.reject(node, `${what} must be ${KINDS[type]}, not ${describe(node)}.`);
  }

  /** Without stray spaces at its ends. A space that is written as an escape is meant, and stays. */
  string(node: Node, what: string): string {
    const { offset, length } = this.expect(node, "string", what);
    return JSON.parse(`"${this.text.slice(offset + 1, offset + length - 1).trim()}"`);
  }

  list(node: Node | undefined, what: string): Node[] {
    return (node && this.expect(node, "array", what).children) ?? [];
  }

  /** An object's members, in order. `tidy` says which keys are the same. */
  table(node: Node | undefined, what: string, tidy = (key: string): string => key): Map<string, Node> {
    const members = new Map<string, Node>();
    for (const member of (node && this.expect(node, "object", what).children) ?? []) {
      const [key, value] = member.children as [Node, Node];
      const name = tidy(this.string(key, "a key"));
      if (members.has(name)) this.reject(key, `${cite(name)} is given twice in ${what}.`);
      members.set(name, value);
    }
    return members;
  }

  /** Like `table`, for an object whose keys are fixed. */
  object(node: Node, what: string, required: string[], optional: string[]): Map<string, Node> {
    const choices = [...required, ...optional];
    const members = this.table(node, what);
    for (const [key, value] of members) {
      if (!choices.includes(key)) this.reject(value, `${cite(key)} is not a member of ${what}: ${choices.join(", ")}.`);
    }
    for (const key of required) if (!members.has(key)) this.reject(node, `“${key}” is missing from ${what}.`);
    return members;
  }
}
