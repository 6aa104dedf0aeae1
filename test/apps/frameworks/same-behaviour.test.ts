import { describe, expect } from "vitest";
import { inChromium, inFirefox } from "../../support/index.js";
import { messages, RECORDS } from "../../support/panel.js";
import { APPS, buildApp } from "./build.js";
import { connect, filter, serveShop, visitShop } from "./shop.js";

/** The names in sources/logging/loggrove.js. */
const setupsOf = (app) => ["default", "captured", "handlers", "redacted", ...(app.hasUntrack ? ["untracked"] : [])];
const redacts = (setup) => setup === "redacted" || setup === "untracked";
const tokenIn = (setup) => (redacts(setup) ? "[redacted]" : "s3cret");

/** A row has no room for deep values, but a query finds them. It also keeps the list short enough to be drawn whole. */
const QUERY = "ready | coupon | (fern -total -render)";

describe.each(APPS)("$name", (app) => {
  for (const [inBrowser, mode] of [
    [inChromium, "development"],
    [inChromium, "production"],
    [inFirefox, "development"],
  ]) {
    inBrowser(`a ${mode} build runs as with console.log, and the panel shows its state`, async ({ browser, page }) => {
      const shop = await serveShop({
        ...(await buildApp(app, "plain", mode)),
        ...(await buildApp(app, "loggrove", mode)),
      });
      const plain = await visitShop(page, shop, "/plain/");
      // StrictMode runs each effect twice in development.
      expectOneRunEach(plain, app.name === "React" && mode === "development" ? 2 : 1);

      for (const setup of setupsOf(app)) {
        const visit = await visitShop(page, shop, `/loggrove/?setup=${setup}`);
        expect.soft(visit, `${setup}, with DevTools closed`).toEqual(plain);
        if (setup === "handlers" || redacts(setup)) expectShipped(shop.shipped, setup);
      }
      const { panel } = await browser.openPanel(page);
      await connect(panel, page);
      await filter(panel, QUERY);
      for (const setup of setupsOf(app)) {
        const visit = await visitShop(page, shop, `/loggrove/?setup=${setup}`, panel);
        expect.soft(visit, `${setup}, with the panel open`).toEqual(plain);
        await expectShown(panel, setup);
      }
    });
  }
});

/** Equal to a baseline that loops or does nothing would prove nothing. */
function expectOneRunEach({ runs, requests, shown, warnings }, mounts) {
  expect(runs).toMatchObject({ load: mounts, visit: mounts, watch: mounts });
  expect(runs.total).toBeGreaterThanOrEqual(4);
  expect(requests).toEqual(["GET /", ...Array(mounts + 2).fill("GET /api/item")]);
  expect(shown).toEqual([`${mounts + 3} items`, `fern${",moss".repeat(mounts + 2)}`]);
  expect(warnings).toContain("no ad slot");
}

function expectShipped(records, setup) {
  const token = tokenIn(setup);
  const inField = records.find(({ message }) => message === "in a field").fields.cart;
  const nested = records.find(({ args }) => args[0] === "nested").args[1].orders[0].cart;
  for (const cart of [inField, nested]) expect(cart.props ?? cart, setup).toMatchObject({ items: ["fern"], token });
  expect(JSON.stringify(records).includes("s3cret"), setup).toBe(!redacts(setup));
}

async function expectShown(panel, setup) {
  await messages(panel).toContainEqual(expect.stringMatching(/^coupon .*41/));
  const rows = await panel.evaluate(
    (root, css) =>
      [...root.querySelectorAll(css)].map((row) => ({
        text: row.querySelector(".message").textContent,
        isLate: !!row.querySelector(".late"),
      })),
    `${RECORDS} [role=row]`,
  );
  const first = (word) => rows.find(({ text }) => text.startsWith(word));
  expect(first("loading").text, setup).toContain('["fern"]');
  // The effect writes `visit` right after the call, so only a row that is marked may show the later value.
  const visiting = first("visiting");
  expect(visiting.text, setup).toMatch(visiting.isLate ? /visit: [01]\b/ : /visit: 0\b/);
  expect(visiting.text, setup).toContain(`token: "${tokenIn(setup)}"`);
  expect(first("in a field"), setup).toBeDefined();
  expect(first("nested"), setup).toBeDefined();
  if (setup === "untracked") expect(rows.filter(({ isLate }) => isLate)).toEqual([]);
}
