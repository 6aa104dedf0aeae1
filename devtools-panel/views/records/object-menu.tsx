import { OBJECT_LIMIT, type ValuePath } from "../../../runtime/common/object-request.js";
import { type Shape, shapeOf } from "../../../runtime/common/values/shape.js";
import { MAX_DEPTH, type Snapshot } from "../../../runtime/common/values/types.js";
import type { ObjectPlace } from "../../host.js";
import { formatCount } from "../../model/common/plural.js";
import { placeOf } from "../../model/page/logged-object.js";
import { isRequest } from "../../model/records/request-row.js";
import { type RecordRow, readValues } from "../../model/records/row.js";
import type { Context } from "../context.js";
import { isMenuKey, type MenuItem, menuAt } from "../controls/menu.js";
import { copy } from "../transfer.js";
import { previewRuns } from "./runs.js";

/** Of each kind, in a record's menu. Every value has a menu of its own besides. */
const MAX_ITEMS = 3;
const MAX_DETAIL = 60;
const MAX_VARIABLES = 1000;
const STORE = "Store as global variable";
const LEAVES_THAT_ARE_OBJECTS = ["node", "function", "instance", "date", "regexp", "url"];

const REFUSALS = new Map([
  ["collected", "That object is gone: nothing in the page held it any more. The record’s copy is all that is left."],
  [
    "refused",
    `The panel has no link to that object. This browser allows no weak link to its kind, so only the last ${OBJECT_LIMIT.heldRecords} are kept, and none with “backlog: 0”.`,
  ],
  ["unloaded", "That object is gone with the page or frame that logged it. The record’s copy is all that is left."],
  [
    "unlinked",
    `The panel has no link to that object. It links the last ${formatCount(OBJECT_LIMIT.links)} objects logged while it is open, up to ${OBJECT_LIMIT.linksInRecord} of each record and ${formatCount(OBJECT_LIMIT.links / 2)} of each rewind.`,
  ],
  ["redacted", "The app redacts its records, so this one holds only a redacted copy, and no link to the object."],
  ["worker", "That object is in a worker, which the panel cannot reach."],
  ["detached", "That element is not in the document now, so it cannot be shown there."],
  ["shadowed", "The page has its own global “inspect”, which hides the one that DevTools needs to reveal an element."],
  ["taken", `The names temp1 to temp${MAX_VARIABLES} are all in use.`],
]);

/** One of a record's values. */
export interface ValueSpot {
  row: RecordRow;
  path: ValuePath;
}

export function spotInside({ row, path }: ValueSpot, { kind }: Shape, key: Snapshot, index: number): ValueSpot {
  return { row, path: [...path, kind === "object" || kind === "error" ? `${key}` : index] };
}

export function isObject({ kind, children }: Shape): boolean {
  return !!children || LEAVES_THAT_ARE_OBJECTS.includes(kind);
}

function isElement({ kind, text }: Shape): boolean {
  return kind === "node" && text !== "Window";
}

function canReach({ panel }: Context, row: RecordRow): boolean {
  return !!panel.host.objects && !panel.imported.peek() && !isRequest(row);
}

/** Asks the page. What it answers is untrusted, so it only picks one of our own texts. */
async function ask(context: Context, spot: ValueSpot, use: (place: ObjectPlace) => Promise<string>): Promise<void> {
  const place = placeOf(context.panel.connection, spot.row, spot.path);
  const outcome = typeof place === "string" ? place : await use(place).catch(() => "");
  if (outcome === "done") return;
  const canStore = outcome === "detached" || outcome === "shadowed";
  context.message.value = {
    text: REFUSALS.get(outcome) ?? "The page did not answer.",
    isError: true,
    actions: canStore ? [{ label: STORE, run: () => store(context, spot) }] : [],
  };
}

function store(context: Context, spot: ValueSpot): Promise<void> {
  return ask(context, spot, async (place) => {
    for (let count = 1; count <= MAX_VARIABLES; count++) {
      const name = `temp${count}`;
      const outcome = (await context.panel.host.objects?.store(place, name)) ?? "";
      if (outcome === "done") tellName(context, name, place);
      if (outcome !== "taken") return outcome;
    }
    return "taken";
  });
}

function tellName(context: Context, name: string, { frameUrl, origin }: ObjectPlace): void {
  context.message.value = {
    text: (
      <>
        Stored as <b class="code">{name}</b> for the Console
        {frameUrl ? `. Choose the frame from ${origin} as its context.` : "."}
      </>
    ),
    actions: [{ label: "Copy the name", run: () => copy(context, name, name) }],
  };
}

function detailOf(value: Snapshot): string {
  const text = previewRuns(value).reduce((all, run) => all + run.text, "");
  return text.length > MAX_DETAIL ? `${text.slice(0, MAX_DETAIL)}…` : text;
}

function storeItem(context: Context, spot: ValueSpot, value: Snapshot): MenuItem {
  return { label: STORE, detail: detailOf(value), run: () => store(context, spot) };
}

function revealItem(context: Context, spot: ValueSpot, value: Snapshot): MenuItem {
  return {
    label: "Reveal in Elements",
    detail: detailOf(value),
    run: () => ask(context, spot, async (place) => (await context.panel.host.objects?.reveal(place)) ?? ""),
  };
}

/** For a record's menu: its first objects, and its first elements at any depth. */
export function objectItems(context: Context, row: RecordRow): MenuItem[] {
  if (!canReach(context, row)) return [];
  const { args, fields } = readValues(row.json);
  const inside = (spot: ValueSpot, shape: Shape): [ValueSpot, Snapshot][] =>
    (shape.children ?? []).map(([key, child], i) => [spotInside(spot, shape, key, i), child]);
  const tops = args
    .map((arg, i): [ValueSpot, Snapshot] => [{ row, path: [i] }, arg])
    .concat(inside({ row, path: ["fields"] }, shapeOf(fields)))
    .filter(([, value]) => isObject(shapeOf(value)));
  const all = [...tops];
  for (const [spot, value] of row.json.includes('"node"') ? all : []) {
    if (spot.path.length <= MAX_DEPTH) for (const child of inside(spot, shapeOf(value))) all.push(child);
  }
  const elements = all.filter(([, value]) => isElement(shapeOf(value)));
  return [
    ...tops.slice(0, MAX_ITEMS).map(([spot, value]) => storeItem(context, spot, value)),
    ...elements.slice(0, MAX_ITEMS).map(([spot, value]) => revealItem(context, spot, value)),
  ];
}

/** What the line of a value in an expanded record needs for a menu of its own, if it is to have one. */
export function valueMenuProps(context: Context, spot: ValueSpot, value: Snapshot, shape: Shape): object {
  // The object that holds a record's fields is Loggrove's own.
  const isFields = spot.path.length === 1 && spot.path[0] === "fields";
  if (isFields || !isObject(shape) || !canReach(context, spot.row)) return {};
  const open = (event: Event): void => {
    event.preventDefault();
    event.stopPropagation();
    const items = [storeItem(context, spot, value), isElement(shape) && revealItem(context, spot, value)];
    context.menu.value = menuAt(event, "Value", [items]);
  };
  return {
    tabIndex: 0,
    onContextMenu: (event: Event) => getSelection()?.toString() || open(event),
    onKeyDown: (event: KeyboardEvent) => isMenuKey(event) && open(event),
  };
}
