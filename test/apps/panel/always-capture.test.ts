import { cp, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "vitest";
import { ALWAYS, captureAlways } from "../../support/always-capture.js";
import { eachBrowser, inPackage, serve, writeFolder } from "../../support/index.js";
import { clickText, copiedBy, messages, named, pickFromMore, pickFromRecordMenu, QUERY } from "../../support/panel.js";

const PLAIN = { "/index.html": `<!doctype html><script>window.wasFirst = Symbol.for("loggrove") in window</script>` };

async function isCapturedFirst(browser, { origin }) {
  const page = await browser.newPage(origin);
  const wasFirst = await page.evaluate(() => window.wasFirst);
  await page.close();
  return wasFirst;
}

eachBrowser("hls.js, which takes console.log at start-up, is captured whole", async ({ browser, page }) => {
  const site = await serve({
    "/index.html": `<!doctype html><video muted></video><script src="/hls.min.js"></script><script src="/player.js"></script>`,
    "/hls.min.js": await readFile("test/apps/node_modules/hls.js/dist/hls.min.js", "utf8"),
    "/player.js": `
      const hls = new Hls({ debug: true, enableWorker: false });
      hls.attachMedia(document.querySelector("video"));
      hls.loadSource("/list.m3u8");
      window.finish = () => hls.destroy();
      // The segment is no video, so the player gives up. Ending it sooner could cancel a request, which has a row too.
      hls.on(Hls.Events.ERROR, (_, { fatal }) => { window.hasFailed ||= fatal; });`,
    "/list.m3u8": "#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXTINF:2,\nbroken.seg\n#EXT-X-ENDLIST\n",
    "/broken.seg": "no video",
  });
  let printed = [];
  page.on("console", (message) => /^\[\w+\] >/.test(message.text()) && printed.push(message.text()));
  const play = async (load) => {
    printed = [];
    await load();
    await page.waitForFunction(() => window.hasFailed);
    await page.evaluate(() => finish());
    await expect.poll(() => printed).toContainEqual(expect.stringContaining("destroy"));
  };
  await page.goto(site.origin);
  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  const counted = () =>
    expect.poll(async () => Number.parseInt((await panel.texts(".status-bar"))[0], 10) - printed.length);

  await clickText(panel, ".empty button", "Capture this page's console");
  await expect.poll(() => panel.texts(".notice")).toEqual([expect.stringContaining("already taken console.log")]);
  await page.evaluate(() => finish());
  await expect.poll(() => panel.texts(".nothing")).toEqual([expect.stringContaining("The capture began late")]);

  await captureAlways(browser, page, panel);
  for (let load = 0; load < 3; load++) {
    await panel.click(named("Clear records"));
    await play(() => page.reload());
    expect(printed.length).toBeGreaterThan(15);
    await counted().toBe(0);
    expect(await panel.texts(".notice")).toEqual([]);
  }

  const isMuted = (text) => text.includes("Debug logs enabled");
  const others = printed.filter((text) => !isMuted(text));
  expect(others).toHaveLength(printed.length - 1);
  await panel.fill(QUERY, "debug logs enabled");
  await pickFromRecordMenu(panel, "Debug logs enabled", "Mute messages like this");
  await expect.poll(() => page.evaluate(() => localStorage.loggrove)).toContain("Debug logs enabled");
  await devtools.close();
  await play(() => page.reload());
  expect(printed.filter(isMuted)).toEqual([]);
  expect(printed).toContain(others[0]);
  await browser.access.revoke(site.origin);
  await expect.poll(async () => (await browser.access.read()).scripts).toBe(0);
  await play(() => page.reload());
  expect(printed.filter(isMuted)).toHaveLength(1);
});

eachBrowser(
  "the sites outlast a restart and an update, and each can be switched off or revoked",
  async ({ launch }) => {
    const [first, second, other] = [await serve(PLAIN), await serve(PLAIN), await serve(PLAIN)];
    const options = { profile: await writeFolder(), extension: await writeFolder(), isLasting: true };
    await cp(inPackage("dist/extension"), options.extension, { recursive: true });
    let browser = await launch(options);
    const captured = async () => [
      await isCapturedFirst(browser, first),
      await isCapturedFirst(browser, second),
      await isCapturedFirst(browser, other),
    ];

    let page = await browser.newPage(first.origin);
    let { panel } = await browser.openPanel(page);
    await captureAlways(browser, page, panel);
    await page.goto(second.origin);
    await expect
      .poll(() => panel.texts(".status-bar .origin"))
      .toEqual([expect.stringContaining(new URL(second.origin).host)]);
    // Firefox has granted the host name, and so does not ask again.
    if (browser.name === "firefox") await pickFromMore(panel, ALWAYS);
    else await captureAlways(browser, page, panel);
    await expect.poll(captured).toEqual([true, true, false]);

    await browser.close();
    browser = await launch(options);
    expect(await captured()).toEqual([true, true, false]);

    const manifest = join(options.extension, "manifest.json");
    await writeFile(manifest, JSON.stringify({ ...JSON.parse(await readFile(manifest, "utf8")), version: "99.0" }));
    await browser.updateExtension();
    await expect.poll(captured).toEqual([true, true, false]);

    page = await browser.newPage(second.origin);
    ({ panel } = await browser.openPanel(page));
    await panel.waitFor(named("Mute console"));
    await pickFromMore(panel, ALWAYS);
    await expect.poll(captured).toEqual([true, false, false]);

    await page.bringToFront();
    await pickFromMore(panel, "Always captured sites");
    await expect.poll(() => panel.texts(`${named("Sites")} .code`)).toEqual([first.origin]);
    await browser.access.revoke(first.origin);
    await expect.poll(() => panel.texts(".dialog .nothing")).toEqual(["No sites yet."]);
    expect(await captured()).toEqual([false, false, false]);
    expect((await browser.access.read()).scripts).toBe(0);
  },
);

eachBrowser("a worker is said to be out of sight until it follows the notice's advice", async ({ browser, page }) => {
  const site = await serve({
    "/index.html": `<!doctype html><script>new Worker("/search.worker.js").onmessage = () => { window.isUp = true; }</script>`,
    "/search.worker.js": `console.log("unseen"); postMessage(0);`,
    "/mended.html": `<!doctype html><script>new Worker("/mended.js", { type: "module" }); setTimeout(() => console.log("settled"), 2500)</script>`,
    "/mended.ts": `import { captureConsole } from "loggrove/adapters"; import { connectWorker } from "loggrove/worker";
      connectWorker(); captureConsole(); console.log("seen");`,
  });
  await page.goto(site.origin);
  await page.waitForFunction(() => window.isUp);
  const { panel } = await browser.openPanel(page);
  await captureAlways(browser, page, panel);
  await expect.poll(() => panel.texts(".notice")).toContainEqual(expect.stringContaining("cannot see a worker"));
  await page.reload();
  await expect.poll(() => panel.texts(".notice")).toEqual([expect.stringContaining("cannot see a worker")]);
  expect(await panel.texts(".nothing")).toEqual([expect.stringContaining("workers")]);
  expect(await copiedBy(panel, () => clickText(panel, ".notice button", "Copy the code"))).toContain(
    "captureConsole();",
  );

  await page.goto(site.url("/mended.html"));
  await messages(panel).toEqual(["mended.jsseen", "settled"]);
  expect(await panel.texts(".notice")).toEqual([]);
  await browser.access.revoke(site.origin);
});

eachBrowser("an app with the first release's runtime joins the capture's tree", async ({ browser, page }) => {
  const site = await serve({
    "/index.html": "<!doctype html>",
    "/app.html": `<!doctype html><script src="/runtime.js"></script><script>
      const cart = { items: 1 };
      loggrove.configure("shop=info");
      loggrove.getLogger("shop").info("own", cart);
      loggrove.getLogger("shop").debug("too low");
      console.log("plain");
      cart.items = 2;</script>`,
    "/runtime.js": await readFile("test/fixtures/format-1/runtime.js", "utf8"),
  });
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  await captureAlways(browser, page, panel);
  await page.goto(site.url("/app.html"));
  await messages(panel).toEqual(["own {items: 1}", "plain"]);
  await expect.poll(() => panel.texts(".status-bar")).toEqual([expect.stringContaining("1 suppressed")]);
  await browser.access.revoke(site.origin);
});
