import type { Page } from "@playwright/test";
import { expect, test } from "loggrove/playwright";

const { SHOP, OTHER } = process.env;
const messages = async (logs, match) => (await logs.read(match)).map(({ message }) => message);
const LOADED = 'cart loaded {items: [], token: "[redacted]"} [lazy value not run]';

test.use({ loggrove: { failOn: "off" } });

test("the app runs as it does without the fixture", async ({ page, logs, browser }) => {
  const use = async (page) => {
    const printed = [];
    page.on("console", (message) => printed.push(message.text()));
    await page.goto(SHOP);
    const seen = await page.evaluate(async () => {
      getLogger("shop").warn("low stock");
      console.warn("from the console");
      const undos = [captureConsole(), captureErrors()];
      console.warn("captured by the app");
      reportError(new Error("heard by the app"));
      for (const undo of undos) undo();
      console.warn("released by the app");
      reportError(new Error("not heard by the app"));
      const globals = Object.keys(window).filter((key) => !/^__(playwright|pw)/.test(key));
      return { heard, ran, globals, stored: { ...localStorage, ...sessionStorage } };
    });
    return { ...seen, printed };
  };
  const plain = await use(await browser.newPage());
  const unmuted = (texts) => texts.filter((text) => !text.includes("no slot"));
  expect(plain.heard).toEqual(["no slot", "low stock", "captured by the app", "Error: heard by the app"]);
  expect(await use(page)).toEqual({ ...plain, heard: unmuted(plain.heard), printed: unmuted(plain.printed) });
  expect(await messages(logs)).toEqual([
    LOADED,
    "low stock",
    "from the console",
    "captured by the app",
    "Error: heard by the app",
    "released by the app",
    "Error: not heard by the app",
  ]);
});

for (const [what, quieten] of Object.entries({
  "disable()": () => disable(),
  "a muted root": () => getLogger().setMuted(true),
  "a message rule": () => configure({ messages: [{ logger: "", text: "to the *", level: "error" }] }),
  "reset()": () => {
    reset();
    getLogger().addHandler({ emit: (record) => heard.push(record.message) });
  },
})) {
  test(`after ${what}, the console still prints and stays apart from the app's handlers`, async ({ page }) => {
    await page.goto("/");
    const printed = [];
    page.on("console", (message) => printed.push(message.text()));
    await page.evaluate(quieten);
    await page.evaluate(() => console.error("to the console"));
    await expect.poll(() => printed).toEqual(["to the console"]);
    expect(await page.evaluate(() => heard)).toEqual([]);
  });
}

test("after disable(), timers, counters and groups print as they do without the fixture", async ({ page, browser }) => {
  const use = async (page) => {
    await page.goto(SHOP);
    const printed = [];
    page.on("console", (message) => printed.push(`${message.type()} ${message.text().replace(/[\d.e-]+ ms/, "… ms")}`));
    await page.evaluate(() => {
      disable();
      console.group("load");
      console.time("fetch");
      console.count("tries");
      console.timeLog("fetch", "half");
      console.count("tries");
      console.timeEnd("fetch");
      console.groupEnd();
      console.info("done");
    });
    await expect.poll(() => printed).toContain("info done");
    return printed;
  };
  const plain = await use(await browser.newPage());
  expect(plain).toContain("timeEnd fetch: … ms");
  expect(await use(page)).toEqual(plain);
});

test.describe(() => {
  test.use({ loggrove: { rules: "-vendor, -console.**.ads", failOn: "error" } });

  test("disable() hides no error, and the test's own mute still silences the console", async ({ page, logs }) => {
    await page.goto("/");
    const printed = [];
    page.on("console", (message) => printed.push(message.text()));
    await page.evaluate(() => {
      disable();
      log.warn("disabled");
      log.error("disabled, but an error");
      console.error("[ads] muted");
      console.info("printed");
    });
    await logs.waitFor("but an error");
    expect(await messages(logs)).toEqual([LOADED, "disabled, but an error", "printed"]);
    await expect.poll(() => printed).toEqual(["printed"]);
  });
});

