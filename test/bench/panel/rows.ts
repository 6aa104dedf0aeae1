import { callRemote } from "../../../scripts/browsers/remote.js";
import type { Browser } from "../../../scripts/browsers/types.js";
import { inRoot } from "../../../scripts/build/paths.js";
import { serve } from "../../support/site.js";
import { bundle } from "../bundle.js";
import { atMost, interleave, median, print } from "../report.js";
import {
  timeEmbeddedStart,
  timeInputs,
  timePatterns,
  timePlainSearch,
  timeQuery,
  timeScrolling,
  timeStart,
} from "./probes.js";
import {
  appOf,
  closePatterns,
  countedPatterns,
  openStage,
  patternsHeading,
  type Stage,
  serveApp,
  timed,
} from "./stage.js";

const MILLION = 1_000_000;
/** Within the agent's queue, so that none is dropped. */
const STEP = 50_000;

async function fill(stage: Stage, from: number, to: number, log = "logMore"): Promise<void> {
  for (let sent = from; sent < to; ) {
    const step = Math.min(STEP, to - sent);
    await stage.call(`${log}(${step})`);
    sent += step;
    await stage.listed(sent - 1);
  }
}

async function frameTime(stage: Stage, records: number): Promise<number> {
  const times = [];
  for (let round = 0; round < 5; round++) times.push(await stage.panel.evaluate(timeScrolling, 60));
  // The probe ends by scrolling to the bottom, where the last row must be.
  await stage.listed(records - 1);
  return median(times);
}

async function raceQueries({ panel }: Stage): Promise<void> {
  const maker = `import { textOf } from "./panel/records.js";
    window.texts = Array.from({ length: ${MILLION} }, (_, i) => textOf(i));`;
  await panel.run(bundle(maker, { format: "iife" }));
  for (const text of ["finished", "declined"]) {
    const { query, loop } = await interleave(5, ["query", "loop"], (name) =>
      panel.evaluate(name === "query" ? timeQuery : timePlainSearch, text),
    );
    if (query.hidden !== loop.hidden) throw new Error(`The query hid ${query.hidden}, not ${loop.hidden}.`);
    print(`"${text}": records found`, MILLION - query.hidden);
    atMost("Frames until the first rows", query.frames, 3);
    print("Until the first rows", query.first, "ms");
    print("Until the full count", query.time, "ms");
    print("A plain includes loop", loop.time, "ms");
    atMost("The count over the loop", query.time / loop.time, 3, "×");
  }
  await panel.run("window.texts = undefined");
  await panel.evaluate(timeInputs, "keydown");
  await panel.fill('[aria-label="Filter records"]', "payment declined card");
  await printDelays(panel, "a key");
  await panel.fill('[aria-label="Filter records"]', "");
}

async function printDelays(panel: Stage["panel"], input: string): Promise<void> {
  const delays = await panel.evaluate(() => window.delays);
  print(`From ${input} to the next frame, median of ${delays.length}`, median(delays), "ms");
  print(`From ${input} to the next frame, longest`, Math.max(...delays), "ms");
}

/** Opens Patterns over the records, and closes it again. */
async function groupRecords(stage: Stage, patterns: string): Promise<void> {
  const { panel } = stage;
  const heading = () => patternsHeading(stage);
  const before = await stage.megabytes();
  const time = await timed(async () => {
    atMost("Until the first rows", await panel.evaluate(timePatterns), 1000, "ms");
    await countedPatterns(stage);
  });
  if (!(await heading()).startsWith(patterns)) throw new Error(`Patterns lists ${await heading()}, not ${patterns}.`);
  print("Until the full count", time, "ms");
  atMost("Memory added while open", (await stage.megabytes()) - before, 20, "MB");
  await closePatterns(stage);
  atMost("Memory left once closed", (await stage.megabytes()) - before, 1, "MB");

  // It counts anew as it opens, and again after each key.
  await panel.evaluate(timePatterns);
  await panel.evaluate(timeInputs, "keydown");
  await panel.fill('[aria-label="Filter records"]', "-payment -declined");
  if (!(await heading()).includes("counting")) throw new Error("The count was over before the typing.");
  await printDelays(panel, "a key");
  await closePatterns(stage);
  await panel.fill('[aria-label="Filter records"]', "");
}

