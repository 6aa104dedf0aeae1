import type { Reporter } from "vitest/node";

/** Ends the run with one plain line. A file that cannot load, a failed hook and a stray error each count as failed. */
export const totalsReporter: Reporter = {
  onTestRunEnd(modules, unhandledErrors) {
    // After a failed set-up, "0 failed" would read as success.
    if (!modules.length && !unhandledErrors.length) return console.log("No tests ran");
    const count = (state: "passed" | "failed" | "skipped"): number =>
      modules.flatMap((module) => [...module.children.allTests(state)]).length;
    const suites = modules.flatMap((module) => [module, ...module.children.allSuites()]);
    const broken = suites.filter((suite) => suite.errors().length).length + unhandledErrors.length;
    console.log(`${count("passed")} passed, ${count("failed") + broken} failed, ${count("skipped")} skipped`);
  },
};