test("each uncaught error is collected once, whoever hears it", async ({ page, logs }) => {
  await page.goto(OTHER);
  await page.evaluate(() => {
    addEventListener("error", (event) => event.preventDefault(), { once: true });
    reportError(new Error("handled by the app"));
  });
  await page.evaluate(() => void new Worker("/worker.js"));
  await logs.waitFor("in a worker");
  const count = await page.evaluate(() => {
    const renamed = Object.assign(new Error(), { name: "ChunkLoadError", message: "no chunk\n(missing: 7)" });
    const thrown = ["a:b", "", 7, { message: "plain" }, renamed, new DOMException("gone"), new Error("HTTP: 500")];
    for (const value of thrown) reportError(value);
    for (const value of thrown) Promise.reject(value);
    setTimeout(() => Promise.reject(new Error("the last")));
    return thrown.length * 2;
  });
  await logs.waitFor("the last");
  expect(await messages(logs, { logger: "uncaught" })).toHaveLength(count + 3);
});

test("rules outlast the app's own override, and are not saved with it", async ({ page, logs }) => {
  await page.goto("/");
  await page.evaluate(() => override("shop=debug"));
  await page.evaluate(() => getLogger("vendor").error("still muted"));
  await page.reload();
  expect(await page.evaluate(() => [heard.length, JSON.parse(localStorage.loggrove).loggers])).toEqual([
    1,
    { shop: { level: "debug" } },
  ]);
  expect((await logs.read()).map(({ name, rewound }) => [name, rewound])).toEqual([
    ["shop.cart", true],
    ["shop.cart", undefined],
  ]);
});

test("the last records of a document arrive once, with the clock stopped", async ({ page, logs }) => {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt("2030-01-01T00:00:00Z");
  await page.goto("/");
  const leave = (url) => {
    addEventListener("pagehide", () => log.debug(`left for ${url}`));
    location.href = url;
    for (let step = 0; step < 200; step++) log.debug("step", step);
  };
  for (const url of ["/?again", `${OTHER}/`]) await Promise.all([page.waitForURL(url), page.evaluate(leave, url)]);
  await page.goto("/");
  expect(await page.evaluate(() => storedAtStart)).toEqual({});
  await page.evaluate(() => log.debug("closing"));
  await page.close();
  const steps = Array.from({ length: 200 }, (_, step) => `step ${step}`);
  expect(await messages(logs)).toEqual([
    ...[LOADED, ...steps, "left for /?again", LOADED, ...steps],
    ...["plain page", `left for ${OTHER}/`, LOADED, "closing"],
  ]);
  expect((await logs.waitFor("closing")).time).toBe("2030-01-01T00:00:00.000Z");
});

test("frames, popups and other contexts are told apart", async ({ page, logs, browser }) => {
  await page.goto(OTHER);
  const addFrame = (src, name) => document.body.append(Object.assign(document.createElement("iframe"), { src, name }));
  await page.evaluate(`(${addFrame})("${SHOP}", "foreign")`);
  const first = await logs.waitFor("cart loaded");
  await page.evaluate(`(${addFrame})("/", "own")`);
  await logs.waitFor("plain page", { after: first });
  await page.evaluate(() => void open("/"));
  await logs.waitFor(({ frame }) => frame === "page 2");
  await page.evaluate(() => void open("/closing.html"));
  await logs.waitFor("closing at once");
  const second = await browser.newContext();
  const late = await second.newPage();
  await late.goto(OTHER);
  await logs.watch(second);
  await late.evaluate(() => console.info("watched late"));
  await second.close();
  expect((await logs.read()).map(({ message, frame }) => [message, frame])).toEqual([
    ["plain page", undefined],
    [LOADED, "foreign"],
    ["plain page", "own"],
    ["plain page", "page 2"],
    ["closing at once", "page 3"],
    ["watched late", expect.stringMatching(/^page [34]$/)],
  ]);
});

