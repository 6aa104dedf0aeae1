/** Runs an expression in a browser, and gives its awaited value. */
export type Run = (expression: string) => Promise<unknown>;

/**
 * Calls a function in a browser. Arguments and the result travel as JSON, so that every browser gives the same.
 * `first` is an expression whose value goes before the arguments.
 */
export async function callRemote<T>(run: Run, fn: unknown, args: unknown[], first?: string): Promise<T> {
  // Vitest rewrites import(), and tsx wraps named functions in __name(). Neither helper exists in the browser.
  const source = String(fn).replaceAll("__vite_ssr_dynamic_import__", "import");
  const list = [...(first ? [first] : []), ...args.map((arg) => JSON.stringify(arg) ?? "undefined")];
  const json = await run(
    `(async () => { const __name = (f) => f; return JSON.stringify({ value: await (${source})(${list}) }); })()`,
  );
  return JSON.parse(json as string).value;
}

/** What is left of `T` once it has been truthy. */
export type Truthy<T> = Exclude<Awaited<T>, false | null | undefined>;

/** Asks until the answer is truthy, and gives it. `what` names the wait in the error. */
export async function until<T>(what: string, ask: () => T, timeout = 30_000): Promise<Truthy<T>> {
  const deadline = Date.now() + timeout;
  for (;;) {
    const answer = await ask();
    if (answer) return answer as Truthy<T>;
    if (Date.now() > deadline) throw new Error(`Waited ${timeout / 1000} s for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
}

export function unsupported(what: string): never {
  throw new Error(`${what} works only in Chromium.`);
}
