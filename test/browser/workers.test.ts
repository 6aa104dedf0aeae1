import { expect } from "vitest";
import { eachBrowser, serve } from "../support/index.js";
import { messages, named } from "../support/panel.js";

const START = `
  import { getLogger } from "loggrove";
  import { connectWorker } from "loggrove/worker";
  const connected = connectWorker();
  const [heard, received] = [[], []];
  getLogger().addHandler({ emit: ({ message }) => heard.push(message) });
  const log = getLogger("job");
  log.debug("first call");
  getLogger("noise").error("noise");`;

const FILES = {
  // The page itself has no runtime.
  "/index.html": `<!doctype html><script>
    const ports = {};
    const start = (name, src = "/worker.js") => {
      const options = { name, type: "module" };
      ports[name] = name.startsWith("shared") ? new SharedWorker(src, options).port : new Worker(src, options);
    };
    const ask = (name, data) => new Promise((resolve) => {
      ports[name].onmessage = (event) => resolve(event.data);
      ports[name].postMessage(data);
    });
    const relayed = [];
    const spy = new BroadcastChannel("loggrove.workers.1");
    spy.onmessage = ({ data }) => relayed.push(data.kind);
  </script>`,
  "/worker.ts": `${START}
    const serve = (port) => {
      port.onmessage = async ({ data }) => {
        received.push(data);
        if (data === "hang") for (;;);
        if (data === "say") log.debug("live");
        await connected;
        const awaitsPanel = !!self[Symbol.for("loggrove")].earlyCalls;
        port.postMessage({ heard, received, level: log.effectiveLevel, awaitsPanel });
      };
    };
    if ("onconnect" in self) onconnect = ({ ports }) => serve(ports[0]);
    else serve(self);`,
  "/brief.ts": `${START}
    onmessage = () => log.error("a message after closing");
    setTimeout(() => log.error("a timer after closing"));
    log.info("done");
    close();`,
};

eachBrowser("dedicated and shared workers are listed, and obey live and saved settings", async ({ browser, page }) => {
  const site = await serve(FILES);
  const ask = (name, data = "state") => page.evaluate((name, data) => ask(name, data), name, data);
  const start = (...args) => page.evaluate((args) => start(...args), args);
  await page.goto(site.origin);
  for (const name of ["own", "shared"]) {
    await start(name);
    expect(await ask(name)).toMatchObject({ heard: ["noise"] });
  }
  await expect.poll(() => page.evaluate(() => relayed)).toEqual(["hello", "hello"]);
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
  // A panel that came within a worker's first second could rewind its first call.
  for (const name of ["own", "shared"]) await expect.poll(() => ask(name)).toMatchObject({ awaitsPanel: false });

  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  await messages(panel).toEqual(["ownnoise", "sharednoise"]);
  await panel.click(named("Mute noise"));
  await panel.select(named("Level of job"), "debug");
  for (const name of ["own", "shared"]) {
    await expect.poll(async () => (await ask(name)).level).toBe(10);
    const { received } = await ask(name, "say");
    expect(new Set(received)).toEqual(new Set(["state", "say"]));
  }
  await messages(panel).toEqual(["ownnoise", "sharednoise", "ownlive", "sharedlive"]);

  await panel.click(named("Clear records"));
  await page.evaluate(() => {
    ports.own.postMessage("hang");
    start("brief", "/brief.js");
    ports.brief.postMessage("late");
  });
  await messages(panel).toEqual(["brieffirst call", "briefdone"]);
  await page.evaluate(() => ports.own.terminate());
  await ask("shared", "say");
  await messages(panel).toEqual(["brieffirst call", "briefdone", "sharedlive"]);

  await devtools.close();
  await page.reload();
  for (const name of ["own", "shared again"]) {
    await start(name);
    expect(await ask(name, "say")).toMatchObject({ heard: ["first call", "live"], received: ["say"] });
  }
  await expect.poll(() => page.evaluate(() => relayed)).toEqual(["hello", "hello"]);
});
