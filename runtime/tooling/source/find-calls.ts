import type { NodePath } from "@babel/traverse";
import type { Imports } from "../packages.js";
import { meaningOf } from "./meaning.js";
import { type Call, type Origin, Origins } from "./origins.js";
import { type Edit, NAME_CALL } from "./overlay.js";
import { parseModule, traverse } from "./parse.js";

/** A call of something that comes from an import. */
export interface ImportedCall {
  path: NodePath<Call>;
  callee: Origin;
}

/** Outer calls come before those inside them. Throws if the code cannot be parsed. */
export function findCalls(code: string, language?: string): ImportedCall[] {
  const paths: NodePath<Call>[] = [];
  const visit = (path: NodePath<Call>): void => void paths.push(path);
  // Babel's scopes leave out what only TypeScript declares, so such a name is trusted nowhere in the file.
  const unsure = new Set<string>();
  const distrust = (path: NodePath): void => {
    for (const name of Object.keys(path.getOuterBindingIdentifiers())) unsure.add(name);
  };
  traverse(parseModule(code, language), {
    CallExpression: visit,
    OptionalCallExpression: visit,
    TSParameterProperty: (path) => distrust(path.get("parameter")),
    TSEnumDeclaration: (path) => distrust(path.get("id")),
    TSModuleDeclaration: (path) => distrust(path.get("id")),
    TSImportEqualsDeclaration: (path) => distrust(path.get("id")),
    TSModuleBlock: (path) => path.get("body").forEach(distrust),
  });
  const origins = new Origins(unsure);
  return paths.flatMap((path) => {
    const callee = origins.of(path.node.callee, path.scope);
    return callee ? { path, callee } : [];
  });
}

/** The `import.meta` of each `getLogger(import.meta)`, whatever the function is called in this module. */
export function findNames(calls: ImportedCall[], imports: Imports): Edit[] {
  return calls.flatMap(({ path, callee }) => {
    const [first] = path.node.arguments;
    if (first?.type !== "MetaProperty" || first.meta.name !== "import") return [];
    const isOurs = meaningOf(callee.steps, imports.functions)?.kind === "getLogger";
    if (!isOurs || !imports.mayExportLoggrove(callee.source)) return [];
    return { start: first.start as number, end: first.end as number, text: NAME_CALL };
  });
}
