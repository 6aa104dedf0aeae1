import { expect } from "vitest";
import { eachBrowser, inChromium, serve } from "../support/index.js";
import {
  clickText,
  copiedBy,
  messages,
  named,
  openApp,
  pickFromMore,
  pickFromRecordMenu,
  QUERY,
  RECORDS,
  withText,
} from "../support/panel.js";

const APP = `configure("debug"); getLogger().removeHandler("console"); window.log = getLogger("shop");`;

eachBrowser("every kind of value is shown, and none stops the stream", async (fixtures) => {
  const { page } = fixtures;
  const { panel } = await openApp(fixtures, `${APP} getLogger().removeHandler("spy");`);
  const other = await serve();
  await page.evaluate(async (url) => {
    const frame = Object.assign(document.createElement("iframe"), { src: url, id: "ad", className: "wide top" });
    await new Promise((resolve) => document.body.append(Object.assign(frame, { onload: resolve })));
    const trap = () => {
      throw new Error("trap");
    };
    class Order {
      id = 7;
    }
    window.reads = 0;
    log.info(new Map([[{ a: 1 }, "x"]]), new Set([1]), new Uint8Array([1, 2]));
    log.info(new Date(0), /a/g, 10n, Symbol("s"), function pay() {}, undefined, null, -0);
    log.info(new Order(), frame);
    log.info("%s %d %i %f %o %O %cred", "a", 1.9, "2px", "2.5", [1], { b: 2 }, "color:red;position:fixed");
    log.info(new Array(1e7).fill(0));
    log.info({ text: "x".repeat(5e7) });
    log.info(new Proxy({}, { ownKeys: trap, get: trap, getPrototypeOf: trap }), frame.contentWindow);
    log.info(Object.defineProperty({}, "total", { enumerable: true, get: () => window.reads++ }));
    log.error(new AggregateError([new TypeError("first")], "all failed", { cause: new Error("a", { cause: "b" }) }));
  }, other.origin);
  await messages(panel).toEqual([
    'Map(1) {{a: 1} => "x"} Set(1) {1} Uint8Array(2) [1, 2]',
    "1970-01-01T00:00:00.000Z /a/g 10n Symbol(s) ƒ pay() undefined null -0",
    "Order {id: 7} <iframe#ad.wide.top>",
    "a 1 2 2.5 [1] {b: 2} red",
    expect.stringMatching(/^\(10,000,000\) \[0, 0, .*…\]$/),
    expect.stringMatching(/^\{text: "x+…" … 49,934,464 more characters cut\}$/),
    "[Unreadable] [Unreadable]",
    "{total: [Getter]}",
    "AggregateError: all failed",
  ]);
  expect(await page.evaluate(() => reads)).toBe(0);
  expect(await panel.evaluate((root) => root.querySelector(".message [style]").style.cssText)).toBe("color: red;");

  await clickText(panel, ".message", "all failed");
  await expect
    .poll(() => panel.texts(".details summary"))
    .toEqual(["AggregateError: all failed", "cause: Error: a", "errors: [TypeError: first]", "0: TypeError: first"]);
  expect(await panel.texts(".stack")).toHaveLength(3);
  expect(await panel.texts(".details .leaf")).toContain('cause: "b"');
  await clickText(panel, ".message", "10,000,000");
  await expect.poll(() => panel.texts(".leaf.is-cut")).toEqual(["… 9,999,000 more entries cut"]);
});

eachBrowser("repeats collapse, time shows as a delta, and a record is copied", async (fixtures) => {
  const { page } = fixtures;
  const { panel } = await openApp(fixtures, APP);
  await page.evaluate(() => {
    const { now } = Date;
    const start = now();
    for (const [after, text] of [
      [0, "tick"],
      [1, "tick"],
      [2, "tick"],
      [1500, "done\nforged"],
    ]) {
      Date.now = () => start + after;
      log.with({ user: 1 }).warn(text);
    }
    Date.now = now;
  });
  await messages(panel).toEqual(["3tick {user: 1}", "done\nforged {user: 1}"]);
  await pickFromMore(panel, "Time as delta");
  await expect.poll(() => panel.texts(".time")).toEqual(["+0 ms", "+1.5 s"]);
  await pickFromMore(panel, "Time as delta");

  const text = await copiedBy(panel, () => pickFromRecordMenu(panel, "done", "Copy as text"));
  expect(text).toMatch(/^\S+Z warn {2}shop done\\nforged \{user: 1\}[^\n]*$/);
  const json = await copiedBy(panel, () => pickFromRecordMenu(panel, "done", "Copy as JSON"));
  expect(JSON.parse(json)).toMatchObject({ version: 1, name: "shop", args: ["done\nforged"], fields: { user: 1 } });
});

