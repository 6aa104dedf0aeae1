import { outlineIterable } from "./platform.js";
import { classValue, type Lineage, ownValue } from "./reflect.js";
import { aliasOf, GETTER, type Outline, objectOf } from "./value.js";

const IMMER_STATE = Symbol.for("immer-state");

/** A draft of Immer's, as in a Redux Toolkit reducer. It is revoked when the reducer ends, so it cannot wait. */
export function isDraft(value: object): boolean {
  try {
    return !!(value as Record<symbol, unknown>)[IMMER_STATE];
  } catch {
    return false;
  }
}

/** Objects whose own members are a library's internals. */
export function outlineLibrary(value: object, lineage: Lineage): Outline | undefined {
  if (!lineage.classes.length) return;
  const { builtIns } = lineage;
  if ((builtIns.has("Map") || builtIns.has("Set")) && Object.hasOwn(value, IMMER_STATE)) {
    return builtIns.has("Map") ? outlineIterable(value, "Map", "map") : outlineIterable(value, "Set", "set");
  }
  return outlineLogger(value) ?? outlineImmutable(value, lineage);
}

/** A logger leads to every handler and the records that they hold. Those of older copies have no `toJSON`. */
function outlineLogger(value: object): Outline | undefined {
  const node = ownValue(value, "_node") as { name?: unknown } | undefined;
  if (typeof node?.name === "string" && Object.hasOwn(value, "_at")) return aliasOf(node.name || "root");
}

function outlineImmutable(value: object, lineage: Lineage): Outline | undefined {
  const is = (kind: string): boolean => classValue(lineage, `@@__IMMUTABLE_${kind}__@@`) === true;
  if (is("RECORD")) {
    const members = (value as { toObject(): Record<string, unknown> }).toObject();
    return objectOf("Record", Object.keys(members), (key) => members[key]);
  }
  if (!is("ITERABLE")) return;
  // A sequence runs the app's functions as it is read, and may have no end.
  if (is("SEQ")) return objectOf("Seq", ["items"], () => GETTER);
  if (is("KEYED")) return outlineIterable(value, "Map", "map");
  return is("INDEXED") ? outlineIterable(value, "List", "array") : outlineIterable(value, "Set", "set");
}
