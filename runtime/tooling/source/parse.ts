import { type ParserPlugin, parse } from "@babel/parser";
import babelTraverse from "@babel/traverse";
import type { File } from "@babel/types";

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

export function extensionOf(path: string): string {
  return path.slice(path.lastIndexOf(".") + 1);
}

/** Throws if the code cannot be parsed. */
export function parseModule(code: string, language = "js"): File {
  const isTyped = isTypeScript(language);
  const plugins: ParserPlugin[] = [...PROPOSALS, "decorators"];
  if (isTyped) plugins.push("typescript");
  // In a `.ts` file, `<T>value` is a cast.
  if (!isTyped || language === "tsx") plugins.push("jsx");
  return parse(code, {
    sourceType: "module",
    createImportExpressions: true,
    attachComment: false,
    // The bundler decides what is valid, and may accept more than the standard does.
    errorRecovery: true,
    plugins,
  });
}
