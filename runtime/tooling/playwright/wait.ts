import { checkOptions, fail } from "../../core/checks.js";
import { compileMatch, describeMatch } from "./match.js";
import { describeTimeout } from "./report.js";
import type { Line, TestLog } from "./test-log.js";
import type { RecordMatch, TestRecord, WaitOptions } from "./types.js";

/** As long as Playwright's assertions wait. */
const DEFAULT_TIMEOUT_MS = 5000;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface WaitSource {
  log: TestLog;
  /** Fetches what the pages have not sent. */
  collect(): Promise<void>;
  /** Aborted when the test is over. */
  ended: AbortSignal;
}

export async function waitForRecord(
  { log, collect, ended }: WaitSource,
  match: RecordMatch,
  options: WaitOptions = {},
): Promise<TestRecord> {
  const isMatch = compileMatch(match);
  checkOptions(options, "waitFor", ["timeout", "after"]);
  const { timeout = DEFAULT_TIMEOUT_MS, after } = options;
  if (typeof timeout !== "number" || !(timeout >= 0)) fail(timeout, "a number of milliseconds, for timeout");
  const from = after === undefined ? -1 : (log.orderOf(after) ?? fail(after, "a record of this test, for after"));
  const candidates = (): Line[] => log.lines().filter(({ order }) => order > from);

  const found = await new Promise<Line | undefined>((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined;
    const stop = (): void => {
      clearTimeout(timer);
      log.listeners.delete(offer);
    };
    const offer = (line: Line): void => {
      try {
        if (!log.listeners.has(offer) || !isMatch(line.record)) return;
        line.isSettled = true;
        resolve(line);
      } catch (error) {
        reject(error);
      }
      stop();
    };
    const giveUp = async (): Promise<void> => {
      await collect();
      stop();
      // A wait that nobody awaited must not fail the next test.
      if (!ended.aborted) resolve(undefined);
    };
    if (timeout) timer = setTimeout(giveUp, Math.min(timeout, LONGEST_TIMER_MS)).unref();
    log.listeners.add(offer);
    candidates().forEach(offer);
  });
  if (found) return found.record;
  throw new Error(describeTimeout(log, describeMatch(match), timeout, candidates()));
}
