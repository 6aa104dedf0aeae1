import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { framesOf } from "../../../runtime/common/stack-frame.js";
import { type Shape, shapeOf } from "../../../runtime/common/values/shape.js";
import { MAX_DEPTH, MAX_ENTRIES, MAX_STRING, type Snapshot } from "../../../runtime/common/values/types.js";
import { withoutEscapes } from "../../model/records/escapes.js";
import type { PageDocument } from "../../model/records/source.js";
import { usePanel } from "../context.js";
import { RunList } from "./highlighted.js";
import { spotInside, type ValueSpot, valueMenuProps } from "./object-menu.js";
import { cutMark, previewRuns, type Run } from "./runs.js";
import { Stack } from "./stack.js";

interface Props {
  label: Run[];
  value: Snapshot;
  /** Its path in the record, under which `toggled` remembers it while the row is scrolled away. */
  path: string;
  spot: ValueSpot;
  toggled: Map<string, boolean>;
  document: PageDocument;
  startsOpen: boolean;
}

function labelOf({ kind }: Shape, key: Snapshot): Run[] {
  if (kind === "map") return [...previewRuns(key), { text: " => ", kind: "plain" }];
  return [{ text: `${withoutEscapes(`${key}`)}: `, kind: "key" }];
}

/** An error's causes are what one opens it for. */
function leadsToError(value: Snapshot): boolean {
  const { kind, children } = shapeOf(value);
  return kind === "error" || (kind === "array" && shapeOf(children?.[0]?.[1]).kind === "error");
}

/** One value, as it was at the call. Its contents are drawn only once it is open. */
export function ValueTree({ label, value, path, spot, toggled, document, startsOpen }: Props): VNode {
  const isOpen = useSignal(toggled.get(path) ?? startsOpen);
  const shape = shapeOf(value);
  const { children = [], stack, more } = shape;
  const isLeaf = !children.length && !stack && !(more && shape.children);
  // A summary is a control, and may not hold another.
  const links = isLeaf ? "pointer and keyboard" : "pointer";
  const line = <RunList runs={[...label, ...previewRuns(value, MAX_STRING)]} links={links} />;
  const menu = valueMenuProps(usePanel(), spot, value, shape);
  if (isLeaf)
    return (
      <div class="leaf" {...menu}>
        {line}
      </div>
    );

  const isShallow = path.split("/").length <= MAX_DEPTH;
  const shown = children.slice(0, MAX_ENTRIES * 2);
  const cut = { ...shape, more: more + children.length - shown.length };
  return (
    <details
      open={isOpen.value}
      onToggle={({ currentTarget: { open } }) => {
        toggled.set(path, open);
        isOpen.value = open;
      }}
    >
      <summary class="clip" {...menu}>
        {line}
      </summary>
      {isOpen.value && (
        <div class="contents">
          {stack && <Stack frames={framesOf(stack)} document={document} isAsked />}
          {shown.map(([key, child], i) => (
            <ValueTree
              key={i}
              label={labelOf(shape, key)}
              value={child}
              path={`${path}/${i}`}
              spot={spotInside(spot, shape, key, i)}
              toggled={toggled}
              document={document}
              startsOpen={isShallow && i < 20 && leadsToError(child)}
            />
          ))}
          {cut.more > 0 && <div class="leaf is-cut">{cutMark(cut, "entries")}</div>}
        </div>
      )}
    </details>
  );
}
