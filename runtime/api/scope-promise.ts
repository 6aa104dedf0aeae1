// To learn when a promise settles is to handle it, which would hide its rejection from `unhandledrejection`.
// So a scope passes the rejection on to a second promise, which is handled if and when the app handles its result.

import { hook } from "../core/current-hook.js";

type Then = Promise<unknown>["then"];

/** The prototype that defines `then` for a whole kind of promise. */
interface Kind extends Promise<unknown> {
  constructor: PromiseConstructor;
  /** Where zone.js keeps the native `then`. Its own answers late, and reports rejections in another way. */
  __zone_symbol__then?: Then;
}

/**
 * Calls `onSettled` when a promise settles, and returns what the app should get. For any other thenable it returns
 * nothing, and calls nothing.
 */
export function followPromise(result: PromiseLike<unknown>, onSettled: () => void): object | undefined {
  const kind = kindOf(result);
  if (!kind) return;
  const promise = result as Promise<unknown>;
  // Native promises of any realm, their polyfills and zone.js's have this tag. Bluebird's do not.
  const isStandard = kind[Symbol.toStringTag] === "Promise";
  const isPlain = Object.getPrototypeOf(promise) === kind && !hasMembers(promise, kind, isStandard);
  // Only `finally` hears of Bluebird's cancellation.
  if (!isStandard) return isPlain ? promise.finally?.(onSettled) : undefined;

  const passOn = (): Promise<unknown> =>
    (kind.__zone_symbol__then ?? kind.then).call(
      promise,
      (value) => {
        onSettled();
        return value;
      },
      (error) => {
        onSettled();
        throw error;
      },
    );
  return isPlain ? passOn() : followInPlace(promise, passOn);
}

/** A class that overrides `then` is no plain kind, even if it extends `Promise`: it may start its work there. */
function kindOf(thenable: PromiseLike<unknown>): Kind | undefined {
  let owner = thenable as Kind | null;
  while (owner && !Object.hasOwn(owner, "then")) owner = Object.getPrototypeOf(owner);
  if (!owner || owner === thenable || owner.then !== thenable.then) return;
  const maker = owner.constructor;
  const isKind = maker?.prototype === owner && Object.hasOwn(maker, "resolve") && Object.hasOwn(maker, "all");
  return isKind ? owner : undefined;
}

function hasMembers(promise: object, kind: Kind, isStandard: boolean): boolean {
  const internal = isStandard ? /^__zone_symbol__/ : /^[_\d]/;
  // Node's async hooks put symbols on every promise.
  const isCommon = (key: symbol): boolean => Object.hasOwn(kind.constructor.resolve(), key);
  return Reflect.ownKeys(promise).some((key) => !(typeof key === "string" ? internal.test(key) : isCommon(key)));
}

/**
 * For a promise with members, which no second promise could stand in for. `await`, `then` and the promise's own methods
 * all read its `constructor` as they subscribe, so a getter that removes itself tells when the app has handled it.
 */
function followInPlace(promise: Promise<unknown>, passOn: () => Promise<unknown>): object | undefined {
  const own = Object.getOwnPropertyDescriptor(promise, "constructor");
  const restore = (): boolean =>
    own ? Reflect.defineProperty(promise, "constructor", own) : Reflect.deleteProperty(promise, "constructor");
  // Without a constructor, `then` makes a plain promise and runs none of a subclass's code.
  if (!Reflect.defineProperty(promise, "constructor", { value: undefined, configurable: true })) return;
  let second: Promise<unknown>;
  try {
    second = passOn();
  } finally {
    restore();
  }
  const markHandled = (): unknown => second.catch(() => {});
  hook.followed ??= new WeakSet();
  if (hook.followed.has(promise)) {
    markHandled();
    return promise;
  }
  hook.followed.add(promise);
  return Object.defineProperty(promise, "constructor", {
    configurable: true,
    get() {
      markHandled();
      // It fails if the app has frozen the promise since.
      restore();
      return own ? own.value : Object.getPrototypeOf(promise).constructor;
    },
  });
}
