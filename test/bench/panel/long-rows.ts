// These take long, and run only when they are named.
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { until } from "../../../scripts/browsers/remote.js";
import type { Browser } from "../../../scripts/browsers/types.js";
import { atMost, print } from "../report.js";
import {
  appOf,
  closePatterns,
  countedPatterns,
  openStage,
  PATIENCE_MS,
  patternsHeading,
  type Stage,
  timed,
} from "./stage.js";

/** What the work at a limit, or at ten times it, may take. */
const CAP = { seconds: 60, pageMegabytes: 100, panelMegabytes: 1000 };

/** Runs the work on a fresh stage. Memory is read twice a second, for its highest. */
async function underCaps(browser: Browser, title: string, work: (stage: Stage) => Promise<void>): Promise<void> {
  const stage = await openStage(browser, appOf("long-app"));
  console.log(title);
  // Panels share a process, which may still have the last one's garbage.
  await stage.megabytes();
  let isWorking = true;
  const working = timed(() => work(stage)).finally(() => {
    isWorking = false;
  });
  let panel = 0;
  while (isWorking) {
    await Promise.race([working, sleep(500)]);
    panel = Math.max(panel, await stage.megabytesInUse());
  }
  atMost("Time", (await working) / 1000, CAP.seconds, "s");
  atMost("The panel's memory at its highest", panel, CAP.panelMegabytes, "MB");
  atMost("The page's memory afterwards", await stage.pageMegabytes(), CAP.pageMegabytes, "MB");
  await stage.close();
}

async function rewindAll(stage: Stage, calls: number, loggers: number, kept: number): Promise<void> {
  await stage.call(`suppress(${calls}, ${loggers})`);
  await stage.counted(calls, "suppressed");
  print("The page's memory while they are kept", await stage.pageMegabytes(), "MB");
  await stage.panel.select('[aria-label="Level of root"]', "trace");
  await stage.counted(kept, "records");
}

async function matchRules(stage: Stage): Promise<void> {
  const error = await stage.call("setRules(1000, 1000)");
  if (error) throw new Error(error);
  for (const rules of ["10_000, 1000", "1000, 10_000"]) {
    const refusal = await stage.call(`setRules(${rules})`);
    if (!refusal) throw new Error(`Rules of ${rules} were accepted.`);
    console.log(`  ${refusal}`);
  }
  print("The first call, which compiles them", (await stage.call(`logText("", 2000, 1)`)) / 1000, "µs");
  for (const length of [2000, 20_000]) {
    print(`A call of ${length} characters`, (await stage.call(`logText("", ${length})`)) / 1000, "µs");
    print("The same, when every rule must be tried", (await stage.call(`logText("b0", ${length})`)) / 1000, "µs");
  }
}

async function listPatterns(stage: Stage, messages: number): Promise<void> {
  await stage.call(`logUnlike(${messages})`);
  await stage.counted(messages, "records");
  await stage.panel.click(".patterns-button");
  await countedPatterns(stage);
  const shown = [await patternsHeading(stage), ...(await stage.panel.texts(".patterns-rest"))].join(" ");
  const rest = Number(/and (\d+) records/.exec(shown.replaceAll(",", ""))?.[1] ?? 0);
  if (!shown.startsWith("10,000 patterns") || rest !== messages - 10_000) throw new Error(`Patterns says ${shown}.`);
  await closePatterns(stage);
}

/** A gzip of so many MB of records of 1 kB. */
function packedLog(megabytes: number): Buffer {
  const record = { level: 30, time: Date.now(), pid: 1, hostname: "shop", msg: "" };
  const msg = "paid ".repeat(300).slice(0, 1023 - JSON.stringify(record).length);
  return Buffer.concat(Array(megabytes).fill(gzipSync(`${JSON.stringify({ ...record, msg })}\n`.repeat(1024))));
}

async function openLog({ panel }: Stage, megabytes: number, outcome: string): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), "loggrove-bench-"));
  const path = join(folder, "large.log.gz");
  await writeFile(path, packedLog(megabytes));
  await panel.drop(".body", [path]);
  const isDone = async () => (await panel.texts("body")).join().includes(outcome);
  await until(outcome, isDone, PATIENCE_MS).finally(() => rm(folder, { recursive: true }));
}

export const longRows = {
  async soak(browser: Browser) {
    const stage = await openStage(browser, appOf("long-app"));
    await stage.call("animate()");
    const memory = [];
    for (let minute = 1; minute <= 10; minute++) {
      await sleep(60_000);
      memory.push(await stage.pageMegabytes());
      print(`The page's memory after minute ${minute}`, memory.at(-1), "MB");
    }
    print("Frames", await stage.call("frames()"));
    print("Records in the panel", await stage.count("records"));
    atMost(
      "The last five minutes' highest over the first's",
      Math.max(...memory.slice(5)) / Math.max(...memory.slice(0, 5)),
      1.05,
      "×",
    );
    await stage.close();
  },

  async limits(browser: Browser) {
    for (const [loggers, kept] of [
      [1, 1000],
      [100, 50_000],
    ]) {
      for (const calls of [kept, 10 * kept]) {
        const title = `Rewinding after ${calls} suppressed calls on ${loggers} in turn`;
        await underCaps(browser, title, (stage) => rewindAll(stage, calls, loggers, kept));
      }
    }
    await underCaps(browser, "1,000 message rules of 1,000 characters", matchRules);
    for (const messages of [10_000, 100_000]) {
      await underCaps(browser, `Patterns of ${messages} different messages`, (stage) => listPatterns(stage, messages));
    }
    await underCaps(browser, "A gzip of 256 MB", (stage) => openLog(stage, 256, "It has 262,144 records"));
    await underCaps(browser, "A gzip of 2,560 MB", (stage) => openLog(stage, 2560, "larger than the limit of 256 MB"));
  },
};
