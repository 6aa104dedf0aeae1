import { text } from "node:stream/consumers";
import { beforeAll, expect } from "vitest";
import { embeddedPanel, inChromium, type Site, serve } from "../../support/index.js";
import { messages } from "../../support/panel.js";
import { buildApp } from "./build.js";

const NEVER = 3_600_000;
let site: Site;
let received = "";

beforeAll(async () => {
  site = await serve({
    ...(await buildApp({ entry: "angular/idle.ts" })),
    "/logs": async (request, response) => {
      received += await text(request);
      response.end();
    },
  });
});

/** Loads the app, waits for `whenStable()`, and gives how often it has been checked. */
async function checksOnceStable(page, query) {
  await page.goto(site.url(`/loggrove/?${query}`));
  await expect.poll(() => page.evaluate("isStable"), { message: "whenStable()" }).toBe(true);
  return page.evaluate("checks");
}

/** Lets three records arrive in turn, so that each timer, request and transaction of the way has run. */
async function expectNoIdleChecks(page, query, expectToArrive) {
  const checks = await checksOnceStable(page, "");
  await checksOnceStable(page, query);
  await expectToArrive(`check ${checks}`);
  for (const message of ["one", "two", "three"]) {
    await page.evaluate((message) => log.info(message), `idle ${message}`);
    await expectToArrive(`idle ${message}`);
  }
  expect(await page.evaluate("checks")).toBe(checks);
}

inChromium("Angular is stable while records wait in the HTTP handler and the store", async ({ page }) => {
  const checks = await checksOnceStable(page, "");
  expect(await checksOnceStable(page, `use=http&interval=${NEVER}`)).toBe(checks);
  expect(await checksOnceStable(page, `use=store&interval=${NEVER}`)).toBe(checks);
});

inChromium("sending records from ngDoCheck starts no change detection", async ({ page }) => {
  received = "";
  await expectNoIdleChecks(page, "use=http&interval=20", (message) => expect.poll(() => received).toContain(message));
});

inChromium("storing records from ngDoCheck starts no change detection", async ({ browser, page }) => {
  await browser.clearSiteData(site.origin);
  // Another tab reads the log, so that only the app's own timer can have written it.
  const reader = await browser.newPage(site.url("/loggrove/"));
  await page.bringToFront();
  const stored = () => reader.evaluate("storeHandler().read()");
  await expectNoIdleChecks(page, "use=store&interval=20", (message) => expect.poll(stored).toContain(message));
});

inChromium("a panel that a component mounts starts no change detection", async ({ page }) => {
  await expectNoIdleChecks(page, "use=panel", async (message) => {
    await messages(await embeddedPanel(page)).toContainEqual(expect.stringContaining(message));
  });
});
