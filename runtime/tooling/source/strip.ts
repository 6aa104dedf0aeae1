import type { NodePath } from "@babel/traverse";
import type { Node } from "@babel/types";
import { builtInLevels, findLevel, type Level } from "../../common/rules/levels.js";
import { STRIPPED } from "../../common/stripped.js";
import type { Prover } from "./exports.js";
import type { ImportedCall } from "./find-calls.js";
import { levelOfMethod, type Meaning } from "./meaning.js";
import type { Call } from "./origins.js";
import type { Edits } from "./overlay.js";

/** A call with none of these on its way from an import is not worth reading other modules for. */
const HINT = /log|trace|debug|info|warn|error|critical/i;

export interface StripOptions {
  level: Level;
  path: string;
  prover: Prover;
  /** Whether a compiler has yet to see the code. */
  isSource: boolean;
}

/** Finds the calls at or below the level that are proven to be on a Loggrove logger. */
export async function findStripped(
  code: string,
  calls: ImportedCall[],
  { level, path, prover, isSource }: StripOptions,
): Promise<Edits> {
  const highest = findLevel(builtInLevels(), level) as number;
  const stripped: NodePath<Call>[] = [];
  for (const call of calls) {
    const { source, steps } = call.callee;
    const isHinted =
      HINT.test(source) || steps.some((step) => "member" in step && HINT.test(step.alias ?? step.member));
    if (!isHinted || stripped.some((outer) => contains(outer.node, call.path.node))) continue;
    const own = levelOfCall(await prover.meaningOf(call.callee, path), call.path.node);
    if (own !== undefined && own <= highest) stripped.push(call.path);
  }
  if (!stripped.length) return { edits: [], appended: [] };
  const mark = `;globalThis[globalThis.Symbol.for("${STRIPPED.description}")] = ${JSON.stringify(level)};`;
  return {
    edits: stripped.map((call) => {
      const { start, end } = call.node as { start: number; end: number };
      // As in `return(log).debug()`.
      const gap = /[\w$]/.test(code.charAt(start - 1)) ? " " : "";
      return { start, end, text: gap + standInFor(call) };
    }),
    appended: [mark, ...(isSource ? keepImports(stripped) : [])],
  };
}

function contains(outer: Node, inner: Node): boolean {
  return (outer.start as number) <= (inner.start as number) && (inner.end as number) <= (outer.end as number);
}

function levelOfCall(method: Meaning | undefined, { arguments: [first] }: Call): number | undefined {
  if (method?.kind !== "method" || method.isExtended) return;
  if (method.name !== "log") return levelOfMethod(method.levels, method.name as string);
  if (first?.type !== "StringLiteral" && first?.type !== "NumericLiteral") return;
  return findLevel(Object.assign(builtInLevels(), method.levels), first.value);
}

/** A log call gives `undefined`. A text that began with a bracket could join the line above. */
function standInFor({ parent, key }: NodePath<Call>): string {
  if (parent.type === "ExpressionStatement") return "0";
  const bindsTighter =
    ["object", "callee", "tag", "superClass"].includes(String(key)) ||
    parent.type === "TSNonNullExpression" ||
    (parent.type === "BinaryExpression" && parent.operator === "**");
  return bindsTighter ? "undefined" : "void 0";
}

/** TypeScript drops an import whose names are unused, and with it what that module does as it loads. */
function keepImports(stripped: NodePath<Call>[]): string[] {
  const isStrippedValue = ({ node, parent }: NodePath): boolean =>
    !/^TS(TypeReference|TypeQuery|QualifiedName)$/.test(parent.type) &&
    stripped.some((call) => contains(call.node, node));
  const names = Object.values(stripped[0]?.scope.getProgramParent().bindings ?? {})
    .filter(({ kind, referencePaths }) => kind === "module" && referencePaths.some(isStrippedValue))
    .map(({ identifier }) => identifier.name);
  return names.length ? [`() => [${names.join(", ")}];`] : [];
}
