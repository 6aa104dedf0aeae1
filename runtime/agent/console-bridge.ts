import { isNative } from "../common/native.js";
import type { Absence, ObjectOutcome, ObjectRequest } from "../common/object-request.js";
import { ownValue, peek } from "../common/values/reflect.js";

/** Hands logged objects to the browser's own Console and Elements. */
export class ConsoleBridge {
  private readonly variables = new Map<string, { deref(): object | undefined }>();

  constructor(private readonly find: (request: ObjectRequest) => object | Absence) {}

  /** The caller has checked that the name is free. It is not enumerable, so that the app does not come across it. */
  store(json: string, name: string): ObjectOutcome {
    const value = this.find(JSON.parse(json));
    if (typeof value === "string") return value;
    Object.defineProperty(window, name, { value, configurable: true, writable: true });
    this.variables.set(name, linkTo(value));
    return "done";
  }

  /** `inspect` is what that name means in code that DevTools evaluates. An app's own global takes its place. */
  reveal(json: string, inspect: unknown): ObjectOutcome {
    const node = this.find(JSON.parse(json));
    if (typeof node === "string") return node;
    if (!peek(node, "isConnected")) return "detached";
    if (!isOfDevTools(inspect)) return "shadowed";
    (inspect as (node: object) => void)(node);
    return "done";
  }

  /** Removes the variables, except those that someone has given another value. */
  release(): void {
    for (const [name, link] of this.variables) {
      if (ownValue(window, name) === link.deref()) Reflect.deleteProperty(window, name);
    }
    this.variables.clear();
  }
}

function linkTo(value: object): { deref(): object | undefined } {
  try {
    return new WeakRef(value);
  } catch {
    // Firefox refuses some of the platform's objects.
    return { deref: () => value };
  }
}

function isOfDevTools(inspect: unknown): boolean {
  try {
    return isNative(inspect);
  } catch {
    // Firefox lets a page call its `inspect`, but not look at it.
    return true;
  }
}
