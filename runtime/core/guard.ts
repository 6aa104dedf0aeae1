import { hook } from "./current-hook.js";

/** Tells the developer, once for each cause, of a fault that must not reach the app. */
export function report(cause: unknown, ...details: unknown[]): void {
  if (hook.reported.has(cause)) return;
  hook.reported.add(cause);
  try {
    console.error("Loggrove:", ...details);
  } catch {
    // Test set-ups often make the console throw.
  }
}

/** Runs the app's own handler, filter or lazy value. One that logs is not run again for its own records. */
export function attempt<Result>(part: unknown, run: () => Result): Result | undefined {
  if (hook.running.includes(part)) return;
  hook.running.push(part);
  try {
    const result = run();
    (result as Promise<unknown> | undefined)?.catch?.((error) => report(part, part, "failed", error));
    return result;
  } catch (error) {
    report(part, part, "failed", error);
  } finally {
    hook.running.pop();
  }
}
