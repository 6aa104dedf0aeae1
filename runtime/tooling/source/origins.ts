import type { Binding, NodePath, Scope } from "@babel/traverse";
import type { CallExpression, Identifier, Node, OptionalCallExpression, VariableDeclarator } from "@babel/types";

/** How an expression is reached from another module, such as `getLogger` of "loggrove", called, and then its `info`. */
export interface Origin {
  source: string;
  steps: Step[];
  /** Not if a variable on the way is assigned again, or the module is only guessed. */
  isCertain: boolean;
}

/** Reading a member, or calling. A default import has no name, so `alias` is the one that the importer chose. */
export type Step = { member: string; alias?: string } | { args: Node[] };

export type Call = CallExpression | OptionalCallExpression;

/** The global that the script build defines. */
const SCRIPT_GLOBAL = "loggrove";
/** The module that `sites.ts` wraps loggers with. Its function gives back what it was given. */
export const AT_MODULE = "runtime/tooling/page/at.js";

export function nameOfKey(key: Node): string | undefined {
  if (key.type === "Identifier") return key.name;
  return key.type === "StringLiteral" ? key.value : undefined;
}

export function withStep(origin: Origin | undefined, step: Step): Origin | undefined {
  return origin && { ...origin, steps: [...origin.steps, step] };
}

/** Follows an expression back through one module's variables to an import. */
export class Origins {
  private readonly variables = new Map<Binding, Origin | undefined>();

  /** `unsure` has the names that may be shadowed where no scope shows it. */
  constructor(private readonly unsure: ReadonlySet<string> = new Set()) {}

  of(node: Node | null | undefined, scope: Scope): Origin | undefined {
    switch (node?.type) {
      case "Identifier":
        return this.ofVariable(node.name, scope);
      case "MemberExpression":
      case "OptionalMemberExpression":
        return this.ofMember(this.of(node.object, scope), node.property, node.computed);
      case "CallExpression":
      case "OptionalCallExpression":
        return this.ofCall(node, scope);
      case "ConditionalExpression":
        // As in `gate > 10 ? log : at(log)`, which `sites.ts` writes.
        return this.isAtCall(node.alternate, scope) ? this.of(node.alternate, scope) : undefined;
      case "ImportExpression":
        return ofModule(node.source);
      case "AwaitExpression":
        return this.of(node.argument, scope);
      case "SequenceExpression":
        // Compilers write `(0, module.getLogger)`.
        return node.expressions.length === 2 && node.expressions[0]?.type === "NumericLiteral"
          ? this.of(node.expressions[1], scope)
          : undefined;
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
        return this.of(node.expression, scope);
      default:
        return undefined;
    }
  }

  ofVariable(name: string, scope: Scope): Origin | undefined {
    const binding = scope.getBinding(name);
    if (!binding) return name === SCRIPT_GLOBAL ? { source: "loggrove", steps: [], isCertain: false } : undefined;
    if (this.variables.has(binding)) return this.variables.get(binding);

    // Set first, so that a cycle such as `var a = b, b = a` ends.
    this.variables.set(binding, undefined);
    const { path, identifier, constantViolations } = binding;
    const found = path.isVariableDeclarator() ? this.ofDeclared(identifier, path) : ofImported(path);
    const origin =
      found && (constantViolations.length || this.unsure.has(name)) ? { ...found, isCertain: false } : found;
    this.variables.set(binding, origin);
    return origin;
  }

  private ofCall({ callee, arguments: args }: Call, scope: Scope): Origin | undefined {
    const isRequire = callee.type === "Identifier" && callee.name === "require" && !scope.getBinding("require");
    if (isRequire) return args[0] && ofModule(args[0]);
    const called = this.of(callee, scope);
    return called?.source.endsWith(AT_MODULE) ? this.of(args[0], scope) : withStep(called, { args });
  }

  private isAtCall(node: Node, scope: Scope): boolean {
    return node.type === "CallExpression" && !!this.of(node.callee, scope)?.source.endsWith(AT_MODULE);
  }

  /** For `const variable = value` and `const { key: variable } = value`. */
  private ofDeclared(variable: Identifier, { node, scope }: NodePath<VariableDeclarator>): Origin | undefined {
    const value = this.of(node.init, scope);
    if (node.id === variable) return value;
    if (node.id.type !== "ObjectPattern") return;
    for (const property of node.id.properties) {
      if (property.type === "ObjectProperty" && property.value === variable) {
        return this.ofMember(value, property.key, property.computed);
      }
    }
  }

  private ofMember(owner: Origin | undefined, key: Node, isComputed: boolean): Origin | undefined {
    const member = isComputed && key.type !== "StringLiteral" ? undefined : nameOfKey(key);
    return member === undefined ? undefined : withStep(owner, { member });
  }
}

function ofImported({ node, parent }: NodePath): Origin | undefined {
  if (parent.type !== "ImportDeclaration") return;
  const module = ofModule(parent.source);
  if (node.type === "ImportSpecifier") return withStep(module, { member: nameOfKey(node.imported) as string });
  if (node.type === "ImportDefaultSpecifier") return withStep(module, { member: "default", alias: node.local.name });
  return module;
}

export function ofModule(source: Node): Origin {
  // A path that is worked out at run time is taken for one of the app's own.
  const isCertain = source.type === "StringLiteral";
  return { source: isCertain ? source.value : ".", steps: [], isCertain };
}