inChromium("dragging on the timeline selects a time range", async (fixtures) => {
  const { page } = fixtures;
  const { panel } = await openApp(fixtures, APP);
  await page.evaluate(() => {
    const { now } = Date;
    const start = now();
    for (const [after, level] of [
      [0, "debug"],
      [55_000, "error"],
      [110_000, "warn"],
    ]) {
      Date.now = () => start + after;
      log[level](level);
    }
    Date.now = now;
  });
  await pickFromMore(panel, "Timeline");
  await expect.poll(() => panel.texts(".lane-names > div")).toEqual(["error 1", "warn 1", "info 0", "debug 1"]);
  await panel.drag(named("Time range"), { x: 0.7, y: 0.5 }, { x: 0.2, y: 0.5 });
  await messages(panel).toEqual(["error"]);
  expect(await panel.texts(".hidden-count")).toEqual(["2 hidden"]);
  await panel.press("Escape", "ArrowRight");
  await messages(panel).toEqual(["debug"]);
  await pickFromMore(panel, "Timeline");
  await messages(panel).toEqual(["debug", "error", "warn"]);
});

eachBrowser("the query filters as it is typed, completes, remembers, and keeps the selection", async (fixtures) => {
  const { page } = fixtures;
  const { panel } = await openApp(fixtures, APP);
  const query = () => expect.poll(() => panel.evaluate((root, css) => root.querySelector(css).value, QUERY));
  await page.evaluate(() => {
    for (let i = 0; i < 5000; i++)
      log.child(i === 2000 ? "cart" : "api").info(i === 2000 ? "the Needle" : `hay ${i}`, { ms: i });
    log.trace("suppressed");
  });
  await panel.fill(QUERY, "ms>4997");
  await messages(panel).toEqual(["hay 4998 {ms: 4998}", "hay 4999 {ms: 4999}"]);
  await expect
    .poll(() => panel.texts(".hidden-count, .status-bar span"))
    .toEqual(expect.arrayContaining(["4,998 hidden", "5,000 records", "1 suppressed"]));
  await panel.press("Enter");
  await panel.type(' "half');
  await expect.poll(() => panel.texts("#query-error")).toEqual(["A closing quote is missing."]);
  await messages(panel).toHaveLength(2);

  await panel.fill(QUERY, "needle log");
  await panel.press("ArrowDown", "Enter");
  await panel.type("car");
  await panel.press("ArrowDown", "Enter");
  await query().toBe("needle logger:shop.cart");
  await messages(panel).toEqual(["the Needle {ms: 2000}"]);
  expect(await panel.texts(`${RECORDS} mark`)).toEqual(["Needle"]);

  await panel.click(await withText(panel, ".message", "Needle"));
  await panel.click(named("Clear the query"));
  await messages(panel).toEqual(expect.arrayContaining(["hay 1999 {ms: 1999}", "hay 2001 {ms: 2001}"]));
  const selection = await panel.evaluate((root, css) => {
    const row = root.querySelector(`${css} [aria-selected=true]`);
    const [list, box] = [root.querySelector(css), row].map((element) => element.getBoundingClientRect());
    return [row.querySelector(".message").textContent, box.top > list.top && box.bottom < list.bottom];
  }, RECORDS);
  expect(selection).toEqual(["the Needle {ms: 2000}", true]);

  await panel.click(QUERY);
  await panel.press("ArrowDown");
  await clickText(panel, "[role=option]", "ms>4997");
  await query().toBe("ms>4997");
});
