import type { CDPSession } from "puppeteer-core";
import { until } from "../../../scripts/browsers/remote.js";
import type { Browser } from "../../../scripts/browsers/types.js";
import { serve } from "../../support/site.js";
import { bundle } from "../bundle.js";

export const PATIENCE_MS = 600_000;

/** One of this folder's pages, as a script that sets `bench`. */
export const appOf = (name: string) => bundle(`import { bench } from "./panel/${name}.js"; globalThis.bench = bench;`);

/** A JavaScript heap, in MB. */
async function heapOf(session: CDPSession, collectsFirst = true): Promise<number> {
  if (collectsFirst) await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  return (usedSize + backingStorageSize) / 1e6;
}

/** A page that runs the script, on a fresh origin. */
export const serveApp = (app: string) =>
  serve({ "/index.html": `<script type="module" src="/app.js"></script>`, "/app.js": app });

/** A fresh tab on a fresh origin, with the panel open in its DevTools. `app` is a script that sets `bench`. */
export async function openStage(browser: Browser, app = appOf("app")) {
  const page = await browser.newPage((await serveApp(app)).origin);
  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  await devtools.dock("bottom");
  await panel.waitFor('[aria-label="Mute about"]');
  // Puppeteer listens to the console too, which would double what `console.log` costs.
  await page._client().send("Runtime.disable");
  const session = await page.createCDPSession();
  const own = await browser.puppeteer
    .waitForTarget((target) => target.url().endsWith("/panel.html"))
    .then((target) => target.createCDPSession());

  const count = async (word: string): Promise<number> => {
    const text = (await panel.texts(".status-bar span")).join(" ").replaceAll(",", "");
    return Number(new RegExp(`(\\d+) ${word}`).exec(text)?.[1] ?? 0);
  };
  return {
    devtools,
    panel,
    count,
    /** Waits until the status bar has this count. */
    counted: (total: number, word: string) =>
      until(`${total} ${word}`, async () => (await count(word)) === total, PATIENCE_MS),
    /** Calls a function of the page's `bench`. */
    async call(code: string) {
      const request = { expression: `bench.${code}`, awaitPromise: true, returnByValue: true };
      const { result, exceptionDetails } = await session.send("Runtime.evaluate", request, { timeout: PATIENCE_MS });
      if (exceptionDetails) throw new Error(result.description);
      return result.value;
    },
    /** Waits until the list ends with the record of this number. */
    listed: (id: number) =>
      until(
        `record ${id}`,
        async () => (await panel.texts('[aria-label="Records"] .message')).at(-1)?.includes(`id: ${id},`),
        PATIENCE_MS,
      ),
    /** The panel's memory and the page's, after a collection. */
    megabytes: () => heapOf(own),
    pageMegabytes: () => heapOf(session),
    /** The panel's, with its garbage. */
    megabytesInUse: () => heapOf(own, false),
    async close(): Promise<void> {
      await devtools.close();
      await page.close();
    },
  };
}

export type Stage = Awaited<ReturnType<typeof openStage>>;

export const patternsHeading = async ({ panel }: Stage) => (await panel.texts(".patterns-pane .toolbar")).join();
export const countedPatterns = (stage: Stage) =>
  until("the count", async () => (await patternsHeading(stage)).includes("noisiest first"), PATIENCE_MS);
/** Otherwise it would be open on the next stage too. */
export const closePatterns = ({ panel }: Stage) => panel.click('[aria-label="Close Patterns"]');

export async function timed(run: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await run();
  return performance.now() - start;
}
