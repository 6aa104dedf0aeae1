// Serves a shop, and uses it as a visitor would.
import { text } from "node:stream/consumers";
import { serve } from "../../support/index.js";
import { messages, named } from "../../support/panel.js";
import { submit } from "../../support/saved.js";

/** The panel reads scripts for their source maps, the HTTP handler posts, and the browser asks for files of its own. */
const NOT_THE_APPS = /\.js$|^\/logs$|^\/favicon|^\/\.well-known\//;

/** Serves built files on a new origin. `requests` lists the app's own, and `shipped` the HTTP handler's records. */
export async function serveShop(files) {
  const [requests, shipped] = [[], []];
  const routes = {
    ...files,
    "/api/item": (_, response) => response.end("moss"),
    "/logs": async (request, response) => {
      const lines = (await text(request)).trimEnd().split("\n");
      shipped.push(...lines.map((line) => JSON.parse(line)));
      response.end();
    },
  };
  // With no cache, the server sees each request that is repeated.
  const site = await serve(routes, { headers: { "cache-control": "no-store" } });
  site.server.on("request", ({ method, url }) => {
    if (!NOT_THE_APPS.test(url)) requests.push(`${method} ${url.replace(/^\/(plain|loggrove)\/.*/, "/")}`);
  });
  return { ...site, requests, shipped };
}

/** Waits until the panel is watching the page's present document, and empties its list. */
export async function connect(panel, page) {
  await messages(panel).toContain(`ready ${await page.evaluate("performance.timeOrigin")}`);
  await panel.click(named("Clear records"));
  await messages(panel).toEqual([]);
}

export const filter = (panel, query) => submit(panel, "Filter records", query);

export async function clickAndSettle(page, selector) {
  await (await page.waitForSelector(selector)).click();
  await page.waitForSelector("#app p");
  return page.evaluate("settle()");
}

/** Loads the shop, opens it and buys twice. Gives all that must not depend on how the app logs. */
export async function visitShop(page, shop, path, panel) {
  const warnings = [];
  const onConsole = (message) => /warn|error/.test(message.type()) && warnings.push(message.text());
  const onError = (error) => warnings.push(`Uncaught ${error.message}`);
  page.on("console", onConsole).on("pageerror", onError);
  shop.requests.length = shop.shipped.length = 0;

  await page.goto(shop.url(path));
  if (panel) await connect(panel, page);
  await clickAndSettle(page, "#open");
  await clickAndSettle(page, "#app button");
  const runs = await clickAndSettle(page, "#app button");
  const shown = await page.evaluate(() => [document.title, document.querySelector("#app p").textContent]);

  page.off("console", onConsole).off("pageerror", onError);
  // Loggrove prints the shop's own warning after its level and name.
  return {
    runs,
    shown,
    requests: [...shop.requests],
    warnings: warnings.map((text) => text.replace(/.*(?=no ad slot)/, "")),
  };
}
