import { METHOD_LEVELS } from "../../../runtime/common/rules/levels.js";
import type { ConsoleFacts } from "../../../runtime/common/values/console-facts.js";
import { consoleFactsOf } from "./console-facts.js";
import { type RecordRow, readValues } from "./row.js";

/** Records keep their group when it is forgotten here. An open one is in use, and so is not. */
const MAX_KNOWN = 10_000;

/** One `console.group`. Its header may be missing, because it was suppressed or dropped. */
export interface Group {
  /** Unlike the page's number for it, this is unique across frames, workers and loads. */
  readonly serial: number;
  readonly parent: Group | undefined;
  /** Given once its header has come. */
  startsFolded?: boolean;
  /** These count the groups inside it too. */
  records: number;
  warnings: number;
  errors: number;
  /** No record in it has a later `order`. */
  lastOrder: number;
}

/** Only a row that is in a group, or opens one, has these members, so the others take no room for them. */
export interface NestedRow extends RecordRow {
  group?: Group;
  opens?: Group;
}

/** By source, and then by the page's number. The latest used go last. */
const known = new WeakMap<object, Map<number, Group>>();
let nextSerial = 1;

/** Gives a new row its groups, and counts it in them. */
export function joinGroups(row: NestedRow): void {
  if (!row.json.includes('"console":')) return;
  const { method, groups = [], opens } = consoleFactsOf(readValues(row.json));
  let group: Group | undefined;
  for (const number of groups) {
    group = findGroup(row, number, group, false);
    group.records++;
    if (row.level >= METHOD_LEVELS.error) group.errors++;
    else if (row.level >= METHOD_LEVELS.warn) group.warnings++;
    group.lastOrder = Math.max(group.lastOrder, row.order);
  }
  if (group) row.group = group;
  if (opens === undefined) return;
  row.opens = findGroup(row, opens, group, true);
  row.opens.startsFolded = method === "groupCollapsed";
}

function findGroup({ source, order }: RecordRow, number: number, parent: Group | undefined, isHeader: boolean): Group {
  const groups = known.get(source) ?? new Map<number, Group>();
  known.set(source, groups);
  let group = groups.get(number);
  // Logs that were joined into one file use a number twice.
  if (!group || group.parent !== parent || (isHeader && group.startsFolded !== undefined)) {
    group = { serial: nextSerial++, parent, records: 0, warnings: 0, errors: 0, lastOrder: order };
  }
  groups.delete(number);
  groups.set(number, group);
  if (groups.size > MAX_KNOWN) groups.delete(groups.keys().next().value as number);
  return group;
}

/** The groups that a row is in, outermost first. */
export function groupsAround({ group }: NestedRow): Group[] {
  const groups: Group[] = [];
  for (let each = group; each; each = each.parent) groups.unshift(each);
  return groups;
}

/** The facts with numbers that tell all groups of one log apart. */
export function renumbered(row: NestedRow, facts: ConsoleFacts): ConsoleFacts {
  const groups = row.group && groupsAround(row).map(({ serial }) => serial);
  return { ...facts, groups, opens: row.opens?.serial };
}
