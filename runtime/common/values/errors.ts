import { isNative } from "../native.js";
import { platformValue } from "./platform.js";
import { findProperty, type Lineage, lineageOf, ownValue, peek } from "./reflect.js";
import { addMember, COPY, type Container, objectOf } from "./value.js";

const HEADING = ["name", "message", "stack"];
/** Shown even where they are not enumerable. The last is Zod's. */
const DETAILS = ["cause", "errors", "error", "suppressed", "issues"];

export function isError(value: object, { builtIns, name }: Lineage): boolean {
  if (builtIns.has("Error") || builtIns.has("DOMException")) return true;
  // Some libraries' errors do not extend `Error`.
  return !builtIns.size && /(Error|Exception)$/.test(name) && !!findProperty(value, "message");
}

/** The app's getter for an error's message, if it has one. */
export function messageGetterOf(error: object, { getters }: Lineage): (() => unknown) | undefined {
  const get = findProperty(error, "message")?.get;
  return get === getters.get("message") || isNative(get) ? undefined : get;
}

/** `message` is what the app's getter gave, if there is one. `members` are those that the error's `toJSON` gave. */
export function outlineError(
  error: object,
  lineage: Lineage,
  message: unknown = headingValue(error, lineage, "message"),
  members?: Container<unknown>,
): Container<unknown> {
  const enumerable = Object.keys(error).filter((key) => !HEADING.includes(key));
  const details = DETAILS.filter((key) => Object.hasOwn(error, key) && !enumerable.includes(key));
  const own = enumerable.concat(details);
  const listed = ownValue(error, COPY) as string[] | undefined;
  const outline = objectOf(lineage.name, [], () => undefined);

  if (typeof message !== "string" && message !== undefined) addMember(outline, "message", message);
  if (members) {
    (members.keys as string[]).forEach((key, i) => {
      if (!HEADING.includes(key)) addMember(outline, key, members.items[i]);
    });
    outline.size += members.size - members.items.length;
    // The errors behind this one are kept, as its own message is. Few `toJSON` methods think of them.
    for (const key of own.filter((key) => DETAILS.includes(key) && !outline.keys.includes(key))) {
      if (leadsToError(ownValue(error, key))) addMember(outline, key, ownValue(error, key));
    }
  } else {
    for (const key of listed ?? own) addMember(outline, key, ownValue(error, key));
  }
  const shown = outline.size;
  // Filters and error trackers look for these on a copy, as for a response's status.
  const unlisted = Object.getOwnPropertyNames(listed ? error : {}).filter((key) => !HEADING.includes(key));
  const others = (members ? own : unlisted).filter((key) => !outline.keys.includes(key));
  for (const key of others) addMember(outline, key, ownValue(error, key));

  const name = headingValue(error, lineage, "name");
  outline.kind = "error";
  outline.error = {
    name: typeof name === "string" ? name : lineage.name,
    message: typeof message === "string" ? message : "",
    stack: stackOf(error),
    // The platform's getters would throw on a copy.
    prototype: lineage.getters.size ? undefined : Object.getPrototypeOf(error),
    shown,
    hidden: details.filter((key) => !members?.keys.includes(key)).concat(others),
  };
  return outline;
}

function leadsToError(member: unknown): boolean {
  const first = Array.isArray(member) ? ownValue(member, 0) : member;
  return typeof first === "object" && !!first && isError(first, lineageOf(first));
}

function headingValue(error: object, lineage: Lineage, key: string): unknown {
  return peek(error, key) ?? platformValue(error, lineage, key);
}

function stackOf(error: object): string {
  const stack = peek(error, "stack");
  if (typeof stack === "string") return stack;
  try {
    // A page's `Error.prepareStackTrace` may hand back V8's call sites.
    return Array.isArray(stack) ? stack.map((site) => `    at ${site}`).join("\n") : "";
  } catch {
    return "";
  }
}
