import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { FlattenMap, originalPositionFor, sourceContentFor } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { embeddedPanel, inChromium, writeFolder } from "../../support/index.js";
import { typeErrors } from "../../support/package.js";
import { MESSAGES, messages, named, pickFromRecordMenu, RECORDS } from "../../support/panel.js";
import { mirrorOf, queryOf } from "../../support/saved.js";
import { filter } from "../frameworks/shop.js";
import { build, cart, startServer, writeShop } from "./shop.js";

const CART = "shop.components.cart";
const ORDERED = "ordered by shop.app.actions";
/** Text of the capture and of the button, which no minifier changes. */
const DEVELOPMENT_ONLY = [/isByPlugin/, /loggrove-button/];

const loaded = (page) => page.waitForFunction("window.buy");
const loggers = (panel) =>
  panel.evaluate((root) => [...root.querySelectorAll("[role=treeitem]")].map((item) => item.ariaLabel));

/** Empties the list, buys, and gives the messages that follow. */
async function buy(panel, page) {
  await panel.click(named("Clear records"));
  await expect.poll(() => panel.texts(MESSAGES)).not.toContain(ORDERED);
  await page.evaluate("buy()");
  await messages(panel).toContain(ORDERED);
  return panel.texts(MESSAGES);
}

async function expectPlace(panel, message, place) {
  await filter(panel, message);
  await expect.poll(() => panel.texts(`${RECORDS} .site-link`)).toEqual([place]);
  await filter(panel, "");
}

async function expectOneNameEverywhere(page, origin) {
  expect(await page.$eval("main", (main) => main.textContent)).toBe("shop.price,shop.app.titleCART");
  const response = await fetch(`${origin}/price`);
  expect([await response.text(), response.headers.get("x-logger")]).toEqual(["shop.price", "shop.price"]);
}

/** Mutes a logger and a function, and sets a level. */
async function setRules(panel, page) {
  await panel.waitFor(named(`Level of ${CART}`));
  const before = await buy(panel, page);
  expect(before).toEqual(expect.arrayContaining(["buying shop.price", "polling", "ad shown"]));
  expect(before).not.toContain("details");
  await expectPlace(panel, "buying", "cart.tsx:16");
  await pickFromRecordMenu(panel, "polling", "Mute this function");
  await panel.click(named("Mute vendor"));
  await panel.select(named(`Level of ${CART}`), "debug");
  await expect
    .poll(() => mirrorOf(page))
    .toMatchObject({
      loggers: { vendor: { muted: true }, [CART]: { level: "debug" } },
      sites: [{ file: "/components/cart.tsx", function: "poll" }],
    });
}

async function expectRulesToHold(panel, page) {
  const shown = await buy(panel, page);
  expect(shown).toEqual(expect.arrayContaining(["details", "buying shop.price"]));
  expect(shown.filter((message) => /polling|ad shown/.test(message))).toEqual([]);
}

async function filterAndReload(panel, page) {
  await filter(panel, "buying | reloaded");
  await messages(panel).toEqual(["buying shop.price"]);
  await page.reload();
  await loaded(page);
  await page.evaluate('log.warn("reloaded")');
  await messages(panel).toContain("reloaded");
  expect(await queryOf(panel)).toBe("buying | reloaded");
  await filter(panel, "");
  await expectRulesToHold(panel, page);
}

/** The scripts below a folder of the build, by path. */
async function scriptsIn(folder) {
  const paths = (await readdir(folder, { recursive: true })).filter((path) => path.endsWith(".js"));
  return Promise.all(
    paths.map(async (path) => ({ path: join(folder, path), code: await readFile(join(folder, path), "utf8") })),
  );
}
const matching = (scripts, pattern) => scripts.filter(({ code }) => code.match(pattern)).map(({ path }) => path);

async function expectMapToSource(scripts) {
  const { path, code } = scripts.find((script) => script.code.includes('"ad shown"'));
  const map = new FlattenMap(await readFile(join(path, "..", code.match(/sourceMappingURL=(\S+)\s*$/)[1]), "utf8"));
  const above = code.slice(0, code.indexOf('"ad shown"')).split("\n");
  const { source, line, column } = originalPositionFor(map, { line: above.length, column: above.at(-1).length });
  expect(sourceContentFor(map, source)).toBe(cart());
  expect(cart().split("\n")[line - 1].slice(column)).toBe('"ad shown");');
}

