import { expect } from "vitest";
import { ALWAYS } from "../support/always-capture.js";
import { eachBrowser, serve } from "../support/index.js";
import { clickText, MESSAGES, messages, named, pickFromMore } from "../support/panel.js";

const HEADERS = { "content-security-policy": "script-src 'self'" };

/** Like a library, it takes `console.log` at start-up. It also changes what it has logged. */
const SCRIPT = `
  window.globals = Object.getOwnPropertySymbols(window).map(String).filter((name) => name.includes("loggrove"));
  const say = console.log.bind(console);
  const name = document.currentScript.dataset.name;
  const cart = { items: 1 };
  say("[cart] " + name, cart);
  cart.items = 2;
  say("[ads] " + name);`;
const documentOf = (name, rest = "") => `<!doctype html><script src="/app.js" data-name="${name}"></script>${rest}`;

async function serveSites() {
  const other = await serve({ "/index.html": documentOf("other"), "/app.js": SCRIPT });
  const frames = `<iframe src="/frame.html"></iframe><iframe srcdoc='${documentOf("inline")}'></iframe>`;
  const files = {
    "/index.html": documentOf("page"),
    "/framed.html": documentOf("page", frames),
    "/frame.html": documentOf("frame"),
    "/foreign.html": documentOf("page", `<iframe src="${other.origin}"></iframe>`),
    "/app.js": SCRIPT,
  };
  return { site: await serve(files, { headers: HEADERS }), other };
}

/** Loads a URL in a tab without DevTools. Gives what reached the real console, and which documents we are in. */
async function visit(browser, url) {
  const page = await browser.newPage();
  const printed = [];
  page.on("console", (message) => printed.push(message.text()));
  await page.goto(url);
  const touched = await Promise.all(page.frames().map((frame) => frame.evaluate(() => globals.length > 0)));
  await page.evaluate(() => console.log("end"));
  await expect.poll(() => printed).toContain("end");
  await page.close();
  return { touched, printed: printed.flatMap((text) => /^\[\w+\] \w+/.exec(text) ?? []).sort() };
}

eachBrowser("a site is captured on every load, and no other, until that is switched off", async ({ browser, page }) => {
  const { site, other } = await serveSites();
  expect(await browser.access.read()).toEqual({ granted: [], scripts: 0 });
  await page.goto(site.origin);
  let devtools = await browser.openPanel(page);
  await browser.access.grant(site.origin, async () => {
    await page.bringToFront();
    await clickText(devtools.panel, ".empty button", ALWAYS);
  });
  await expect
    .poll(() => devtools.panel.texts(".notice"))
    .toEqual([expect.stringMatching(/now always captured.*late/)]);

  await page.goto(site.url("/framed.html"));
  const atTheCall = ["page", "frame", "inline"].map((name) => `[cart] ${name} {items: 1}`);
  const shown = async () => (await devtools.panel.texts(MESSAGES)).map((text) => text.slice(text.indexOf("["))).sort();
  await expect.poll(shown).toEqual([...atTheCall, "[ads] page", "[ads] frame", "[ads] inline"].sort());
  expect(await devtools.panel.texts(".notice")).toEqual([]);
  await devtools.panel.click(named("Mute console.ads"));
  await expect.poll(() => page.evaluate(() => localStorage.loggrove)).toContain("console.ads");
  await devtools.close();

  expect(await visit(browser, site.url("/framed.html"))).toEqual({
    touched: [true, true, true],
    printed: ["[cart] frame", "[cart] inline", "[cart] page"],
  });
  expect(await visit(browser, other.origin)).toEqual({ touched: [false], printed: ["[ads] other", "[cart] other"] });
  expect((await visit(browser, site.url("/foreign.html"))).touched).toEqual([true, false]);

  // This tab has never had a panel, and its app clears the storage.
  const fresh = await browser.newPage(site.origin);
  await fresh.evaluate(() => localStorage.clear());
  await fresh.reload();
  devtools = await browser.openPanel(fresh);
  await messages(devtools.panel).toEqual(["[cart] page {items: 1}"]);
  await pickFromMore(devtools.panel, "Always captured sites");
  await expect.poll(() => devtools.panel.texts(`${named("Sites")} .code`)).toEqual([site.origin]);
  await devtools.panel.click(named(`Remove ${site.origin}`));
  await expect.poll(() => devtools.panel.texts(".dialog .nothing")).toEqual(["No sites yet."]);
  expect(await browser.access.read()).toEqual({ granted: [], scripts: 0 });
  expect(await visit(browser, site.origin)).toEqual({ touched: [false], printed: ["[ads] page", "[cart] page"] });
});

eachBrowser("without access the capture goes on, and says what it misses", async ({ browser, page }) => {
  const site = await serve({
    "/index.html": documentOf("page"),
    "/app.js": SCRIPT,
    "/worker.js": `console.log("working")`,
  });
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  const ask = () => pickFromMore(panel, ALWAYS);
  await panel.waitFor(".empty button");
  if (browser.name === "firefox") await browser.access.decline(site.origin, ask);
  else {
    await panel.run(
      "for (const api of [chrome, window.browser]) api.permissions.request = async (_, done) => (done?.(false), false)",
    );
    await ask();
    await expect.poll(() => panel.texts(".toast")).toEqual([expect.stringContaining("Access was not granted")]);
  }
  await expect.poll(() => panel.texts(".notice")).toEqual([expect.stringMatching(/^The capture began late/)]);
  expect(await panel.texts(".notice .link")).toEqual([ALWAYS, "Reload and catch start-up"]);
  await expect
    .poll(() => panel.texts(".nothing"))
    .toEqual([expect.stringMatching(/^No records yet. The capture began late/)]);

  const isAsBefore = await page.evaluate(() => {
    class Own extends Worker {}
    const [worker, own] = [new Worker("/worker.js"), new Own("/worker.js")];
    console.log("started");
    return worker.constructor === Worker && worker instanceof Worker && own instanceof Own && Worker.name === "Worker";
  });
  expect(isAsBefore).toBe(true);
  await messages(panel).toEqual(["started"]);
  await expect.poll(() => panel.texts(".notice")).toContainEqual(expect.stringContaining("cannot see a worker"));
  expect(await browser.access.read()).toEqual({ granted: [], scripts: 0 });
});
