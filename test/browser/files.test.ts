import { readdir } from "node:fs/promises";
import { expect } from "vitest";
import { inChromium, serve, writeFolder } from "../support/index.js";
import { MESSAGES, pickFromMore, QUERY } from "../support/panel.js";
import { importLog, noticesOf, toastOf } from "../support/saved.js";

const app = `
  import { configure, getLogger, redact } from "loggrove";
  import { storeHandler } from "loggrove/store";
  redact({ keys: ["password"] });
  window.store = storeHandler();
  configure({ loggers: { "": { level: "debug", handlers: [store] } } });
  function connect() { return new TypeError("no socket"); }
  function query() { return new Error("no rows", { cause: connect() }); }
  function retry() { return new RangeError("no retries"); }
  window.run = () => {
    getLogger("shop.cart").debug("added %s", "fern");
    getLogger("shop.login").with({ password: "hunter2" }).info("signed in", { user: { password: "hunter2" } });
    getLogger("shop.db").error("failed", new AggregateError([query(), retry()], "all failed"));
    getLogger("vendor").warn("noise");
  };
`;

async function open(browser, page) {
  await page.goto((await serve({ "/app.ts": app })).origin);
  const { panel } = await browser.openPanel(page);
  await panel.waitFor('[aria-label="Loggers"]');
  await page.evaluate(() => run());
  await expect.poll(() => panel.texts(MESSAGES)).toHaveLength(4);
  return panel;
}

inChromium(
  "the view is exported with whole errors and masked secrets, and imported again",
  async ({ browser, page }) => {
    const panel = await open(browser, page);
    await expect.poll(() => panel.texts("[role=row] .site")).toEqual(Array(4).fill(expect.stringMatching(/^app\.ts:/)));
    await panel.fill(QUERY, "logger:shop");
    await expect.poll(() => panel.texts(MESSAGES)).toHaveLength(3);
    const shown = await panel.texts("[role=row]");
    const json = await panel.download(() => pickFromMore(panel, "Export as JSON"));
    const text = await panel.download(() => pickFromMore(panel, "Export as text"));
    expect([json.name, text.name]).toEqual([expect.stringMatching(/\d\.jsonl$/), expect.stringMatching(/\d\.log$/)]);
    for (const output of [shown.join(), json.text, text.text]) {
      expect(output).toContain("[redacted]");
      expect(output).not.toMatch(/hunter2|noise/);
    }

    const [, login, failure] = json.text
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(login).toMatchObject({
      fields: { password: "[redacted]" },
      args: ["signed in", { user: { password: "[redacted]" } }],
    });
    const thrownIn = (name) => ({ $type: "error", stack: expect.stringContaining(`at ${name} (`) });
    expect(failure.args[1]).toMatchObject({
      name: "AggregateError",
      props: { errors: [{ ...thrownIn("query"), props: { cause: thrownIn("connect") } }, thrownIn("retry")] },
    });
    expect(text.text).toMatch(/^\S+Z debug shop\.cart added fern \(app\.ts:11\)\n/);
    expect(text.text).toMatch(/\n {2}AggregateError: all failed\n {4}at /);
    expect(text.text).toContain("\n  [errors.0] Error: no rows\n    at query (");
    expect(text.text).toContain("\n  [cause] TypeError: no socket\n    at connect (");
    expect(text.text).toContain("\n  [errors.1] RangeError: no retries\n    at retry (");

    const folder = await writeFolder({ "cut.jsonl": `${json.text}{"version":1,"ti`, "text.log": text.text });
    await importLog(panel, `${folder}/text.log`);
    await expect.poll(() => toastOf(panel)).toContain("Nothing was imported. text.log, line 1: this is not valid JSON");
    await importLog(panel, `${folder}/cut.jsonl`);
    await expect.poll(() => noticesOf(panel)).toContain("Showing cut.jsonl. Its last line, 4, is cut off");
    await expect.poll(() => panel.texts("[role=row]")).toEqual(shown);
    expect((await panel.download(() => pickFromMore(panel, "Export as JSON"))).text).toBe(json.text);
  },
);

inChromium("a storeHandler download is browsed with the tree and the query", async ({ browser, page }) => {
  const panel = await open(browser, page);
  const loggers = () => panel.texts("[role=row] .logger");
  const downloadPath = await writeFolder();
  await (await page.createCDPSession()).send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath });
  await page.evaluate(() => store.download());
  await expect.poll(() => readdir(downloadPath)).toEqual(["loggrove-log.jsonl"]);
  await page.evaluate(() => run());
  await importLog(panel, `${downloadPath}/loggrove-log.jsonl`);
  await expect.poll(() => noticesOf(panel)).toContain("Showing loggrove-log.jsonl.");
  await expect.poll(loggers).toEqual(["shop.cart", "shop.login", "shop.db", "vendor"]);

  await panel.click('[aria-label="Mute vendor"]');
  await panel.select('[aria-label="Level of shop"]', "info");
  await expect.poll(loggers).toEqual(["shop.login", "shop.db"]);
  await panel.fill(QUERY, "socket");
  await expect.poll(loggers).toEqual(["shop.db"]);
  await panel.fill(QUERY, "");
  await panel.click(".notice .link");
  await expect.poll(loggers).toHaveLength(8);
  // A file's rules are its own.
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});
