import type { NodePath } from "@babel/traverse";
import type { Function as FunctionNode, Node } from "@babel/types";
import { nameOfKey } from "./origins.js";

const PLAIN_NAME = /^[\p{L}_$#][\p{L}\p{N}_$]*$/u;

/** The name that a stack trace would give the function, without its class. */
export function nameOfFunction(path: NodePath<FunctionNode>): string | undefined {
  const { node } = path;
  const isConstructor = node.type === "ClassMethod" && node.kind === "constructor";
  const name = isConstructor ? ownName(path.parentPath.parentPath as NodePath) : (keyName(node) ?? ownName(path));
  return name && PLAIN_NAME.test(name) ? name : undefined;
}

/** Its own name, or else that of what it is given to. */
function ownName({ node, parent, key }: NodePath): string | undefined {
  if ("id" in node && node.id) return nameOfKey(node.id);
  if (parent.type === "VariableDeclarator") return nameOfKey(parent.id);
  if (parent.type === "AssignmentExpression" || parent.type === "AssignmentPattern") {
    const { left } = parent;
    return left.type === "MemberExpression" && !left.computed ? nameOfKey(left.property) : nameOfKey(left);
  }
  return key === "value" ? keyName(parent) : undefined;
}

/** The name of a method or a property. */
function keyName(node: Node): string | undefined {
  if (!("key" in node) || ("computed" in node && node.computed)) return;
  return node.key.type === "PrivateName" ? `#${node.key.id.name}` : nameOfKey(node.key);
}
