/** An ESTree node, with the members that the plugin reads. Each kind of node has only some of them. */
export interface Node {
  type: string;
  start: number;
  end: number;
  name?: string;
  value?: unknown;
  kind?: string;
  computed?: boolean;
  id?: Node | null;
  init?: Node | null;
  param?: Node | null;
  params?: Node[];
  declarations?: Node[];
  specifiers?: Node[];
  source?: Node;
  imported?: Node;
  local?: Node;
  callee?: Node;
  arguments?: Node[];
  argument?: Node;
  expression?: Node;
  object?: Node;
  property?: Node;
  properties?: Node[];
  key?: Node;
  left?: Node;
  meta?: Node;
}

export function childrenOf(node: Node): Node[] {
  return Object.values(node)
    .flat()
    .filter((value): value is Node => typeof value?.type === "string");
}

/** The text of an identifier or a string. */
export function textOf(node: Node | null | undefined): string {
  return node?.name ?? `${node?.value}`;
}

/** The names that a parameter or a variable's pattern declares. */
export function namesIn(pattern: Node | null | undefined): string[] {
  if (!pattern) return [];
  if (pattern.type === "Identifier") return [textOf(pattern)];
  if (pattern.type === "AssignmentPattern") return namesIn(pattern.left);
  if (pattern.type === "Property") return namesIn(pattern.value as Node);
  return childrenOf(pattern).flatMap(namesIn);
}
