/** Runs a function at the bottom of a stack of so many frames, as a framework runs an app's code. */
export function deep<Result>(run: () => Result, frames = 12): Result {
  return frames > 1 ? deep(run, frames - 1) : run();
}
