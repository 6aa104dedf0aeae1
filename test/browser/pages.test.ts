import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { inChromium, inFirefox, serve, writeFolder } from "../support/index.js";
import { clickText, messages, named, openApp, PRELUDE } from "../support/panel.js";
import { levelIn } from "../support/saved.js";

const APP = { "/app.ts": `${PRELUDE} getLogger("shop").warn("from " + location.protocol);` };
const notices = (panel) => expect.poll(() => panel.texts(".notice"));

async function serveScript() {
  const site = await serve(APP, { esbuild: { format: "iife", sourcemap: false } });
  return { site, script: await (await fetch(site.url("/app.js"))).text() };
}

inChromium("file: pages work, and about:blank and browser pages say why they do not", async ({ browser, page }) => {
  const { site, script } = await serveScript();
  await page.evaluate(script);
  expect(await page.evaluate(() => heard)).toEqual(["from about:"]);
  const { panel } = await browser.openPanel(page);
  await expect.poll(() => panel.texts(".empty p")).toEqual([expect.stringContaining("blank or sandboxed pages")]);

  const folder = await writeFolder({ "index.html": '<script src="app.js"></script>', "app.js": script });
  await page.goto(pathToFileURL(`${folder}/index.html`).href);
  await messages(panel).toEqual(["from file:"]);
  await panel.select(named("Level of shop"), "debug");
  await levelIn(page, "shop").toBe(10);

  await page.goto("chrome://version");
  await notices(panel).toEqual([expect.stringContaining("This page cannot be reached")]);
  await page.goto(site.origin);
  await messages(panel).toEqual(["from file:", "from http:"]);
  await notices(panel).toEqual([]);
  await levelIn(page, "shop").toBe(30);
});

inFirefox("about:blank works, with settings that last until the panel closes", async ({ browser, page }) => {
  await page.evaluate((await serveScript()).script);
  const { panel } = await browser.openPanel(page);
  await messages(panel).toEqual(["from about:"]);
  await panel.select(named("Level of shop"), "debug");
  await levelIn(page, "shop").toBe(10);
  await notices(panel).toEqual([expect.stringContaining("This page has no origin")]);
});

inChromium("a strict policy with Trusted Types stops neither the agent nor the capture", async ({ browser, page }) => {
  const policy = "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";
  const files = {
    "/index.html": '<script src="/say.js"></script>',
    "/say.js": "window.say = (text) => console.warn(text);",
  };
  await page.goto((await serve(files, { headers: { "content-security-policy": policy } })).origin);
  const { panel } = await browser.openPanel(page);
  await clickText(panel, ".empty button", "Capture");
  await panel.waitFor(named("Mute console"));
  await page.evaluate(() => say("allowed"));
  await messages(panel).toEqual(["allowed"]);
});

inChromium("a paused page can be read and set, and closing DevTools lets it go", async ({ browser, page }) => {
  const { devtools, panel } = await openApp({ browser, page }, 'getLogger().removeHandler("console");');
  const session = await page.createCDPSession();
  await session.send("Debugger.enable");
  const paused = new Promise((resolve) => session.once("Debugger.paused", resolve));
  await page.evaluate(`void setTimeout(() => {
    getLogger("shop").warn("before");
    debugger;
    getLogger("shop").debug("after");
  })`);
  await paused;
  await messages(panel).toEqual(["before"]);
  await panel.select(named("Level of shop"), "debug");
  // Puppeteer's own evaluate waits for a promise, which a paused page never settles.
  const level = () => session.send("Runtime.evaluate", { expression: 'getLogger("shop").effectiveLevel' });
  await expect.poll(level).toMatchObject({ result: { value: 10 } });
  await session.send("Debugger.resume");
  await messages(panel).toEqual(["before", "after"]);

  await page.evaluate(
    () => void setInterval(() => [getLogger("shop").info("tick"), getLogger("shop").trace("low")], 20),
  );
  await messages(panel).toContainEqual(expect.stringContaining("tick"));
  await devtools.close();
  const state = () => {
    const { taps, nodes } = globalThis[Symbol.for("loggrove")];
    const agents = Object.getOwnPropertySymbols(globalThis).filter(({ description }) => description.includes("agent"));
    return { taps: taps.length, gate: nodes.get("shop").gate, agents: agents.length, stored: sessionStorage.length };
  };
  await expect.poll(() => page.evaluate(state)).toEqual({ taps: 0, gate: 10, agents: 0, stored: 0 });
});