test("what only Playwright hears is collected once, and redacted", async ({ page, logs }) => {
  await page.goto("/");
  await page.evaluate(() => fetch("/s3cret?key=1"));
  expect(await logs.waitFor({ logger: "browser.console", level: "error" })).toMatchObject({
    message: `Failed to load resource: the server responded with a status of 404 (Not Found) (${SHOP}/[redacted])`,
  });
  await page.evaluate(() => {
    log.addHandler({ emit: () => JSON.parse("s3cret") });
    log.warn("to a handler that throws");
  });
  expect((await logs.waitFor({ logger: "loggrove" })).message).toMatch(/failed SyntaxError.*\[redacted\]/s);
  await page.goto(OTHER);
  await page.addScriptTag({ url: `${OTHER.replace("localhost", "127.0.0.1")}/throws.js` });
  await logs.waitFor("from another origin");
  await page.evaluate(() => void new Worker("/worker.js"));
  await logs.waitFor("in a worker");
  await page.setContent(`<script>console.log("set"); throw new RangeError("inline");</script>`);
  expect(await messages(logs, { logger: "uncaught" })).toEqual([
    "TypeError: from another origin",
    "Error: in a worker",
    "RangeError: inline",
  ]);
  expect(await messages(logs, { logger: "browser.worker" })).toEqual(process.env.IS_OLDEST ? [] : ["from a worker"]);
  expect(await messages(logs, { logger: "console" })).toEqual(["plain page", "set"]);
});

test("a page that breaks Playwright's bindings is still read", async ({ page, logs }) => {
  await page.goto(OTHER);
  await page.evaluate(() => {
    Array.prototype.toJSON = () => "an array";
    console.log("first");
  });
  await page.evaluate(() => console.log("second"));
  expect(await messages(logs)).toEqual(["plain page", "first", "second"]);
});

test.describe(() => {
  const muted = [{ logger: "", text: "retry * failed", level: "error" }];
  const rules = { loggers: { "shop.cart": "info", poll: "off", tax: "critical" }, messages: muted };
  test.use({ loggrove: { rules, failOn: "error", attach: "on" } });

  test("the first release", async ({ page, logs }) => {
    await page.goto(`${OTHER}/old.html`);
    await page.evaluate(() => {
      log.info("suppressed");
      log.child("cart").info("switched on");
      log.error("retry 1 failed");
    });
    expect(await messages(logs)).toEqual(["switched on"]);
  });

  test("a flood", async ({ page, logs }) => {
    await page.goto("/");
    await logs.waitFor("no slot");
    await page.evaluate(() => {
      window[Symbol.for("loggrove.stripped")] = "trace";
      getLogger().removeHandler("console");
      log.debug("retry %d failed", 1);
      getLogger("poll").error("turned off");
      getLogger("tax").error("below the test's level");
      log.error("among the flood");
      for (let step = 0; step < 50_000; step++) getLogger("noisy").debug("tick", step);
      log.debug("quiet", {});
      for (let step = 0; step < 12_000; step++) log.info("step", step);
    });
    await logs.waitFor("among the flood");
    expect(await logs.waitFor("quiet")).toMatchObject({ late: true });
    const [ticks, steps] = [await messages(logs, "tick"), await messages(logs, "step")];
    expect([ticks.length, ticks.at(-1), steps.length, steps.at(-1)]).toEqual([
      1999,
      "tick 49999",
      10_000,
      "step 11999",
    ]);
  });
});

test.describe.serial(() => {
  let page: Page;
  test.beforeAll(async ({ browser }) => {
    page = await browser.newPage();
    await page.goto(SHOP);
  });
  test.afterAll(() => page.close());

  for (const [muted, other] of ["ab", "ba"]) {
    test.describe(() => {
      test.use({ loggrove: { rules: `-vendor, -shop, -${muted}` } });

      test(`a page that tests share has the rules of this one, which mutes ${muted}`, async ({ logs }) => {
        await logs.watch(page.context());
        const logBoth = () => ["a", "b"].map((name) => getLogger(name).warn(name));
        await page.evaluate(logBoth);
        await page.reload();
        await page.evaluate(logBoth);
        expect(await messages(logs)).toEqual([other, other]);
      });
    });
  }
});
