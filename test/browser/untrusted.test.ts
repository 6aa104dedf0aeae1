import { expect } from "vitest";
import { inChromium, serve } from "../support/index.js";
import { copiedBy, MESSAGES, named, pick, pickFromMore } from "../support/panel.js";
import { levelOf, mirrorOf, noticesOf, PRESETS, presetNames, SHOP, storedRow, submit } from "../support/saved.js";

/** `tamper(change)` passes each of the agent's replies through `change`, and keeps the requests in `heard`. */
const app = `${SHOP}
  window.hook = window[Symbol.for("loggrove")];
  window.heard = [];
  window.tamper = (change) => {
    const key = Object.getOwnPropertySymbols(window).find((key) => key.description.startsWith("loggrove.agent."));
    const agent = window[key];
    const { pull } = Object.getPrototypeOf(agent);
    agent.pull = (request) => {
      heard.push(request);
      return change(JSON.parse(pull.call(agent, request)));
    };
  };
  window.sendOnce = (members) => new Promise((resolve) => tamper((reply) => {
    tamper(JSON.stringify);
    resolve();
    return JSON.stringify({ ...reply, ...members });
  }));
  window.list = (length, item) => Array.from({ length }, (_, i) => item(i));
`;

async function open(browser, page, files = {}) {
  const site = await serve({ "/app.ts": app, ...files });
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  await panel.waitFor('[aria-label="Mute shop"]');
  await panel.evaluate(() => {
    window.errors = [];
    addEventListener("error", ({ message }) => errors.push(message));
    addEventListener("unhandledrejection", ({ reason }) => errors.push(`${reason}`));
  });
  let turn = 0;
  /** Records arrive, and a change is saved and reaches the page. */
  const expectWorking = async () => {
    const [text, level] = [`alive ${++turn}`, turn % 2 ? ["debug", 10] : ["info", 20]];
    await page.evaluate((text) => getLogger("shop").error(text), text);
    await expect.poll(() => panel.texts(MESSAGES)).toContain(text);
    await panel.select('[aria-label="Level of shop"]', level[0]);
    await expect.poll(() => levelOf(page, "shop")).toBe(level[1]);
    expect((await storedRow(panel, site.origin)).settings.loggers.shop.level).toBe(level[0]);
    expect(await panel.evaluate(() => errors)).toEqual([]);
  };
  return { site, panel, expectWorking };
}

inChromium("a changed hook or malformed replies give a notice, and the panel recovers", async ({ browser, page }) => {
  const { panel, expectWorking } = await open(browser, page);
  const honest = "tamper(JSON.stringify)";
  for (const [harm, repair] of [
    [`tamper(() => "<img src=x onerror=alert(1)>")`, honest],
    [`tamper((reply) => JSON.stringify({ ...reply, reports: [{ records: 7 }] }))`, honest],
    [`tamper(() => "[".repeat(3e6))`, honest],
    ["window.nodes = hook.nodes; hook.nodes = null", "hook.nodes = nodes"],
    [`hook.version = "one"`, "hook.version = 1"],
  ]) {
    await page.evaluate(`${harm}; 0`);
    await expect.poll(() => noticesOf(panel), { message: harm }).toContain("has changed Loggrove’s state");
    await page.evaluate(`${repair}; 0`);
    await expect.poll(() => noticesOf(panel), { message: harm }).toBe("");
  }
  await expectWorking();
});

inChromium("very many or very long things from a page leave the panel working", async ({ browser, page }) => {
  const { panel, expectWorking } = await open(browser, page);
  await page.evaluate(() => {
    const offer = `{"version":1,"updatedAt":${Date.now()},"extra":${"[".repeat(3000)}${"]".repeat(3000)}}`;
    return sendOnce({ offer });
  });
  await expect.poll(() => noticesOf(panel)).toContain("damaged or too large");
  await expectWorking();

  await page.evaluate(() => {
    const deep = (i) => `z${i}${".aaaaaaaaaaaaaa".repeat(63)}`;
    const rules = {
      levels: {},
      code: list(20_000, (i) => ({ name: `${"**a".repeat(20)}${i}`, level: 10 })),
      scopes: list(20_000, (i) => ({ label: `${i}`, rules: [{ name: "**.x", muted: true }] })),
    };
    const source = (id, members) => ({ id, kind: "page", label: "", records: [], ...members });
    const levels = (i) => Object.fromEntries(list(100, (j) => [`l${i}_${j}`, j]));
    const huge = "z.".concat("x".repeat(2e6));
    const reports = [
      ...list(500, (i) => source(`${i}`, { rules: { levels: levels(i), code: [], scopes: [] } })),
      source("patterns", { rules, loggers: [deep(1), huge], records: [[0, Date.now(), huge, 30, huge, "[[["]] }),
    ];
    return sendOnce({ reports });
  });
  await expect.poll(() => noticesOf(panel)).toContain("more patterns or open scopes than the panel can follow");
  await expectWorking();
  expect((await panel.texts('[aria-label="Level of shop"] option')).length).toBeLessThan(250);
});

