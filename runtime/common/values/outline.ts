// One level of a value that is not reactive.

import { isError, messageGetterOf, outlineError } from "./errors.js";
import { outlineLibrary } from "./libraries.js";
import { outlineCollection, outlinePlatformObject, outlineSimple } from "./platform.js";
import { classValue, type Lineage, ownValue } from "./reflect.js";
import {
  aliasOf,
  arrayOf,
  COPY,
  type Container,
  isPrimitive,
  LATER,
  type Outline,
  objectOf,
  UNREADABLE,
} from "./value.js";

/** When a value's `toJSON`, or an error's getter for its message, may run. */
export type CodePolicy = (value: object) => "now" | "later" | "never";

/** The object that a value's `toJSON` gave, to be shown under the value's class. */
export interface JsonResult {
  kind: "json";
  name: string;
  value: object;
}

/** As in `JSON.stringify`, the result of a `toJSON` is not asked for its own. */
export function outlineOrdinary(
  value: object,
  lineage: Lineage,
  policy: CodePolicy,
  isJsonResult: boolean,
): Outline | JsonResult {
  const simple = lineage.name ? outlineSimple(value, lineage) : undefined;
  const known = simple ?? outlineLibrary(value, lineage);
  if (known) return known;

  const isCopy = !!lineage.name && Object.hasOwn(value, COPY);
  const toJSON = isJsonResult ? undefined : toJsonOf(value, lineage);
  if (isError(value, lineage)) return outlineAnyError(value, lineage, isCopy ? undefined : toJSON, policy);
  if (!toJSON) return outlineMembers(value, lineage);
  const when = isCopy ? "now" : policy(value);
  if (when === "now") return outlineJson(toJSON.call(value, ""), lineage.name);
  // Its own members are no substitute: `toJSON` may be there to leave a secret out.
  return when === "later" ? LATER : UNREADABLE;
}

/** A `toJSON` on a built-in prototype is the platform's or a page's patch, and says nothing of this value. */
function toJsonOf(value: object, lineage: Lineage): ((key: string) => unknown) | undefined {
  const toJSON = ownValue(value, "toJSON") ?? classValue(lineage, "toJSON");
  return typeof toJSON === "function" ? (toJSON as (key: string) => unknown) : undefined;
}

function outlineMembers(value: object, lineage: Lineage): Outline {
  if (Array.isArray(value))
    return arrayOf(lineage.name, ownValue(value, "length") as number, (i) => ownValue(value, i));
  const collection = lineage.builtIns.size ? outlineCollection(value, lineage) : undefined;
  if (collection) return collection;
  const keys = Object.keys(value).filter((key) => key !== "toJSON" || typeof ownValue(value, key) !== "function");
  if (lineage.builtIns.size) return outlinePlatformObject(value, lineage, keys);
  return objectOf(lineage.name, keys, (key) => ownValue(value, key));
}

function outlineJson(result: unknown, name: string): Outline | JsonResult {
  if (!isPrimitive(result)) return { kind: "json", name, value: result as object };
  return name && result !== undefined ? { kind: "instance", name, value: result } : aliasOf(result);
}

function outlineAnyError(
  error: object,
  lineage: Lineage,
  toJSON: ((key: string) => unknown) | undefined,
  policy: CodePolicy,
): Outline {
  const getMessage = messageGetterOf(error, lineage);
  if (!getMessage && !toJSON) return outlineError(error, lineage);
  const when = policy(error);
  if (when === "later") return LATER;
  // The class and the stack are worth having even if the error's code fails.
  const run = (code: () => unknown): unknown => {
    try {
      return when === "now" ? code() : UNREADABLE;
    } catch {
      return UNREADABLE;
    }
  };
  const message = getMessage && run(() => getMessage.call(error));
  return outlineError(error, lineage, message, toJSON && membersOf(run(() => toJSON.call(error, ""))));
}

function membersOf(json: unknown): Container<unknown> {
  if (json === UNREADABLE || isPrimitive(json) || Array.isArray(json)) return objectOf("", ["toJSON"], () => json);
  return objectOf("", Object.keys(json as object), (key) => ownValue(json as object, key));
}