export const panelRows = {
  async start(browser: Browser) {
    const { panel: times } = await interleave(7, ["panel"], async () => {
      const page = await browser.newPage((await serveApp(appOf("app"))).origin);
      await page.evaluate("bench.logMore(1000)");
      const devtools = await browser.openPanel(page);
      const times = await devtools.panel.evaluate(timeStart);
      await devtools.close();
      await page.close();
      return times;
    });
    print("From choosing the tab to the first row", times.firstRow, "ms");
    print("Of that, loading and running panel.js", times.script, "ms");
  },

  async "start-embedded"(browser: Browser) {
    const files = {
      "/index.html": `<script type="module" src="/app.js"></script>`,
      "/app.js": appOf("app"),
      "/panel.js": bundle(`export * from ${JSON.stringify(inRoot("dist/panel/index.js"))};`, { minify: true }),
    };
    const { panel: times } = await interleave(7, ["panel"], async () => {
      const page = await browser.newPage((await serve(files)).origin);
      await page.evaluate("bench.logMore(1000)");
      const times = await callRemote((code) => page.evaluate(code), timeEmbeddedStart, ["/panel.js"]);
      await page.close();
      return times;
    });
    print("From importing the embedded panel to the first row", times.firstRow, "ms");
    print("Of that, loading and running it", times.script, "ms");
  },

  async stream(browser: Browser) {
    for (const isHidden of [false, true]) {
      const stage = await openStage(browser);
      const { panel, devtools } = stage;
      await (isHidden ? devtools.showConsole() : panel.evaluate(timeInputs, "click"));
      let isStreaming = true;
      const streaming = stage.call("stream(10_000, 60)").finally(() => {
        isStreaming = false;
      });
      for (let isMuted = true; isStreaming && !isHidden; isMuted = !isMuted) {
        await panel.click('[aria-label="Mute about"]');
        await panel.waitFor(`[aria-label="Mute about"][aria-pressed=${isMuted}]`);
        await new Promise((resolve) => setTimeout(resolve, 500));
      }
      await streaming;
      await devtools.showPanel();
      const lag = await timed(() => stage.listed(599_999));
      atMost(`Lost of 600,000, ${isHidden ? "hidden" : "on show"}`, 600_000 - (await stage.count("records")), 0);
      print("The last record is listed after", lag, "ms");
      if (!isHidden) await printDelays(panel, "a click");
      await stage.close();
    }
  },

  async million(browser: Browser) {
    const stage = await openStage(browser);
    const empty = await stage.megabytes();
    let time = await timed(() => fill(stage, 0, 1000));
    const fewFrame = await frameTime(stage, 1000);
    time += await timed(() => fill(stage, 1000, MILLION / 10));
    const tenth = { time, memory: await stage.megabytes() };
    time += await timed(() => fill(stage, MILLION / 10, MILLION));
    const memory = await stage.megabytes();
    atMost("Memory at 1,000,000", memory, 300, "MB");
    print("Time to log and list 1,000,000", time, "ms");
    atMost("Time, from 100,000 to 1,000,000", time / tenth.time, 12, "×");
    atMost("Memory, from 100,000 to 1,000,000", (memory - empty) / (tenth.memory - empty), 12, "×");

    const manyFrame = await frameTime(stage, MILLION);
    print("Scrolling 1,000: a frame", fewFrame, "ms");
    print("Scrolling 1,000,000: a frame", manyFrame, "ms");
    atMost("1,000,000 over 1,000", manyFrame / fewFrame, 1.2, "×");
    await raceQueries(stage);

    for (const sent of [1.25 * MILLION, 1.5 * MILLION]) {
      await fill(stage, sent - MILLION / 4, sent);
      atMost(`Memory after ${sent.toLocaleString("en")}`, await stage.megabytes(), 300, "MB");
    }
    await stage.close();
  },

  async patterns(browser: Browser) {
    const stage = await openStage(browser);
    await fill(stage, 0, MILLION);
    console.log("1,000,000 records of 101 patterns");
    await groupRecords(stage, "101 patterns");
    for (const sent of [MILLION + STEP, MILLION + 2 * STEP]) {
      await stage.call(`logUnlike(${STEP})`);
      await stage.listed(sent - 1);
    }
    console.log("The same, with a pattern of its own for each of the last 100,000");
    await groupRecords(stage, "10,000 patterns");
    await stage.close();
  },

  async grouped(browser: Browser) {
    const stage = await openStage(browser);
    await fill(stage, 0, MILLION, "logGrouped");
    await stage.panel.evaluate(timePatterns);
    await countedPatterns(stage);
    atMost("Memory at 1,000,000, with groups and Patterns", await stage.megabytes(), 300, "MB");
    await closePatterns(stage);
    await stage.close();
  },

  async loggers(browser: Browser) {
    const { 1000: few, 10000: many } = await interleave(3, ["1000", "10000"], async (count) => {
      const stage = await openStage(browser);
      const empty = await stage.megabytes();
      const time = await timed(async () => {
        await stage.call(`logOnNewLoggers(${count})`);
        await stage.counted(+count, "records");
      });
      const memory = (await stage.megabytes()) - empty;
      await stage.close();
      return { time, memory };
    });
    print("10,000 loggers with a record each: time", many.time, "ms");
    print("10,000 loggers with a record each: memory", many.memory, "MB");
    atMost("Time, from 1,000 to 10,000", many.time / few.time, 12, "×");
    atMost("Memory, from 1,000 to 10,000", many.memory / few.memory, 12, "×");
  },

  async idle(browser: Browser) {
    const stage = await openStage(browser);
    await stage.call("logOnNewLoggers(10_000)");
    await stage.counted(10_000, "records");
    const lengths: number[] = await stage.call("watchPulls(10)");
    print("Pulls a second, with 10,000 loggers", lengths.length / 10);
    print("The longest reply", Math.max(...lengths), "B");
    await stage.close();
  },
};
