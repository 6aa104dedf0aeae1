import { expect } from "vitest";
import { eachBrowser, inChromium, inFirefox, serve } from "../support/index.js";
import { messages, named, PRELUDE, RECORDS } from "../support/panel.js";

const HOST = `<!doctype html><body><script>
  const add = (name, src, more) => new Promise((onload) =>
    document.body.append(Object.assign(document.createElement("iframe"), { name, src, onload, ...more }))
  ).then(() => {});
  const remove = (name) => document.querySelector("[name=" + name + "]").remove();
  const tell = (name, data) => frames[name].postMessage(data, "*");
</script>`;
const FILES = {
  "/index.html": HOST,
  "/frame.html": '<!doctype html><script src="/frame.js"></script>',
  "/frame.ts": `${PRELUDE}
    const log = getLogger("widget");
    log.debug("detail");
    log.warn("up" + location.search);
    onmessage = ({ data }) => {
      if (data === "hang") for (;;);
      log.log(...data);
    };`,
};
const serveFrames = () => serve(FILES, { esbuild: { format: "iife" } });
/** Another site, and so another process. */
const crossSite = (site) => site.origin.replace("127.0.0.1", "localhost");
const notices = (panel) => expect.poll(() => panel.texts(".notice"));

eachBrowser(
  "same-origin frames are listed, obey the settings and are merged in time order",
  async ({ browser, page }) => {
    const site = await serveFrames();
    await page.goto(site.origin);
    await page.evaluate(() => add("left", "/frame.html"));
    const { panel } = await browser.openPanel(page);
    await messages(panel).toEqual(["leftup"]);
    await panel.select(named("Level of widget"), "debug");
    await expect.poll(() => page.evaluate(() => frames.left.getLogger("widget").effectiveLevel)).toBe(10);

    await page.evaluate(() => add("right", "/frame.html"));
    await messages(panel).toEqual(["leftup", "rightdetail", "rightup"]);
    expect(await panel.texts(`${RECORDS} .source`)).toEqual(["left", "right", "right"]);
    await expect.poll(async () => (await panel.texts(`${RECORDS} .site`)).at(-1)).toBe("frame.ts:4");

    await panel.click(named("Clear records"));
    await page.evaluate(async () => {
      for (const [i, name] of ["right", "left", "right", "left"].entries()) {
        for (const now = Date.now(); Date.now() === now; );
        frames[name].getLogger("widget").info(i);
      }
      remove("left");
      await add("brief", "/frame.html");
      remove("brief");
    });
    await messages(panel).toEqual(["right0", "left1", "right2", "left3", "briefdetail", "briefup"]);
  },
);

inChromium("cross-origin frames come and go, each under its own origin's settings", async ({ browser, page }) => {
  const [site, foreign] = [await serveFrames(), crossSite(await serveFrames())];
  await page.goto(site.origin);
  await page.evaluate(() => add("own", "/frame.html"));
  const { panel } = await browser.openPanel(page);
  await messages(panel).toEqual(["ownup"]);
  await page.evaluate((url) => add("one", url), `${foreign}/frame.html#top`);
  await messages(panel).toEqual(["ownup", "oneup"]);
  await expect.poll(() => panel.texts(`${named("Origin")} option`)).toEqual([site.origin, foreign]);

  await panel.select(named("Origin"), foreign);
  await panel.select(named("Level of widget"), "debug");
  const one = page.frames().find((frame) => frame.url().startsWith(foreign));
  await expect.poll(() => one.evaluate(() => getLogger("widget").effectiveLevel)).toBe(10);
  expect(await page.evaluate(() => frames.own.getLogger("widget").effectiveLevel)).toBe(30);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);

  // DevTools can name only the first frame with a URL.
  await panel.click(named("Clear records"));
  await page.evaluate((url) => add("two", url), `${foreign}/frame.html#top`);
  await messages(panel).toEqual(["twodetail", "twoup"]);
  await panel.click(named("Clear records"));
  await one.evaluate(() => {
    getLogger("widget").info("leaving");
    location.search = "?next";
  });
  await messages(panel).toEqual(["oneleaving", "onedetail", "oneup?next"]);
  await panel.click(named("Clear records"));
  await page.evaluate(() => {
    remove("two");
    tell("one", ["info", "alone"]);
  });
  await messages(panel).toEqual(["onealone"]);
  await notices(panel).toEqual([]);

  await page.evaluate(() => tell("one", "hang"));
  for (const text of ["still", "going"]) {
    await page.evaluate((text) => tell("own", ["warn", text]), text);
    await messages(panel).toContain(`own${text}`);
  }
  await page.evaluate(() => remove("one"));
  await expect.poll(() => panel.texts(".status-bar .origin")).toEqual([site.origin]);
});

inChromium("a sandboxed frame logs without storage, and is said to be out of reach", async ({ browser, page }) => {
  const site = await serveFrames();
  await page.goto(site.origin);
  await page.evaluate(() => add("own", "/frame.html?own"));
  await page.evaluate(() => add("boxed", "/frame.html", { sandbox: "allow-scripts" }));
  const { panel } = await browser.openPanel(page);
  await messages(panel).toEqual(["ownup?own"]);
  await notices(panel).toEqual([expect.stringContaining("1 frame cannot be reached. Chromium keeps")]);

  const boxed = page.frames().at(-1);
  await boxed.evaluate(() => {
    override("widget=trace");
    getLogger("widget").trace("own way");
  });
  expect(await boxed.evaluate(() => heard)).toEqual(["up", "own way"]);
  expect(await page.evaluate(() => [localStorage.length, frames.own.getLogger("widget").effectiveLevel])).toEqual([
    0, 30,
  ]);

  await page.evaluate(() => add("inline", "", { sandbox: "allow-scripts", srcdoc: "<p>No address" }));
  await notices(panel).toEqual([expect.stringContaining("2 frames cannot be reached.")]);
});

inFirefox("a cross-origin frame is said to be out of reach", async ({ browser, page }) => {
  const [site, foreign] = [await serveFrames(), await serveFrames()];
  await page.goto(site.origin);
  await page.evaluate((url) => add("one", url), foreign.url("/frame.html"));
  const { panel } = await browser.openPanel(page);
  await notices(panel).toEqual([expect.stringContaining("1 cross-origin frame cannot be reached from here")]);
  await page.evaluate(() => remove("one"));
  await notices(panel).toEqual([]);
});
