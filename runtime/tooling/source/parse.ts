import { type ParserOptions, type ParserPlugin, parse } from "@babel/parser";
import babelTraverse from "@babel/traverse";
import type { File, ImportDeclaration, Node } from "@babel/types";

// Babel 7 is CommonJS. As its default export Node's `import` gives all of `exports`, and other loaders the function.
export const traverse: typeof babelTraverse.default = babelTraverse.default ?? babelTraverse;

const PROPOSALS: ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "sourcePhaseImports",
  "exportDefaultFrom",
];

/** Whether a file's extension, or a script's `lang`, is one of TypeScript's. */
export function isTypeScript(language: string): boolean {
  return /^[cm]?tsx?$/.test(language);
}

/** Whether an import, or one of its names, is marked as a type. */
export function isOfTypes(node: Node): boolean {
  return "importKind" in node && (node.importKind === "type" || node.importKind === "typeof");
}

/** Throws if the code cannot be parsed. */
export function parseModule(code: string, language = "js"): File {
  let firstError: unknown;
  for (const dialect of dialectsOf(language)) {
    try {
      // The bundler decides what is valid, and may accept more than the standard does.
      const file = parse(code, {
        ...dialect,
        createImportExpressions: true,
        attachComment: false,
        errorRecovery: true,
      });
      for (const statement of file.program.body) if (statement.type === "ImportDeclaration") dropTypes(statement);
      return file;
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

/** What a file may be written in, the likeliest first. */
function dialectsOf(language: string): ParserOptions[] {
  const isTyped = isTypeScript(language);
  const plugins: ParserPlugin[] = [...PROPOSALS];
  if (isTyped) plugins.push("typescript");
  // In a `.ts` file, `<T>value` is a cast.
  if (!isTyped || language === "tsx") plugins.push("jsx");
  const flow: ParserPlugin[] = isTyped ? [] : ["flow"];
  return [
    { sourceType: "module", plugins: [...plugins, "decorators"] },
    { sourceType: "module", plugins: [...plugins, ...flow, "decorators-legacy"] },
    { sourceType: "script", plugins },
  ];
}

/** A value may share an imported type's name, which Babel's scopes take for a second declaration. */
function dropTypes(statement: ImportDeclaration): void {
  const values = isOfTypes(statement) ? [] : statement.specifiers.filter((specifier) => !isOfTypes(specifier));
  if (statement.specifiers.length && !values.length) statement.importKind = "type";
  statement.specifiers = values;
}
