import type { NodePath, Scope } from "@babel/traverse";
import type { Identifier, Node } from "@babel/types";
import { METHOD_LEVELS } from "../../common/rules/levels.js";
import type { Imports } from "../packages.js";
import { nameOfFunction } from "./function-names.js";
import { levelOfMethod, type Meaning, meaningOf } from "./meaning.js";
import { type Call, Origins, withStep } from "./origins.js";
import { isOfTypes, parseModule, traverse } from "./parse.js";

/** A call of a method that logs. */
export interface LogCall {
  node: Call;
  /** What the method is read from. */
  target: Node;
  method: Identifier;
  isConsole: boolean;
  /** The method's level, where the code shows it. */
  level: number | undefined;
  function: string | undefined;
  /** Whether the target is a variable that this module has given a logger. */
  isOwnLogger: boolean;
  /** Whether the target begins a statement that may follow one without a semicolon. */
  beginsStatement: boolean;
}

export interface FoundSites {
  calls: LogCall[];
  /** The name of each function that has one, repeats included. */
  functions: string[];
  /** Where an import can go. Nowhere, if the script is not an ES module. */
  importAt: number | undefined;
  /** Where the last statement ends. */
  endAt: number;
}

const CONSOLE_METHOD =
  /^(debug|log|info|warn|error|trace|dir|dirxml|table|assert|count|time|timeLog|timeEnd|group|groupCollapsed)$/;
/** What people call a logger. The page checks that it is one, so a wrong guess costs only that check. */
const LOGGER_NAME = /^[_$]?(log|logger|LOG|LOGGER)$|(Log|Logger|_log|_logger)$/;

/** Throws if the code cannot be parsed. */
export function findSites(code: string, language: string, imports: Imports): FoundSites {
  const file = parseModule(code, language);
  const origins = new Origins();
  const { body } = file.program;
  const found: FoundSites = { calls: [], functions: [], importAt: placeForImport(body), endAt: body.at(-1)?.end ?? 0 };

  const visit = (path: NodePath<Call>): void => {
    const { node, scope } = path;
    const { callee } = node;
    if (callee.type !== "MemberExpression" && callee.type !== "OptionalMemberExpression") return;
    const { object: target, property: method } = callee;
    if (callee.computed || method.type !== "Identifier" || isInOptionalChain(target)) return;
    const add = (isConsole: boolean, meaning?: Meaning): void => {
      const owner = path.getFunctionParent();
      const name = owner ? nameOfFunction(owner) : undefined;
      const statement = path.getStatementParent();
      found.calls.push({
        node,
        target,
        method,
        isConsole,
        level: levelOfMethod(meaning?.levels ?? METHOD_LEVELS, method.name),
        function: name,
        isOwnLogger: !!meaning && target.type === "Identifier",
        beginsStatement: !!statement?.inList && statement.node.start === target.start,
      });
    };
    const variable = variableOfConsole(target);
    if (variable) {
      const isGlobal = !scope.getBinding(variable) && !scope.getBinding("globalThis");
      if (isGlobal && node.type === "CallExpression" && CONSOLE_METHOD.test(method.name)) add(true);
      return;
    }
    const origin = withStep(origins.of(target, scope), { member: method.name });
    const meaning = origin && meaningOf(origin.steps, imports.functions);
    if (origin && meaning?.kind === "method" && imports.mayExportLoggrove(origin.source)) add(false, meaning);
    else if (isLogMethod(method.name) && looksLikeLogger(target, scope)) add(false);
  };
  traverse(file, {
    CallExpression: visit,
    OptionalCallExpression: visit,
    AssignmentExpression({ node, scope }) {
      if (isCommonJsExport(node.left, scope)) found.importAt = undefined;
    },
    Function(path) {
      const name = nameOfFunction(path);
      if (name) found.functions.push(name);
    },
  });
  return found;
}

/** The variable through which `console` or `window.console` is reached. */
function variableOfConsole(node: Node): string | undefined {
  if (lastNameOf(node) !== "console") return;
  if (node.type === "Identifier") return node.name;
  const owner = node.type === "MemberExpression" && node.object.type === "Identifier" ? node.object.name : "";
  return ["window", "self", "globalThis"].includes(owner) ? owner : undefined;
}

/**
 * Before the first import or re-export, whose module may call back into this one as it loads. Not higher, since a
 * comment above another statement may be meant for that one.
 */
function placeForImport(statements: Node[]): number | undefined {
  const firstImport = statements.find((statement) => "source" in statement && statement.source);
  return statements.some(makesModule) ? ((firstImport ?? statements[0])?.start ?? undefined) : undefined;
}

/** A compiler removes the imports and exports of types, and may leave CommonJS or a classic script. */
function makesModule(statement: Node): boolean {
  if (statement.type === "ImportDeclaration") return !isOfTypes(statement);
  return statement.type.startsWith("Export") && !("exportKind" in statement && statement.exportKind === "type");
}

/** As in `module.exports = a` and `exports.a = a`, which an import would break. */
function isCommonJsExport(node: Node, scope: Scope): boolean {
  if (node.type !== "MemberExpression") return false;
  const { object } = node;
  if (object.type !== "Identifier") return isCommonJsExport(object, scope);
  const isExports = object.name === "exports" || (object.name === "module" && lastNameOf(node) === "exports");
  return isExports && !scope.getBinding(object.name);
}

/** In `shop?.log.info()`, a wrapper round `shop?.log` would end the chain. */
function isInOptionalChain(node: Node): boolean {
  return node.type === "TSNonNullExpression" ? isInOptionalChain(node.expression) : node.type.startsWith("Optional");
}

function isLogMethod(name: string): boolean {
  return name === "log" || Object.hasOwn(METHOD_LEVELS, name);
}

/** For a logger that is imported or kept in an object, and its views. */
function looksLikeLogger(node: Node, scope: Scope): boolean {
  if (node.type === "CallExpression" && node.callee.type === "MemberExpression") {
    return /^(child|with)$/.test(lastNameOf(node.callee)) && looksLikeLogger(node.callee.object, scope);
  }
  return LOGGER_NAME.test(lastNameOf(node)) && needsItsModule(node, scope);
}

function lastNameOf(node: Node): string {
  if (node.type === "MemberExpression" && !node.computed) return lastNameOf(node.property);
  if (node.type === "PrivateName") return node.id.name;
  return node.type === "Identifier" ? node.name : "";
}

/** A function that uses only its own variables may be sent elsewhere as text, where an import would be missing. */
function needsItsModule(node: Node, scope: Scope): boolean {
  if (node.type === "MemberExpression") return needsItsModule(node.object, scope);
  if (node.type !== "Identifier") return node.type === "ThisExpression";
  const binding = scope.getBinding(node.name);
  const value = binding?.path.isVariableDeclarator() ? binding.path.node.init : undefined;
  const isView = value?.type === "CallExpression" && binding && !binding.scope.path.isProgram();
  return isView ? isViewOfModulesLogger(value, binding.scope) : !!binding?.scope.path.isProgram();
}

/** As in `const requestLog = log.with({ id })`, inside a function. */
function isViewOfModulesLogger({ callee }: Call, scope: Scope): boolean {
  const owner = callee.type === "MemberExpression" ? callee.object : undefined;
  return owner?.type === "Identifier" && !!scope.getBinding(owner.name)?.scope.path.isProgram();
}
