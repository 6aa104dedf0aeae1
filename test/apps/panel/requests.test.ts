import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "vitest";
import { eachBrowser, embeddedPanel, inChromium, serve, writeFolder } from "../../support/index.js";
import { clickText, MESSAGES, messages, named, PRELUDE } from "../../support/panel.js";
import { importLog } from "../../support/saved.js";

const UNCACHED = { headers: { "cache-control": "no-store" }, esbuild: { format: "iife" } };
const LIBRARY = `${PRELUDE} import { mountPanel } from "loggrove/panel"; window.mountPanel = mountPanel;`;

const answer = (type, body) => (_, response) => response.setHeader("content-type", type).end(body);
const html = (body) => answer("text/html", `<!doctype html><script src="/library.js"></script><body>${body}`);
const script = (body) => answer("text/javascript", body);
/** A script whose map puts its first line on line 1 of the source. */
function mapped(code, source) {
  const map = btoa(JSON.stringify({ version: 3, sources: [source], names: [], mappings: "AAAA" }));
  return script(`${code}\n//# sourceMappingURL=data:application/json;base64,${map}`);
}

/** `requests` counts them by URL. `settle` returns once the panel has traced a script that came after all others. */
async function serveCounting(files) {
  const last = mapped(`getLogger("shop").warn("last");`, "last.ts");
  const site = await serve({ "/library.ts": LIBRARY, "/last.js": last, ...files }, UNCACHED);
  const requests = {};
  site.server.on("request", ({ url }) => Object.assign(requests, { [url]: (requests[url] ?? 0) + 1 }));
  const settle = async (page, panel) => {
    await page.addScriptTag({ url: "/last.js" });
    await expect.poll(async () => (await panel.texts(".site")).at(-1)).toBe("last.ts:1");
  };
  return { site, requests, settle };
}

eachBrowser("the search for source maps requests no document again", async ({ browser, page }) => {
  const { site, requests, settle } = await serveCounting({
    "/index.html": html(`<script>getLogger("shop"); sessionStorage.stack = new Error().stack;
      addEventListener("pagehide", () => getLogger("shop").warn("leaving"));</script>`),
    "/confirm":
      html(`<script>window.early = () => getLogger("shop").warn("early"); history.pushState(0, "", "/done.js");
      getLogger("shop").warn("inline");</script>`),
    // These two documents have the names of scripts.
    "/packages/chart.js": html(`<script>history.replaceState(0, "", "/packages");
      window.early = () => getLogger("shop").warn("framed");</script>`),
    "/done.js": html(""),
  });
  await page.goto(site.url("/?visit=1"));
  const { panel } = await browser.openPanel(page);
  await panel.waitFor(named("Level of shop"));
  await page.goto(site.url("/confirm?token=1#top"));
  await messages(panel).toEqual(["leaving", "inline"]);
  await page.evaluate(async () => {
    early();
    const frame = Object.assign(document.createElement("iframe"), { src: "/packages/chart.js?token=2" });
    await new Promise((resolve) => Object.assign(document.body.appendChild(frame), { onload: resolve }));
    frame.contentWindow.early();
    frame.remove();
    const error = new Error("elsewhere");
    const frames = ["/?visit=1", "/unsubscribe?id=3", "/done.js"].map((path) => `    at ${origin}${path}:1:1`);
    error.stack = ["Error: elsewhere", ...frames].join("\n");
    getLogger("shop").warn(error);
  });
  await messages(panel).toEqual(["leaving", "inline", "early", expect.stringContaining("framed"), "Error: elsewhere"]);
  await clickText(panel, MESSAGES, "elsewhere");
  await panel.waitFor(".stack .leaf");
  await settle(page, panel);
  // The last two are the browser's own.
  const documents = Object.entries(requests).filter(([url]) => !/^\/(library|last|favicon|\.well-known)/.test(url));
  expect(Object.fromEntries(documents)).toEqual({
    "/?visit=1": 1,
    "/confirm?token=1": 1,
    "/packages/chart.js?token=2": 1,
  });
});