describe.each([
  ["Turbopack", "--turbopack", "next.config.ts"],
  ["webpack", "--webpack", "next.config.mjs"],
])("Next.js on %s", (_, bundler, configFile) => {
  inChromium("in development, rules and places hold through an edit and a reload", async ({ browser, page }) => {
    const folder = await writeShop(configFile);
    const { origin, printed } = await startServer(folder, "dev", bundler);
    // A route that is compiled later may reload the page.
    await fetch(`${origin}/price`);
    await page.goto(origin, { timeout: 0 });
    await loaded(page);
    await expectOneNameEverywhere(page, origin);
    const devtools = await browser.openPanel(page);
    const { panel } = devtools;
    await panel.waitFor(named(`Level of ${CART}`));
    await filter(panel, "starting");
    await messages(panel).toEqual(["starting {items: 0}"]);
    await filter(panel, "logger:console.server rendering");
    await messages(panel).toContainEqual(expect.stringContaining("warn shop.app.(shop).page rendering on the server"));
    await printed().toContain("warn shop.app.(shop).page rendering on the server");
    await filter(panel, "");

    await setRules(panel, page);
    for (const [logger, message] of [
      ["components.cart", "plain"],
      ["greeter", "hello"],
    ]) {
      await filter(panel, `logger:console.${logger}`);
      await messages(panel).toEqual([message]);
    }
    await filter(panel, "");
    expect((await loggers(panel)).filter((name) => /chunk|ROOT|\d\w{6}/.test(name))).toEqual([]);

    await page.evaluate("window.isFirstLoad = true");
    await writeFile(join(folder, "components/cart.tsx"), cart('\nimport "../lib/levels.js";\n\n'));
    await page.waitForFunction("window.isEdited");
    await expectRulesToHold(panel, page);
    await expectPlace(panel, "buying", "cart.tsx:19");
    await expectPlace(panel, "plain", "cart.tsx:20");
    expect(await page.evaluate("window.isFirstLoad")).toBe(true);
    await filterAndReload(panel, page);
    await devtools.close();

    await page.click("loggrove-button >>> button");
    const embedded = await embeddedPanel(page);
    await filter(embedded, "level:error");
    // The docs' handler keeps the first error out of the overlay.
    await page.evaluate(`log.error("quiet"); printAsUsual(); log.error("loud")`);
    await expect
      .poll(() => page.$eval("nextjs-portal >>> [data-issues-count]", (count) => count.textContent))
      .toMatch(/1$/);
    await messages(embedded).toEqual(["quiet", "loud"]);
    const scripts = await scriptsIn(join(folder, ".next/dev/static"));
    for (const text of DEVELOPMENT_ONLY) expect(matching(scripts, text)).not.toEqual([]);
  });

  inChromium("a build is stripped, has nothing of development, and obeys the panel", async ({ browser, page }) => {
    const folder = await writeShop(configFile);
    const report = ["Loggrove stripped 4 log calls at or below trace."];
    const reports = async () =>
      Object.values(await build(folder, [bundler]))
        .join("\n")
        .match(/Loggrove.*/g);
    expect(await reports()).toEqual(report);
    // Turbopack now has every module in its cache.
    if (bundler === "--turbopack") expect(await reports()).toEqual(report);

    const [client, server] = await Promise.all(
      ["static", "server"].map((part) => scriptsIn(join(folder, ".next", part))),
    );
    expect(matching([...client, ...server], /STRIPPED (in|on|through)/)).toEqual([]);
    for (const text of DEVELOPMENT_ONLY) expect(matching([...client, ...server], text)).toEqual([]);
    expect(matching(client, /loggrove-test-/)).toEqual([]);
    expect(folder).toContain("loggrove-test-");
    await expectMapToSource(client);

    const { origin, printed } = await startServer(folder, "start");
    await page.goto(origin);
    await loaded(page);
    await expectOneNameEverywhere(page, origin);
    const { panel } = await browser.openPanel(page);
    await setRules(panel, page);
    await printed().toContain("info shop.app.actions ordering");
    await expectRulesToHold(panel, page);
    await filterAndReload(panel, page);
  });
});

test("withLoggrove keeps the type of a Next.js configuration", async () => {
  const config = `
    import { withLoggrove } from "loggrove/next";
    import type { NextConfig } from "next";
    const config: NextConfig = { basePath: "/shop" };
    export const plain: NextConfig = withLoggrove(config, { strip: "debug" });
    export const made: (phase: string) => Promise<NextConfig> = withLoggrove(async (_: string) => config);
    // @ts-expect-error
    withLoggrove(config, { strip: "loud" });`;
  const options = { module: "preserve", skipLibCheck: true };
  expect(await typeErrors(await writeFolder(), { "next.config.ts": config }, options)).toBe("");
});
