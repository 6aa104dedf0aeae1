import { expect } from "vitest";
import { eachBrowser, inChromium } from "../../support/index.js";
import { messages, named, openApp, QUERY } from "../../support/panel.js";

const QUIET = `configure({ loggers: { "": { level: "debug", handlers: [] } } }); getLogger("frames"); getLogger("shop");`;

async function counts(panel) {
  const text = (await panel.texts(".status-bar span")).join(" ").replaceAll(",", "");
  return { records: +/(\d+) records?/.exec(text)[1], dropped: +(/(\d+) dropped/.exec(text)?.[1] ?? 0) };
}

eachBrowser("100,000 records in one go all arrive, while every frame logs too", async (fixtures) => {
  const { page } = fixtures;
  const { panel } = await openApp(fixtures, QUIET);
  await page.evaluate(() => {
    window.frameRecords = 0;
    const onFrame = () => {
      if (!getLogger("frames").isEnabled("debug")) return;
      getLogger("frames").debug("frame", ++frameRecords);
      requestAnimationFrame(onFrame);
    };
    onFrame();
    for (let i = 0; i < 100_000; i++) getLogger("shop").info("item", { i });
  });
  await panel.fill(QUERY, "i=99999");
  await messages(panel).toEqual(["item {i: 99999}"]);
  await panel.click(named("Mute frames"));
  await expect.poll(() => page.evaluate(() => getLogger("frames").isEnabled("debug"))).toBe(false);
  const frames = await page.evaluate(() => frameRecords);
  expect(frames).toBeGreaterThan(1);
  await expect.poll(() => counts(panel)).toEqual({ records: 100_000 + frames, dropped: 0 });
});

inChromium("a burst past the agent's queue loses its oldest records, and counts them", async (fixtures) => {
  const { panel } = await openApp(fixtures, QUIET);
  await fixtures.page.evaluate(() => {
    for (let i = 0; i < 201_000; i++) getLogger("shop").info(i);
  });
  await messages(panel).toContain("200999");
  expect(await counts(panel)).toEqual({ records: 200_000, dropped: 1000 });
});

inChromium("records that are cleared after a query give their memory back", async ({ launch }) => {
  // In a shared browser, the heap would also hold the panels of earlier tests.
  const browser = await launch();
  const page = await browser.newPage();
  const { panel } = await openApp({ browser, page }, QUIET);
  const target = await browser.puppeteer.waitForTarget((target) => target.url().endsWith("/panel.html"));
  const session = await target.createCDPSession();
  const megabytes = async () => {
    await session.send("HeapProfiler.collectGarbage");
    return (await session.send("Runtime.getHeapUsage")).usedSize / 1e6;
  };
  const empty = await megabytes();
  await page.evaluate(() => {
    for (let i = 0; i < 10_000; i++) getLogger("shop").info(`item ${i};`, "x".repeat(1000));
  });
  await panel.fill(QUERY, "9999;");
  await messages(panel).toHaveLength(1);
  expect(await megabytes()).toBeGreaterThan(empty + 15);
  await panel.click(named("Clear records"));
  await expect.poll(megabytes).toBeLessThan(empty + 5);
});
