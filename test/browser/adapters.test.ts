import { Server } from "socket.io";
import { expect, onTestFinished } from "vitest";
import { eachBrowser, serve } from "../support/index.js";

/** Gives the page `override`, and `lines` for every record that reaches the root. */
const PRELUDE = `
  import { getLogger, override } from "loggrove";
  import * as adapters from "loggrove/adapters";
  const lines = [];
  getLogger().addHandler({ emit: ({ name, levelName, message }) => lines.push([name, levelName, message].join(" ")) });
  Object.assign(window, { lines, override });
`;

async function serveSocketApp() {
  const site = await serve({
    "/app.ts": `${PRELUDE}
      import createDebug from "debug";
      import { io } from "socket.io-client/debug";
      adapters.adoptDebug(createDebug);
      const socket = io({ transports: ["websocket"] });
      window.echo = (text) => socket.emitWithAck("echo", text);`,
  });
  const server = new Server(site.server);
  server.on("connection", (socket) => socket.on("echo", (text, reply) => reply(text)));
  onTestFinished(() => void server.engine.close());
  return site;
}

/** The records that one round trip to the server makes. */
function linesOfEcho(page) {
  return page.evaluate(async () => {
    lines.length = 0;
    await echo("hello");
    return lines;
  });
}

const ACK = expect.stringMatching(/^socket\.io-client\.socket debug emitting packet with ack id/);

eachBrowser("socket.io-client's debug build is switched on and muted from the panel", async ({ browser, page }) => {
  await page.goto((await serveSocketApp()).origin);
  expect(await linesOfEcho(page)).toEqual([]);
  const { panel } = await browser.openPanel(page);
  const level = '[aria-label="Level of socket.io-client"]';
  await panel.waitFor(level);
  expect(await linesOfEcho(page)).toEqual([]);

  await panel.select(level, "debug");
  await expect.poll(() => linesOfEcho(page)).toContainEqual(ACK);
  await expect.poll(async () => (await panel.texts('[aria-label="Records"]')).join()).toContain("packet with ack id");

  await panel.click('[aria-label="Mute socket.io-client"]');
  await expect.poll(() => linesOfEcho(page)).toEqual([]);
  expect(await page.evaluate(() => Object.keys(localStorage))).toEqual(["loggrove"]);
});

eachBrowser("an existing localStorage.debug keeps working, and stays as it is", async ({ page }) => {
  await page.goto((await serveSocketApp()).origin);
  await page.evaluate(() => localStorage.setItem("debug", "socket.io-client:socket"));
  await page.reload();
  const lines = await linesOfEcho(page);
  expect(lines).toContainEqual(ACK);
  expect(lines.filter((line) => !line.startsWith("socket.io-client.socket "))).toEqual([]);
  await page.evaluate(() => override("-socket"));
  expect(await linesOfEcho(page)).toEqual([]);
  expect(await page.evaluate(() => localStorage.debug)).toBe("socket.io-client:socket");
});

const LIBRARIES = {
  loglevel: `
    import loglevel from "loglevel";
    window.log = loglevel.getLogger("shop.cart");
    log.setLevel("info", false);
    adapters.adoptLoglevel(loglevel);`,
  pino: `
    import pino from "pino";
    const browser = adapters.pinoOutput({ name: "shop", level: "info" });
    window.log = pino({ level: "trace", browser }).child({ module: "cart" });`,
  consola: `
    import { consola } from "consola";
    adapters.adoptConsola(consola);
    window.log = consola.withTag("shop").withTag("cart");`,
  LogTape: `
    import * as logtape from "@logtape/logtape";
    const sinks = { tree: adapters.logTapeSink({ level: "info" }) };
    const meta = { category: ["logtape", "meta"], lowestLevel: "warning" };
    logtape.configureSync({ sinks, loggers: [{ category: [], sinks: ["tree"] }, meta] });
    window.log = logtape.getLogger(["shop", "cart"]);`,
};

for (const [library, setUp] of Object.entries(LIBRARIES)) {
  eachBrowser(`${library} prints once through the tree, and obeys its rules`, async ({ page }) => {
    const printed = [];
    page.on("console", (message) => printed.push(message.text()));
    const app = `${PRELUDE} adapters.captureConsole(); ${setUp}`;
    await page.goto((await serve({ "/app.ts": app }, { esbuild: { minify: true } })).origin);
    const stored = await page.evaluate(() => {
      log.debug("below");
      log.info("first");
      const keys = Object.keys(localStorage);
      override("shop=debug");
      log.debug("switched on");
      override("-shop");
      log.error("muted");
      override(null);
      log.warn("last");
      return keys;
    });
    const switchedOn = library === "consola" ? [] : ["shop.cart debug switched on"];
    const expected = ["shop.cart info first", ...switchedOn, "shop.cart warn last"];
    expect(await page.evaluate(() => lines)).toEqual(expected);
    await expect.poll(() => printed.at(-1)).toContain("last");
    expect(printed).toHaveLength(expected.length);
    expect([stored, await page.evaluate(() => Object.keys(localStorage))]).toEqual([[], ["loggrove"]]);
  });
}
