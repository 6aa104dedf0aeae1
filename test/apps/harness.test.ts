import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "vitest";
import {
  eachBrowser,
  eachEngine,
  embeddedPanel,
  inChromium,
  inFirefox,
  inPackage,
  serve,
  writeFolder,
} from "../support/index.js";

const APP = `import { getLogger } from "loggrove";
window.log = getLogger("shop");
log.warn("low stock", { sku: "fern" });`;

/** Covers the panel with controls that report the input they get. */
function addControls(root) {
  const box = document.createElement("div");
  box.style.cssText = "position: fixed; inset: 0; z-index: 99999; background: white";
  box.innerHTML = `<button id="button">Button</button><input id="field" value="old"><input id="file" type="file">
    <select id="choice"><option>a</option><option>b</option></select><a id="save" download="out.txt">Save</a>
    <div id="strip" style="width: 200px; height: 40px; overflow: auto"><div style="height: 900px"></div></div>`;
  box.querySelector("#save").href = URL.createObjectURL(new Blob(["saved"]));
  window.seen = [];
  const note = (type, describe) =>
    box.addEventListener(type, (event) => {
      if (type === "contextmenu") event.preventDefault();
      // WebKit's driver cannot right-click, so there the harness makes that event.
      if (event.isTrusted || (type === "contextmenu" && navigator.vendor.startsWith("Apple")))
        seen.push(`${type} ${describe(event)}`);
    });
  for (const type of ["click", "contextmenu"]) note(type, (event) => event.target.id);
  for (const type of ["pointerdown", "pointerup"]) note(type, (event) => Math.round(event.offsetX / 10));
  note("keydown", (event) => (event.shiftKey ? "Shift+" : "") + event.key);
  (root.body ?? root).append(box);
}

