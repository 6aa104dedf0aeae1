import { expect } from "vitest";
import { eachBrowser, inChromium, serve } from "../../support/index.js";
import { clickText, MESSAGES, named, PRELUDE, pickFromRecordMenu, withText } from "../../support/panel.js";
import { seriousFaults } from "../../support/serious-faults.js";

const STORE = "Store as global variable";
const APP = `${PRELUDE} configure("info"); window.log = getLogger("shop"); window.reads = 0;
  window.Cart = class Cart { #total = 42; get total() { reads++; return this.#total; } };`;
const frameOf = (source) => `<iframe src="${source}"></iframe>`;
const pageOf = (body) => `<!doctype html><script type="module" src="/app.js"></script><body>${body}`;

const toast = (panel) => expect.poll(async () => (await panel.texts(".toast")).join());

/** Runs code as the Console does, where `$0` is the element that is selected in Elements. */
function inConsole(panel, code) {
  return panel.evaluate((_, code) => new Promise((done) => chrome.devtools.inspectedWindow.eval(code, {}, done)), code);
}

eachBrowser("a logged object goes to the Console, and an element to Elements", async ({ browser, page }) => {
  const site = await serve({
    "/app.ts": APP,
    "/worker.ts": `import { getLogger } from "loggrove"; import { connectWorker } from "loggrove/worker";
      connectWorker(); getLogger("sync").warn("working", { job: 1 });`,
    "/index.html": pageOf(
      `<script>var temp1 = "a var"; let temp2;</script><button id="pay">Pay</button>${frameOf("/frame.html")}`,
    ),
    "/frame.html": pageOf(`<p id="framed">Text</p>`),
  });
  await page.goto(site.origin);
  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  await devtools.dock("bottom", 600);
  await panel.waitFor(named("Level of shop"));
  await page.evaluate(() => {
    window.cart = new Cart();
    window.first = { name: "ann" };
    const state = { byId: new Map([[7, { user: first }]]), button: pay };
    log.debug("checking", first);
    log.info("saved", cart);
    log.info("state", state);
    state.byId.get(7).user = { name: "bob" };
    log.info("removed", document.createElement("hr"));
    frames[0].log.info("in a frame", frames[0].framed);
    new Worker("/worker.js", { type: "module" });
  });
  await pickFromRecordMenu(panel, "working", STORE);
  await toast(panel).toContain("in a worker");

  await pickFromRecordMenu(panel, "saved", STORE);
  await toast(panel).toContain("Stored as temp3");
  expect(await inConsole(panel, "[temp1, temp3 === cart, reads, temp3.total]")).toEqual(["a var", true, 0, 42]);

  await clickText(panel, MESSAGES, "state");
  await clickText(panel, ".details summary", "byId: Map");
  await clickText(panel, ".contents .contents summary", "7 =>");
  await panel.rightClick(await withText(panel, ".contents .contents .contents summary", "ann"));
  await clickText(panel, `${named("Value")} button`, STORE);
  await toast(panel).toContain("Stored as temp4");
  expect(await inConsole(panel, "temp4 === first")).toBe(true);

  await pickFromRecordMenu(panel, "saved", "Show suppressed calls before this");
  await pickFromRecordMenu(panel, "checking", STORE);
  await toast(panel).toContain("Stored as temp5");
  expect(await inConsole(panel, "temp5 === first")).toBe(true);

  await panel.evaluate((root) => [...root.querySelectorAll(".details .leaf")].at(-1).focus());
  await panel.press("Shift+F10");
  await panel.waitFor(named("Value"));
  if (browser.name === "chromium") expect(await seriousFaults(panel)).toEqual([]);
  await clickText(panel, ".menu button", "Reveal in Elements");
  await expect.poll(() => inConsole(panel, "$0?.id")).toBe("pay");
  await devtools.showPanel();
  await pickFromRecordMenu(panel, "in a frame", "Reveal in Elements");
  await expect.poll(() => inConsole(panel, "$0?.id")).toBe("framed");
  await devtools.showPanel();
  await pickFromRecordMenu(panel, "removed", "Reveal in Elements");
  await toast(panel).toContain("not in the document");

  await page.evaluate(() => {
    window.inspect = () => reads++;
    redact({ keys: ["token"] });
    log.info("signed in", { token: "abc" });
  });
  await pickFromRecordMenu(panel, "in a frame", "Reveal in Elements");
  if (browser.name === "chromium") await toast(panel).toContain("its own global “inspect”");
  await devtools.showPanel();
  await pickFromRecordMenu(panel, "signed in", STORE);
  await toast(panel).toContain("only a redacted copy");
  expect(await page.evaluate(() => reads)).toBe(1);

  await page.goto((await serve({ "/app.ts": APP })).origin);
  await panel.waitFor(".marker.navigation");
  await pickFromRecordMenu(panel, "saved", STORE);
  await toast(panel).toContain("gone with the page");
});

inChromium("objects are not kept alive, and those of another origin's frame stay in it", async ({ browser, page }) => {
  const other = await serve({ "/app.ts": `${APP} log.info("paid", (window.cart = new Cart()));` });
  const site = await serve({
    "/app.ts": `${APP} configure({ backlog: 0, loggers: { "": { handlers: [] } } });
      window.links = [];
      window.logLarge = (text) => {
        const element = Object.assign(document.createElement("div"), { textContent: "x".repeat(2 ** 20) });
        links.push(new WeakRef(element));
        log.info(text, { element });
      };`,
    "/index.html": pageOf(frameOf(other.origin)),
  });
  await page.goto(site.origin);
  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  const session = await page.createCDPSession();
  const alive = async () => {
    await session.send("HeapProfiler.collectGarbage");
    return page.evaluate(() => links.filter((link) => link.deref()).length);
  };

  await pickFromRecordMenu(panel, "paid", STORE);
  await toast(panel).toContain(`Stored as temp1 for the Console. Choose the frame from ${other.origin}`);
  const frame = page.frames().find((each) => each.url().startsWith(other.origin));
  expect([await frame.evaluate("temp1 === cart"), await page.evaluate("typeof temp1")]).toEqual([true, "undefined"]);

  await panel.click(named("Clear records"));
  await page.evaluate(() => Array.from({ length: 200 }, (_, i) => logLarge(`large ${i}`)));
  await withText(panel, MESSAGES, "large 199");
  await expect.poll(alive).toBe(0);
  await pickFromRecordMenu(panel, "large 199", STORE);
  await toast(panel).toContain("nothing in the page held it");

  await panel.click(named("Clear records"));
  await page.evaluate(() => {
    configure({ backlog: 1 });
    for (let i = 0; i < 150; i++) logLarge(`later ${i}`);
    log.info("done");
  });
  await withText(panel, MESSAGES, "done");
  await expect.poll(alive).toBe(100);
  await pickFromRecordMenu(panel, "later 149", STORE);
  await toast(panel).toContain("Stored as temp1");
  await devtools.close();
  await expect.poll(alive, { timeout: 20_000, interval: 1000 }).toBe(0);
  expect(await page.evaluate("typeof temp1")).toBe("undefined");
});