eachBrowser("real scripts are traced, and lead the search to no document or action", async ({ page }) => {
  const logs = (name) => `window.${name} = () => getLogger("shop").warn("${name}");`;
  const sources = ["/bundle?v=1", "/vote?id=1&callback=show", "/to-page.js", "/moved-map.js", "/old.js", "/once.js"];
  let loads = 0;
  const redirect = (location) => (_, response) => response.writeHead(302, { location }).end();
  const { site, requests, settle } = await serveCounting({
    "/index.html": html(`${sources.map((source) => `<script src="${source}"></script>`).join("")}
      <script type="module">import "/modules/cart"; mountPanel();</script>`),
    "/bundle": mapped(logs("bundle"), "bundle.ts"),
    "/modules/cart": mapped(logs("cart"), "cart.ts"),
    "/vote": script(logs("vote")),
    "/to-page.js": script(`${logs("toPage")}\n//# sourceMappingURL=/`),
    "/moved-map.js": script(`${logs("movedMap")}\n//# sourceMappingURL=moved.map`),
    "/moved.map": redirect("/"),
    "/old.js": redirect("/new.js"),
    "/new.js": mapped(logs("old"), "new.ts"),
    // As after a deployment, when the server sends what it no longer has to the home page.
    "/once.js": (...exchange) => (loads++ ? redirect("/") : script(logs("once")))(...exchange),
  });
  await page.goto(site.origin);
  const panel = await embeddedPanel(page);
  await panel.waitFor(named("Level of root"));
  await page.evaluate(() => [vote(), toPage(), movedMap(), once(), bundle(), cart(), old()]);
  await expect
    .poll(async () => (await panel.texts(".site")).slice(4))
    .toEqual(["bundle.ts:1", "cart.ts:1", "new.ts:1"]);
  await expect.poll(() => [requests["/moved.map"], requests["/once.js"]]).toEqual([1, 2]);
  await settle(page, panel);
  expect([requests["/"], requests["/vote?id=1&callback=show"]]).toEqual([1, 1]);
});

eachBrowser(
  "a script is traced though the browser's list of requests is full, or a worker loaded it",
  async ({ page }) => {
    const { site } = await serveCounting({
      "/index.html": html("<script>performance.setResourceTimingBufferSize(0); mountPanel()</script>"),
      "/modules/late": mapped(`getLogger("shop").warn("late");`, "late.ts"),
      "/worker.js": script(`importScripts("/in-worker.js"); postMessage(stack);`),
      "/in-worker.js": mapped("self.stack = new Error().stack;", "in-worker.ts"),
    });
    await page.goto(site.origin);
    const panel = await embeddedPanel(page);
    await panel.waitFor(named("Level of root"));
    await page.evaluate(`import("/modules/late").then(() => {
    new Worker("/worker.js").onmessage = ({ data }) => getLogger("shop").warn(Object.assign(new Error("far"), { stack: data }));
  })`);
    await expect.poll(async () => (await panel.texts(".site"))[0]).toBe("late.ts:1");
    await clickText(panel, MESSAGES, "far");
    await expect.poll(async () => (await panel.texts(".stack .site-link"))[0]).toBe("in-worker.ts:1");
  },
);

inChromium("an imported log's places are never requested", async ({ page }) => {
  const { site, requests, settle } = await serveCounting({ "/index.html": html("<script>mountPanel()</script>") });
  const path = join(await writeFolder(), "log.jsonl");
  const line = { time: new Date(), level: 30, name: "shop", args: ["filed"], site: `at ${site.url("/filed.js")}:1:1` };
  await writeFile(path, JSON.stringify(line));
  await page.goto(site.origin);
  const panel = await embeddedPanel(page);
  await importLog(panel, path);
  await clickText(panel, MESSAGES, "filed");
  await panel.waitFor(".record-facts");
  await clickText(panel, ".notice button", "live");
  await settle(page, panel);
  expect(requests["/filed.js"]).toBeUndefined();
});
