import { childrenOf, type Node, namesIn, textOf } from "./syntax.js";

/** What an expression is known to be. A `module` is one that may export Loggrove's functions. */
type Meaning = "getLogger" | "defineLevels" | "module" | undefined;

/** The names in view. A meaning is worked out when asked for, because a name may be used above its declaration. */
type Scope = Record<string, () => Meaning>;

export interface Origins {
  /** Whether a module may export Loggrove's functions. */
  mayExportOurs(source: string): boolean;
  /** Other names under which such a module exports a `getLogger`. */
  functions: readonly string[];
}

const OPENS_SCOPE = /Function|Program|Block|Catch|^For|SwitchStatement/;

/** The `import.meta` of each `getLogger(import.meta)`, whatever the function is called here, in source order. */
export function findCalls(program: Node, origins: Origins): Node[] {
  const moduleAt = (source: Node | undefined): Meaning =>
    origins.mayExportOurs(textOf(source)) ? "module" : undefined;
  const memberOf = (owner: Meaning, name: string): Meaning => {
    if (owner !== "module") return;
    if (name === "getLogger" || origins.functions.includes(name)) return "getLogger";
    return name === "defineLevels" ? name : undefined;
  };

  function meaningOf(node: Node | null | undefined, scope: Scope): Meaning {
    switch (node?.type) {
      case "Identifier":
        return scope[textOf(node)]?.();
      case "MemberExpression":
        return node.computed ? undefined : memberOf(meaningOf(node.object, scope), textOf(node.property));
      case "CallExpression":
        return meaningOf(node.callee, scope) === "defineLevels" ? "getLogger" : undefined;
      case "ImportExpression":
        return moduleAt(node.source);
      case "AwaitExpression":
      case "ParenthesizedExpression":
        return meaningOf(node.argument ?? node.expression, scope);
    }
  }

  /** Notes what a node declares in the scope that holds it. */
  function declare(node: Node, scope: Scope): void {
    const bind = (name: string, meaning: () => Meaning): void => {
      scope[name] = () => {
        // `var a = b, b = a` must not go round for ever.
        scope[name] = () => undefined;
        const known = meaning();
        scope[name] = () => known;
        return known;
      };
    };
    if (node.type === "ImportDeclaration") {
      for (const { type, local, imported } of node.specifiers ?? []) {
        const whole = type === "ImportNamespaceSpecifier";
        bind(textOf(local), () =>
          whole ? moduleAt(node.source) : memberOf(moduleAt(node.source), textOf(imported ?? local)),
        );
      }
    } else if (node.type === "VariableDeclarator") {
      for (const name of namesIn(node.id)) bind(name, () => undefined);
      if (node.id?.name) bind(node.id.name, () => meaningOf(node.init, scope));
      for (const { key, value, computed } of node.id?.properties ?? []) {
        const local = (value as Node | undefined)?.name;
        if (local && !computed) bind(local, () => memberOf(meaningOf(node.init, scope), textOf(key)));
      }
    } else if (/^(Function|Class)Declaration$/.test(node.type)) {
      for (const name of namesIn(node.id)) bind(name, () => undefined);
    }
  }

  const calls: [call: Node, scope: Scope][] = [];
  // A list and not recursion, since generated code can nest deeper than the stack. `loggrove` is the script build.
  const pending: [Node, Scope][] = [[program, Object.assign(Object.create(null), { loggrove: () => "module" })]];
  for (const [node, outer] of pending) {
    declare(node, outer);
    const scope: Scope = OPENS_SCOPE.test(node.type) ? Object.create(outer) : outer;
    for (const name of [node.param, ...(node.params ?? [])].flatMap(namesIn)) scope[name] = () => undefined;
    if (node.type === "CallExpression" && node.arguments?.[0]?.meta?.name === "import") calls.push([node, scope]);
    for (const child of childrenOf(node)) pending.push([child, scope]);
  }
  return calls
    .filter(([call, scope]) => meaningOf(call.callee, scope) === "getLogger")
    .map(([call]) => call.arguments?.[0] as Node)
    .sort((one, other) => one.start - other.start);
}
