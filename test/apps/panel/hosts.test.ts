import { expect } from "vitest";
import { eachBrowser, embeddedPanel, inChromium, serve } from "../../support/index.js";
import { clickText, MESSAGES, messages, named, PRELUDE, pickFromRecordMenu, QUERY } from "../../support/panel.js";
import { levelIn, mirrorOf } from "../../support/saved.js";
import { published } from "./published.js";

const APP = `${PRELUDE} import { mountPanel } from "loggrove/panel"; window.mountPanel = mountPanel;`;

/** `app` stands for Angular's zone, which starts a change detection after each task that `tasks` lists. */
const ZONED = {
  "/index.html": `<!doctype html><script src="/zone.js"></script><script type="module" src="/app.js"></script>`,
  "/zone.js": published("zone.js/bundles/zone.umd.js"),
  "/app.ts": `${APP}
    window.tasks = [];
    const note = (method) => (delegate, _, target, task, ...rest) => {
      tasks.push(task.source);
      return delegate[method](target, task, ...rest);
    };
    window.app = Zone.current.fork({ name: "app", onScheduleTask: note("scheduleTask"), onInvokeTask: note("invokeTask") });
    configure({ loggers: { "": { handlers: [] } } });
    window.log = getLogger("shop.cart");`,
};

inChromium("the embedded panel runs no task in the zone that mounted it, but for onClose", async ({ page }) => {
  // As Angular's builder does, so that zone.js sees what follows an await.
  await page.goto((await serve(ZONED, { esbuild: { supported: { "async-await": false } } })).origin);
  await page.evaluate(() => {
    const onClose = () => heard.push(Zone.current.name);
    app.run(() => {
      for (const type of ["click", "pointerdown", "input", "keydown"]) document.addEventListener(type, () => {});
      tasks.length = 0;
      mountPanel().unmount();
      mountPanel({ onClose });
    });
  });
  const panel = await embeddedPanel(page);
  await panel.select(named("Level of shop"), "debug");
  await levelIn(page, "shop").toBe(10);
  await page.evaluate(() => app.run(() => log.debug("added", { sku: 1 })));
  await clickText(panel, MESSAGES, "added");
  await panel.fill(QUERY, "add");
  await pickFromRecordMenu(panel, "added", "Mute this logger");
  await clickText(panel, ".toast button", "Undo");
  await panel.click(named("Close the panel"));
  expect(await page.evaluate(() => [tasks, heard])).toEqual([[], ["app"]]);
});

inChromium("the extension's agent stays outside the zone, even if it arrives at a breakpoint", async (fixtures) => {
  const { browser, page } = fixtures;
  await page.goto((await serve(ZONED)).origin);
  const session = await page.createCDPSession();
  await session.send("Debugger.enable");
  const paused = new Promise((resolve) => session.once("Debugger.paused", resolve));
  const running = page.evaluate(`app.run(() => { log.warn("before"); debugger; log.warn("after"); })`);
  await paused;
  const devtools = await browser.openPanel(page);
  await devtools.showPanel();
  await messages(devtools.panel).toEqual(["before"]);
  await session.send("Debugger.resume");
  await running;
  await messages(devtools.panel).toEqual(["before", "after"]);
  await page.evaluate(() => {
    dispatchEvent(new Event("pagehide"));
    app.run(() => log.warn("leaving"));
  });
  expect(await page.evaluate(() => tasks)).toEqual([]);
});

for (const [kind, sandbox] of [
  ["sandbox", true],
  ["loose sandbox", { loose: true }],
]) {
  inChromium(`sub-apps in qiankun's ${kind} are listed and obey the panel`, async ({ browser, page }) => {
    const subApp = (name) => ({
      [`/${name}/index.html`]: `<div></div><script src="/${name}.js"></script>`,
      [`/${name}.ts`]: `import { getLogger } from "loggrove"; import { mountPanel } from "loggrove/panel";
        const log = getLogger("${name}");
        window.${name} = {
          bootstrap: async () => {},
          mount: async ({ give }) => { give({ log, mountPanel }); log.warn("${name} mounted"); },
          unmount: async () => {},
        };`,
    });
    const main = `import { loadMicroApp } from "qiankun";
      window.given = {};
      window.load = async (name) => {
        const container = document.body.appendChild(document.createElement("div"));
        const props = { give: (members) => { given[name] = members; } };
        window.loaded = loadMicroApp({ name, entry: "/" + name + "/", container, props }, { sandbox: ${JSON.stringify(sandbox)} });
        await loaded.mountPromise;
      };`;
    const esbuild = { format: "iife", define: { global: "window" } };
    await page.goto((await serve({ "/app.ts": main, ...subApp("cart"), ...subApp("search") }, { esbuild })).origin);
    await page.evaluate(() => load("cart"));
    const { panel } = await browser.openPanel(page);
    await messages(panel).toEqual(["cart mounted"]);
    await panel.select(named("Level of cart"), "debug");
    await page.waitForFunction(() => given.cart.log.isEnabled("debug"));
    await page.evaluate(() => loaded.unmount().then(() => load("search")));
    await page.evaluate(() => given.cart.log.debug("lower"));
    const all = ["cart mounted", "search mounted", "lower"];
    await messages(panel).toEqual(all);
    await page.evaluate(() => void given.search.mountPanel());
    await messages(await embeddedPanel(page)).toEqual(all);
  });
}

