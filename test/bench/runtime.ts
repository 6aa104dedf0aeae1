import type { Page } from "puppeteer-core";
import type { Browser } from "../../scripts/browsers/types.js";
import { serve } from "../support/site.js";
import { bundle, SMALLEST_APPS, shippedSize } from "./bundle.js";
import { atMost, interleave, print } from "./report.js";

const ROUNDS = 5;
const LIBRARIES = Object.keys(SMALLEST_APPS);
/** A page that is isolated gets a finer clock. */
export const ISOLATED = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };

async function originOf(library: string): Promise<string> {
  const app = `import * as library from "./libraries/${library}.js"; import { workloads } from "./workloads.js";
    globalThis.bench = workloads(library);`;
  const files = { "/index.html": `<script type="module" src="/app.js"></script>`, "/app.js": bundle(app) };
  return (await serve(files, { headers: ISOLATED })).origin;
}

/** Runs a workload for each library, each time in a fresh tab, and prints the medians. */
async function race(
  browser: Browser,
  names: string[],
  workload: string,
  unit: string,
): Promise<Record<string, number>> {
  const origins = new Map<string, string>();
  for (const name of names) origins.set(name, await originOf(name));
  const results = await interleave(ROUNDS, names, async (name) => {
    const page = await browser.newPage(origins.get(name));
    const time = await page.evaluate(`bench.${workload}`);
    // The same loop again, switched on: it throws unless every call is delivered.
    if (name !== "empty") await page.evaluate("bench.prove()");
    await page.close();
    return { time };
  });
  for (const name of names) print(name, results[name].time, unit);
  return Object.fromEntries(names.map((name) => [name, results[name].time]));
}

/** Bytes a call, by the heap's sampling profiler, counting what has been collected since. */
async function allocationOf(page: Page, calls: number): Promise<number> {
  const session = await page.createCDPSession();
  await session.send("HeapProfiler.startSampling", {
    samplingInterval: 1024,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  await page.evaluate(`bench.again(${calls})`);
  const { profile } = await session.send("HeapProfiler.stopSampling");
  const total = (node) => node.children.reduce((sum, child) => sum + total(child), node.selfSize);
  return Math.round((total(profile.head) / calls) * 100) / 100;
}

export const runtimeRows = {
  size() {
    const sizes = Object.fromEntries(LIBRARIES.map((name) => [name, shippedSize(SMALLEST_APPS[name])]));
    for (const name of LIBRARIES) print(name, sizes[name], "B");
    atMost("Loggrove", sizes.loggrove, 4096, "B");
  },

  async disabled(browser: Browser) {
    const { loggrove, empty } = await race(browser, ["empty", ...LIBRARIES], "disabled()", "ns");
    atMost("Loggrove over an empty method", loggrove / empty, 1.5, "×");
    if (browser.name !== "chromium") return;
    const page = await browser.newPage(await originOf("loggrove"));
    await page.evaluate("bench.disabled()");
    atMost("Allocated by a call", await allocationOf(page, 10_000_000), 0, "B");
    await page.close();
  },

  async "disabled-100"(browser: Browser) {
    const { loggrove, logtape, pino } = await race(browser, LIBRARIES, "disabledInTurn(100)", "ns");
    atMost("Loggrove over LogTape", loggrove / logtape, 0.1, "×");
    atMost("Loggrove over pino", loggrove / pino, 1.2, "×");
  },

  async enabled(browser: Browser) {
    const { loggrove, floor, pino } = await race(browser, ["floor", ...LIBRARIES], "enabled()", "ns");
    atMost("Loggrove over the floor", loggrove / floor, 1.6, "×");
    atMost("Loggrove over pino", loggrove / pino, 0.25, "×");
  },

  async messages(browser: Browser) {
    const origin = await originOf("loggrove");
    for (const isFormatted of [false, true]) {
      const times = await interleave(ROUNDS, ["0", "100"], async (rules) => {
        const page = await browser.newPage(origin);
        const time = await page.evaluate(`bench.enabledUnderRules(${rules}, ${isFormatted})`);
        await page.evaluate("bench.prove()");
        await page.close();
        return { time };
      });
      const call = isFormatted ? "A substitution" : "A message and an object";
      for (const rules of ["0", "100"]) print(`${call}, ${rules} rules`, times[rules].time, "ns");
      atMost("100 rules over none", times[100].time / times[0].time, 5, "×");
    }
  },

  async find(browser: Browser) {
    const { loggrove, loglevel } = await race(browser, ["loggrove", "loglevel"], "find()", "ns");
    atMost("Loggrove over loglevel", loggrove / loglevel, 1.5, "×");
  },

  async create(browser: Browser) {
    const { loggrove, logtape, pino } = await race(browser, LIBRARIES, "create(10_000)", "ms");
    atMost("Loggrove over LogTape", loggrove / logtape, 1.5, "×");
    atMost("Loggrove over pino", loggrove / pino, 0.25, "×");
  },

  async relevel(browser: Browser) {
    const { loggrove, logtape } = await race(browser, LIBRARIES, "relevel(10_000)", "ms");
    atMost("Loggrove over LogTape", loggrove / logtape, 0.5, "×");
  },
};