async function expectRealInput(panel) {
  const seen = () => panel.evaluate(() => seen);
  const value = (selector) => panel.evaluate((root, css) => root.querySelector(css).value, selector);
  await panel.evaluate(addControls);

  await panel.click("#button");
  await panel.rightClick("#button");
  await panel.fill("#field", "level:warn Café!");
  await panel.press("Backspace", "Shift+ArrowLeft", "Space");
  await panel.select("#choice", "b");
  await panel.drag("#strip", { x: 0.25, y: 0.5 }, { x: 0.75, y: 0.5 });
  await panel.wheel("#strip", 100);

  expect(await value("#field")).toBe("level:warn Caf ");
  expect(await value("#choice")).toBe("b");
  expect(await seen()).toEqual(
    expect.arrayContaining([
      "click button",
      "contextmenu button",
      "keydown Shift+ArrowLeft",
      "pointerdown 5",
      "pointerup 15",
    ]),
  );
  await panel.waitFor((root) => root.querySelector("#strip").scrollTop > 0);

  // The button leaves just as the mouse presses, and another takes its place.
  await panel.evaluate((root) => {
    const button = root.querySelector("#button");
    const { left, top, width, height } = button.getBoundingClientRect();
    const other = document.createElement("button");
    other.style.cssText = `position: fixed; left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
    window.clicked = [];
    other.onclick = () => clicked.push("other");
    button.addEventListener("click", () => clicked.push("button"));
    Object.defineProperty(window, "pressGuard", {
      configurable: true,
      set(value) {
        Object.defineProperty(window, "pressGuard", { value, writable: true });
        button.after(other);
        button.style.translate = `0 ${height}px`;
        Object.assign(button.style, { position: "relative", zIndex: 1 });
      },
    });
  });
  await panel.click("#button");
  expect(await panel.evaluate(() => clicked)).toEqual(["button"]);
}

eachBrowser("a page runs the installed package, under the headers it was given", async ({ page }) => {
  const site = await serve({ "/app.ts": APP }, { headers: { "content-security-policy": "script-src 'self'" } });
  const response = await page.goto(site.origin);
  expect(response.headers()["content-security-policy"]).toBe("script-src 'self'");
  expect(await page.evaluate(() => log.effectiveLevel)).toBe(30);
  expect(await (await fetch(site.url("/app.js"))).text()).toContain("// ../node_modules/loggrove/dist/");
});

eachBrowser("the extension's panel gets real input", async ({ browser, page }) => {
  await page.goto((await serve()).origin);
  await expectRealInput((await browser.openPanel(page)).panel);
});

inChromium("no click is lost just after a change of tab", async ({ browser, page }) => {
  await page.goto((await serve({ "/index.html": "<!doctype html>" })).origin);
  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  await panel.run(`window.clicks = 0; addEventListener("click", () => clicks++, true)`);
  for (let round = 0; round < 20; round++) {
    await devtools.showConsole();
    await devtools.showPanel();
    await panel.click('[aria-label="Filter records"]');
  }
  expect(await panel.evaluate(() => window.clicks)).toBe(20);
});

eachEngine("a panel in a shadow root gets real input", async ({ page }) => {
  await page.goto((await serve()).origin);
  await page.evaluate(() => {
    const host = document.body.appendChild(document.createElement("loggrove-panel"));
    host.style.display = "block";
    host.attachShadow({ mode: "open" });
  });
  await expectRealInput(await embeddedPanel(page));
});

eachBrowser("each tab has its own DevTools, which close and reopen", async ({ browser, page }) => {
  const [one, two] = [await serve(), await serve()];
  const inspected = ({ panel }) =>
    panel.evaluate(() => new Promise((resolve) => chrome.devtools.inspectedWindow.eval("location.origin", resolve)));
  await page.goto(one.origin);
  const first = await browser.openPanel(page);
  const second = await browser.openPanel(await browser.newPage(two.origin));
  expect([await inspected(first), await inspected(second)]).toEqual([one.origin, two.origin]);

  await first.panel.evaluate(() => Object.assign(window, { old: true }).old);
  await first.close();
  const again = await browser.openPanel(page);
  expect(await again.panel.evaluate(() => window.old)).toBeUndefined();
  expect(await inspected(again)).toBe(one.origin);
});

eachBrowser("DevTools take a theme and a dock side, and give a screenshot", async ({ browser, page }) => {
  await page.goto((await serve()).origin);
  const devtools = await browser.openPanel(page);
  const file = join(await writeFolder(), "devtools.png");
  const shoot = async () => {
    await devtools.screenshot(file);
    const png = await readFile(file);
    return { width: png.readUInt32BE(16), height: png.readUInt32BE(20) };
  };

  await devtools.dock("bottom", 400);
  expect((await shoot()).height).toBeCloseTo(400, -1);
  await devtools.dock("right");
  expect((await shoot()).width).toBeCloseTo(550, -1);

  await devtools.setTheme("dark");
  await devtools.close();
  const { panel, setTheme } = await browser.openPanel(page);
  expect(await panel.evaluate(() => chrome.devtools.panels.themeName)).toBe("dark");
  await setTheme("light");
});

eachBrowser("a restart keeps the extension's database, and clearing a site spares it", async ({ launch }) => {
  const [site, other] = [await serve(), await serve()];
  const profile = await writeFolder();
  const first = await launch({ profile });
  const tab = await first.newPage();
  for (const { origin } of [other, site]) {
    await tab.goto(origin);
    await tab.evaluate(() => localStorage.setItem("kept", "yes"));
  }
  const before = await (await first.openPanel(tab)).panel.evaluate(
    () => new Promise((resolve) => (indexedDB.open("probe", 7).onsuccess = () => resolve(location.origin))),
  );
  await first.close();

  const second = await launch({ profile });
  await second.clearSiteData(site.origin);
  const page = await second.newPage(other.origin);
  expect(await page.evaluate(() => localStorage.getItem("kept"))).toBe("yes");
  await page.goto(site.origin);
  expect(await page.evaluate(() => localStorage.getItem("kept"))).toBeNull();
  const { panel } = await second.openPanel(page);
  expect(await panel.evaluate(() => location.origin)).toBe(before);
  expect(await panel.evaluate(() => indexedDB.databases())).toContainEqual({ name: "probe", version: 7 });
});

inFirefox("a reset leaves nothing of sites, the extension's data or DevTools' settings", async ({ browser, page }) => {
  const site = await serve();
  const look = async (tab) => {
    await tab.goto(site.origin);
    const devtools = await browser.openPanel(tab);
    const inPanel = await devtools.panel.evaluate(async () => ({
      hasProbe: (await indexedDB.databases()).some(({ name }) => name === "probe"),
      theme: chrome.devtools.panels.themeName,
      size: [innerWidth, innerHeight],
    }));
    return { devtools, seen: { ...inPanel, kept: await tab.evaluate(() => localStorage.kept) } };
  };
  await browser.reset();
  const { devtools, seen } = await look(page);
  await page.evaluate(() => localStorage.setItem("kept", "yes"));
  await devtools.panel.evaluate(() => new Promise((resolve) => (indexedDB.open("probe").onsuccess = () => resolve())));
  await devtools.dock("bottom", 300);
  await devtools.dock("right");
  await devtools.setTheme("dark");
  await page.close();
  await browser.reset();
  expect((await look(await browser.newPage())).seen).toEqual(seen);
});

inChromium("with throttling, the Console tab slows the panel as it does for users", async ({ launch }) => {
  const browser = await launch({ throttling: true });
  const { panel, showConsole, showPanel } = await browser.openPanel(await browser.newPage((await serve()).origin));
  const timerDelay = () =>
    panel.evaluate(async () => {
      const start = Date.now();
      await new Promise((resolve) => setTimeout(resolve, 10));
      return Date.now() - start;
    });
  await showConsole();
  await expect.poll(timerDelay).toBeGreaterThan(700);
  await showPanel();
  await expect.poll(timerDelay).toBeLessThan(200);
});

inChromium("the Console's rows are read with the caller's line", async ({ browser, page }) => {
  await page.goto((await serve({ "/app.ts": APP })).origin);
  const { consoleRows } = await browser.openPanel(page);
  await page.reload();
  await expect
    .poll(consoleRows)
    .toEqual([{ level: "warning", text: "warn shop low stock {sku: 'fern'}", source: "app.ts:3" }]);
});

inChromium("the panel uploads and downloads files", async ({ browser, page }) => {
  await page.goto((await serve()).origin);
  const { panel } = await browser.openPanel(page);
  await panel.evaluate(addControls);
  await panel.upload("#file", inPackage("LICENSE"));
  expect(await panel.waitFor((root) => root.querySelector("#file").files[0]?.text())).toContain("MIT");
  expect(await panel.download(() => panel.click("#save"))).toEqual({ name: "out.txt", text: "saved" });
});