eachBrowser("the embedded panel takes no direction or style from its page", async ({ page }) => {
  const forced = `font: italic bold 30px serif; color: red; letter-spacing: 3px; text-transform: uppercase;
    text-align: right; text-indent: 9px; white-space: pre; cursor: wait; direction: rtl;`.replaceAll(
    ";",
    " !important;",
  );
  const body = `<script type="module" src="/app.js"></script><div id="box" style="height: 300px; width: 700px"></div>`;
  const site = await serve({
    "/index.html": `<!doctype html>${body}`,
    "/rtl.html": `<!doctype html><html dir="rtl" lang="ar">${body}`,
    "/forced.html": `<!doctype html><style>* { ${forced} } #box { display: flex; writing-mode: vertical-rl }</style>${body}`,
    "/app.ts": `${APP} getLogger("shop.cart").warn("low stock"); mountPanel({ target: box });`,
  });
  const lookAt = async (path) => {
    await page.goto(site.url(path));
    const panel = await embeddedPanel(page);
    await messages(panel).toEqual(["low stock"]);
    return panel.evaluate((root) =>
      [...root.querySelectorAll(".panel, .query input, .tree-item .name, .message")].map((element) => {
        const [own, host] = [element, root.host].map((each) => each.getBoundingClientRect());
        const { direction, font, color, letterSpacing, textTransform, cursor } = getComputedStyle(element);
        const box = [own.left - host.left, own.top - host.top, host.width].map(Math.round);
        return {
          box,
          direction,
          font,
          color,
          letterSpacing,
          textTransform,
          cursor,
          isEnglish: element.matches(":lang(en)"),
        };
      }),
    );
  };
  const plain = await lookAt("/");
  expect(await lookAt("/rtl.html")).toEqual(plain);
  expect(await lookAt("/forced.html")).toEqual(plain);
  expect(plain[0]).toMatchObject({ box: [0, 0, 700], direction: "ltr", isEnglish: true });
});

const SIGN_OUT = {
  "/app.ts": `${APP} getLogger("vendor").warn("noise"); getLogger("shop").warn("started");`,
};

for (const kind of ["extension's", "embedded"]) {
  eachBrowser(
    `a mute outlasts localStorage.clear() and a reload, under the ${kind} panel`,
    async ({ browser, page }) => {
      await page.goto((await serve(SIGN_OUT)).origin);
      const open = async () => {
        await page.evaluate(() => void mountPanel());
        return embeddedPanel(page);
      };
      const panel = kind === "embedded" ? await open() : (await browser.openPanel(page)).panel;
      await panel.click(named("Mute vendor"));
      await expect.poll(() => mirrorOf(page)).toMatchObject({ loggers: { vendor: { muted: true } } });
      const signOuts = [
        "localStorage.clear(); sessionStorage.clear();",
        // The last moment that the app has, and its listener comes after the agent's.
        "window.isClearingLate = true;",
      ];
      for (const [round, signOut] of signOuts.entries()) {
        if (round && kind === "embedded") await open();
        await page.waitForFunction(() => globalThis[Symbol.for("loggrove")].taps.length);
        await page.evaluate((text) => {
          addEventListener("pagehide", () => window.isClearingLate && localStorage.clear());
          getLogger("shop").warn(text);
        }, `round ${round}`);
        await messages(panel).toContain(`round ${round}`);
        // Busy until the new page is ready, so that no pull can come between.
        const busy = "for (const end = Date.now() + 100; Date.now() < end; );";
        await Promise.all([page.waitForNavigation(), page.evaluate(`location.reload(); ${busy} ${signOut}`)]);
        expect(await page.evaluate(() => heard)).toEqual(["started"]);
      }
    },
  );
}
