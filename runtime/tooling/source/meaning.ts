import type { Node } from "@babel/types";
import { METHOD_LEVELS } from "../../common/rules/levels.js";
import { nameOfKey, type Step } from "./origins.js";

/** What a value is, if it is reached from Loggrove's main module. */
export interface Meaning {
  kind: "module" | "defineLevels" | "getLogger" | "logger" | "view" | "extend" | "method";
  /** The levels that are known to have a method. */
  levels: Record<string, number>;
  /** `extend` may have put the app's own function in the place of any method. */
  isExtended?: boolean;
  /** A method's name. */
  name?: string;
}

/** A logger's members that make no record. */
const OTHER_MEMBERS =
  /^(name|effectiveLevel|propagate|toJSON|isEnabled|set(Level|Muted)|(add|remove)(Handler|Filter))$/;

/** `aliases` are other names to take for `getLogger`. */
export function meaningOf(steps: readonly Step[], aliases: readonly string[] = []): Meaning | undefined {
  let meaning: Meaning | undefined = { kind: "module", levels: METHOD_LEVELS };
  for (const step of steps) {
    if (!meaning) return;
    meaning = "args" in step ? resultOf(meaning, step.args) : memberOf(meaning, step.alias ?? step.member, aliases);
  }
  return meaning;
}

function memberOf(owner: Meaning, name: string, aliases: readonly string[]): Meaning | undefined {
  if (owner.kind === "module") {
    if (name === "getLogger" || aliases.includes(name)) return { ...owner, kind: "getLogger" };
    return name === "defineLevels" ? { ...owner, kind: name } : undefined;
  }
  if (owner.kind !== "logger" || OTHER_MEMBERS.test(name)) return;
  if (name === "child" || name === "with") return { ...owner, kind: "view" };
  return name === "extend" ? { ...owner, kind: name } : { ...owner, kind: "method", name };
}

function resultOf(called: Meaning, args: Node[]): Meaning | undefined {
  switch (called.kind) {
    case "defineLevels":
      return { kind: "getLogger", levels: { ...levelsIn(args[0]), ...called.levels } };
    case "getLogger":
    case "view":
      return { ...called, kind: "logger" };
    case "extend":
      return { ...called, kind: "logger", isExtended: true };
    default:
      return undefined;
  }
}

/** The levels that are written out in the argument of `defineLevels`. */
function levelsIn(argument: Node | undefined): Record<string, number> {
  if (argument?.type !== "ObjectExpression") return {};
  const levels: Record<string, number> = {};
  for (const property of argument.properties) {
    // What is spread or computed may replace any level before it.
    if (property.type !== "ObjectProperty" || property.computed) return {};
    const name = nameOfKey(property.key);
    if (name && property.value.type === "NumericLiteral") levels[name] = property.value.value;
  }
  return levels;
}

/** The level of the method with this name, if that is known. */
export function levelOfMethod(levels: Record<string, number>, name: string): number | undefined {
  return Object.hasOwn(levels, name) ? levels[name] : undefined;
}