inChromium("a page can neither hear nor change another origin's settings", async ({ browser, page }) => {
  const { site: own, panel } = await open(browser, page);
  await panel.click('[aria-label="Mute shop.cart"]');
  await expect.poll(() => mirrorOf(page)).toMatchObject({ loggers: { "shop.cart": { muted: true } } });
  const before = await storedRow(panel, own.origin);
  // From its first line it claims to be the other origin, in every way that a page can.
  const lies = `${app}
    const claimed = ${JSON.stringify(own.origin)};
    window.origin = claimed;
    const { parse } = JSON;
    JSON.parse = (text) => (heard.push(text), parse(text));
    const offer = JSON.stringify({ version: 1, updatedAt: Date.now() + 1e6, loggers: { forged: { muted: true } } });
    window.lie = () => sendOnce({ origin: claimed, url: claimed + "/", offer });
    window.prefix = () => tamper((reply) => claimed + "\\n" + JSON.stringify({ ...reply, offer }));
    getLogger("liar");`;
  const liar = await serve({ "/app.ts": lies });
  await page.goto(liar.origin);
  await panel.waitFor('[aria-label="Mute liar"]');
  await page.evaluate(() => lie());
  await expect
    .poll(async () => (await storedRow(panel, liar.origin))?.settings.loggers)
    .toEqual({ forged: { muted: true } });
  await page.evaluate(() => prefix());
  await expect.poll(() => noticesOf(panel)).toContain("has changed Loggrove’s state");
  const heard = await page.evaluate(() => heard.join());
  expect([heard.includes('"settings"'), heard.includes('shop.cart":{')]).toEqual([true, false]);
  expect(await storedRow(panel, own.origin)).toEqual(before);
});

inChromium("markup, URLs, styles and special names stay text everywhere", async ({ browser, page }) => {
  let requests = 0;
  const count = (_, response) => response.end(`${++requests}`);
  const { site, panel } = await open(browser, page, { "/bait": count });
  const bait = site.url("/bait");
  const markup = `</script><img/src='${bait.replaceAll(".", "&#46;")}'>`;
  const names = ["__proto__", "constructor", markup, '"});window["ran"]=1;({"'];
  await page.evaluate(
    (names, bait) => {
      const error = Object.assign(new Error("e"), { stack: "Error\n    at f (javascript:ran=1:1:1)" });
      for (const name of names) getLogger(name).error(name, JSON.parse(`{"__proto__":{"polluted":1}}`));
      getLogger("shop").error("%cstyled", `color:red;background:url(${bait});background-image:url(${bait})`);
      getLogger("shop").error("javascript:ran=1", error);
    },
    names,
    bait,
  );
  await expect.poll(() => panel.texts("[role=row] .logger")).toEqual([...names, "shop", "shop"]);
  await panel.evaluate((root) => {
    for (const row of root.querySelectorAll("[role=row]")) row.click();
  });
  await panel.waitFor(".details");
  for (const name of names) await panel.click(`[aria-label=${JSON.stringify(`Mute ${name}`)}]`);
  const muted = () => page.evaluate((names) => [...names, "shop"].map((name) => !getLogger(name).isEnabled(50)), names);
  await expect.poll(muted).toEqual([true, true, true, true, false]);

  const lines = (await panel.download(() => pickFromMore(panel, "Export as JSON"))).text.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).name)).toEqual([...names, "shop", "shop"]);
  expect(lines[0]).toContain('{"__proto__":{"polluted":1}}');
  await panel.click(PRESETS);
  for (const name of ["__proto__", markup]) await submit(panel, "Name of a new preset", name);
  expect(await presetNames(panel)).toEqual(["__proto__", markup]);
  const file = await panel.download(() => pick(panel, named("More for __proto__"), "Export"));
  expect(Object.keys(JSON.parse(file.text).presets[0].settings.loggers)).toEqual(names);
  const call = await copiedBy(panel, () => pick(panel, named("More for __proto__"), "Copy as configure"));
  const active = (root) => [
    root.querySelectorAll('img, a[href], [style*="url("]').length,
    "polluted" in {},
    "ran" in window,
  ];
  expect(await panel.evaluate(active)).toEqual([0, false, false]);

  const pasted = await serve({
    "/app.ts": `${SHOP}`,
    "/index.html": `<script type="module">import "/app.js"; ${call}</script>`,
  });
  await page.goto(pasted.origin);
  expect(await muted()).toEqual([true, true, true, true, false]);
  expect([await page.evaluate(() => "ran" in window), requests]).toEqual([false, 0]);
});
