import { followPromise } from "./scope-promise.js";

/** Opens a scope, and returns the function that closes it. Closing twice is harmless. */
type Open = () => () => void;
type Method = (...args: unknown[]) => unknown;

/**
 * Keeps a scope open while `fn` runs, and until its promise settles. Another thenable, such as a query builder, may do
 * its work each time `then` is called. So only the app calls that, and the scope opens again when it does.
 */
export function cover<Result>(open: Open, fn: (close: () => void) => Result): Result {
  const close = open();
  let isFollowed = false;
  try {
    const result = fn(close);
    try {
      if (typeof (result as PromiseLike<unknown> | undefined)?.then !== "function") return result;
      const promise = followPromise(result as PromiseLike<unknown>, close);
      isFollowed = !!promise;
      return (promise ?? coverLater(open, result as object)) as Result;
    } catch {
      // Strict mocks and revoked proxies throw when they are looked at.
      return result;
    }
  } finally {
    if (!isFollowed) close();
  }
}

/** A view of a thenable whose methods run in the scope. They run on the thenable itself, for its private fields. */
function coverLater(open: Open, thenable: object): object {
  const methods = new Map<PropertyKey, { method: unknown; covered: Method }>();
  const view: object = new Proxy(proxyTarget(thenable), {
    get(_, key) {
      const method: unknown = Reflect.get(thenable, key);
      if (typeof method !== "function" || key === "constructor") return method;
      if (methods.get(key)?.method !== method)
        methods.set(key, { method, covered: coverMethod(key, method as Method) });
      return methods.get(key)?.covered;
    },
    set: (_, key, value) => Reflect.set(thenable, key, value),
  });

  function coverMethod(key: PropertyKey, method: Method): Method {
    return new Proxy(method, {
      apply(_, receiver, args) {
        const call = (given: unknown[]): unknown =>
          Reflect.apply(method, receiver === view ? thenable : receiver, given);
        if (key === "then") return coverThen(open, call, args);
        const subscribes = key === "catch" || key === "finally";
        let result: unknown;
        const covered = cover(open, (close) => {
          result = call(subscribes ? args.map((callback) => closingFirst(close, callback)) : args);
          return result;
        });
        return result === thenable ? view : covered;
      },
    });
  }
  return view;
}

/** A proxy must give a frozen member as it is, so an object with a frozen method is copied. */
function proxyTarget(thenable: object): object {
  const members = Object.getOwnPropertyDescriptors(thenable) as Record<PropertyKey, PropertyDescriptor>;
  const all = Reflect.ownKeys(members).map((key) => members[key] as PropertyDescriptor);
  if (all.every(({ value, writable, configurable }) => typeof value !== "function" || writable || configurable)) {
    return thenable;
  }
  for (const member of all) member.configurable = true;
  return Object.create(Object.getPrototypeOf(thenable), members);
}

function coverThen(open: Open, then: (args: unknown[]) => unknown, [onValue, onError, ...rest]: unknown[]): unknown {
  const close = open();
  const passValue = (value: unknown): unknown => value;
  const passError = (error: unknown): never => {
    throw error;
  };
  try {
    return then([
      closingFirst(close, typeof onValue === "function" ? onValue : passValue),
      closingFirst(close, typeof onError === "function" ? onError : passError),
      ...rest,
    ]);
  } catch (error) {
    close();
    throw error;
  }
}

/** The app's callbacks are outside the scope, as the code after an `await` is. */
function closingFirst(close: () => void, callback: unknown): unknown {
  if (typeof callback !== "function") return callback;
  return function (this: unknown, ...args: unknown[]): unknown {
    close();
    return callback.apply(this, args);
  };
}
