import { parse } from "@babel/parser";
import babelTraverse, { type Binding, type NodePath, type Scope } from "@babel/traverse";
import type { Identifier, Node, VariableDeclarator } from "@babel/types";

// Babel 7 is CommonJS. As its default export Node's `import` gives all of `exports`, and other loaders the function.
const traverse = babelTraverse.default ?? babelTraverse;

/** Where a module can get Loggrove's functions from. */
export interface Imports {
  /** Whether the module that an import names may export them. */
  mayExportLoggrove(source: string): boolean;
  /** Other names under which such a module exports a `getLogger`. */
  functions: readonly string[];
}

/** A stretch of the code, by offset. */
export interface Range {
  start: number;
  end: number;
}

/** What an expression is known to be. A `module` is one that may export Loggrove's functions. */
type Kind = "getLogger" | "defineLevels" | "module" | "unknown";

/** The global that the script build defines. */
const SCRIPT_GLOBAL = "loggrove";

/**
 * Finds the `import.meta` of each `getLogger(import.meta)`, whatever the function is called in this module.
 * Throws if the code cannot be parsed.
 */
export function findCalls(code: string, imports: Imports): Range[] {
  const file = parse(code, {
    sourceType: "module",
    createImportExpressions: true,
    // The bundler decides what is valid, and may accept more than the standard does.
    errorRecovery: true,
    plugins: ["jsx", "decorators", "decoratorAutoAccessors", "deferredImportEvaluation", "sourcePhaseImports"],
  });
  const tracer = new Tracer(imports);
  const ranges: Range[] = [];
  traverse(file, {
    MetaProperty({ node, parent, scope }) {
      const isCall = parent.type === "CallExpression" || parent.type === "OptionalCallExpression";
      if (node.meta.name !== "import" || !isCall || parent.arguments[0] !== node) return;
      if (tracer.kindOf(parent.callee, scope) === "getLogger") ranges.push(node as Range);
    },
  });
  return ranges;
}

/** Follows an expression back through one module's variables and imports, to learn what it is. */
class Tracer {
  private readonly variables = new Map<Binding, Kind>();

  constructor(private readonly imports: Imports) {}

  kindOf(node: Node | null | undefined, scope: Scope): Kind {
    switch (node?.type) {
      case "Identifier":
        return this.kindOfVariable(node.name, scope);
      case "MemberExpression":
      case "OptionalMemberExpression":
        return node.computed ? "unknown" : this.kindOfMember(this.kindOf(node.object, scope), node.property);
      case "CallExpression":
      case "OptionalCallExpression":
        return this.kindOf(node.callee, scope) === "defineLevels" ? "getLogger" : "unknown";
      case "ImportExpression":
        return this.kindOfModule(node.source);
      case "AwaitExpression":
        return this.kindOf(node.argument, scope);
      default:
        return "unknown";
    }
  }

  private kindOfVariable(name: string, scope: Scope): Kind {
    const binding = scope.getBinding(name);
    if (!binding) return name === SCRIPT_GLOBAL ? "module" : "unknown";
    const known = this.variables.get(binding);
    if (known) return known;

    // Set first, so that a cycle such as `var a = b, b = a` ends.
    this.variables.set(binding, "unknown");
    const { path, identifier } = binding;
    const kind = path.isVariableDeclarator() ? this.kindOfDeclared(identifier, path) : this.kindOfImported(path);
    this.variables.set(binding, kind);
    return kind;
  }

  /** For `const variable = value` and `const { key: variable } = value`. */
  private kindOfDeclared(variable: Identifier, { node, scope }: NodePath<VariableDeclarator>): Kind {
    const value = this.kindOf(node.init, scope);
    if (node.id === variable) return value;
    if (node.id.type !== "ObjectPattern") return "unknown";
    for (const property of node.id.properties) {
      if (property.type === "ObjectProperty" && property.value === variable && !property.computed) {
        return this.kindOfMember(value, property.key);
      }
    }
    return "unknown";
  }

  private kindOfImported({ node, parent }: NodePath): Kind {
    if (parent.type !== "ImportDeclaration") return "unknown";
    const module = this.kindOfModule(parent.source);
    switch (node.type) {
      case "ImportSpecifier":
        return this.kindOfMember(module, node.imported);
      case "ImportDefaultSpecifier":
        // A default export has no name, so the one that the importer chose stands in.
        return this.kindOfMember(module, node.local);
      default:
        return module;
    }
  }

  private kindOfModule(source: Node): Kind {
    // A path that is worked out at run time is taken for one of the app's own.
    const path = source.type === "StringLiteral" ? source.value : ".";
    return this.imports.mayExportLoggrove(path) ? "module" : "unknown";
  }

  private kindOfMember(owner: Kind, key: Node): Kind {
    if (owner !== "module" || (key.type !== "Identifier" && key.type !== "StringLiteral")) return "unknown";
    const name = key.type === "Identifier" ? key.name : key.value;
    if (name === "getLogger" || this.imports.functions.includes(name)) return "getLogger";
    return name === "defineLevels" ? "defineLevels" : "unknown";
  }
}
