import { writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import {
  test as base,
  type PlaywrightTestArgs,
  type PlaywrightTestOptions,
  type PlaywrightWorkerArgs,
  type PlaywrightWorkerOptions,
  type TestInfo,
  type TestType,
} from "@playwright/test";
import { Collector } from "./collector.js";
import { compileMatch } from "./match.js";
import { readOptions } from "./options.js";
import { describeFailures, logAsJsonLines, logAsText } from "./report.js";
import type { TestLog } from "./test-log.js";
import type { LogFixtures, Logs } from "./types.js";
import { waitForRecord } from "./wait.js";

const collectors = new WeakMap<Logs, Collector>();

/**
 * Playwright's `test`, with the fixture `logs` and the option `loggrove`. A failed test's report gets the pages' log.
 *
 * @example
 * test.use({ loggrove: { rules: "-vendor", failOn: "error" } });
 * test("adds", async ({ page, logs }) => {
 *   await page.goto("/");
 *   await logs.waitFor("cart loaded");
 * });
 */
export const test: TestType<
  PlaywrightTestArgs & PlaywrightTestOptions & LogFixtures,
  PlaywrightWorkerArgs & PlaywrightWorkerOptions
> = base.extend<LogFixtures>({
  loggrove: [{}, { option: true }],

  // Being automatic, it ends after the other fixtures and sees their failures. It needs no browser.
  logs: [
    async ({ loggrove }, use, testInfo) => {
      const { project, config } = testInfo;
      const { loggrove: configured = {} } = project.use as Partial<LogFixtures>;
      const folder = config.configFile ? dirname(config.configFile) : process.cwd();
      const { attach, ...setup } = await readOptions([configured, loggrove], folder);
      const collector = new Collector(setup);
      const logs = logsOf(collector);
      collectors.set(logs, collector);
      await use(logs);

      const failure = await findFailure(collector, testInfo);
      collector.release();
      const status = failure && testInfo.status === "passed" ? "failed" : testInfo.status;
      const isFailed = status !== "skipped" && status !== testInfo.expectedStatus;
      const isWanted = attach === "on" || (attach === "only-on-failure" && isFailed);
      if (isWanted && collector.isWatching) await attachLog(collector.log, testInfo);
      if (failure) throw failure;
    },
    { auto: true },
  ],

  context: async ({ logs, context }, use, testInfo) => {
    await logs.watch(context);
    await use(context);
    // Before the context closes, which is when Playwright decides whether to keep a video.
    const collector = collectors.get(logs);
    const failure = collector && (await findFailure(collector, testInfo));
    if (failure) throw failure;
  },
});

function logsOf(collector: Collector): Logs {
  return {
    waitFor: (match, options) => waitForRecord(collector, match, options),
    async read(match = {}) {
      const isMatch = compileMatch(match);
      await collector.collect();
      return collector.log.lines().flatMap(({ record }) => (isMatch(record) ? record : []));
    },
    watch: (context) => collector.watch(context),
  };
}

async function findFailure({ collect, log }: Collector, { status }: TestInfo): Promise<Error | undefined> {
  await collect();
  const message = status !== "skipped" && describeFailures(log);
  // With a stack, the report would show this file as the place of the fault.
  return message ? Object.assign(new Error(message), { stack: `Error: ${message}` }) : undefined;
}

async function attachLog(log: TestLog, testInfo: TestInfo): Promise<void> {
  for (const [name, contentType, write] of [
    ["loggrove.txt", "text/plain", logAsText],
    ["loggrove.jsonl", "application/x-ndjson", logAsJsonLines],
  ] as const) {
    const path = testInfo.outputPath(name);
    await writeFile(path, write(log));
    testInfo.attachments.push({ name, contentType, path });
  }
}
