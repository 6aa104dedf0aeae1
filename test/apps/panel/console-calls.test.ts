import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { eachBrowser, inChromium, serve, writeFolder } from "../../support/index.js";
import { clickText, copiedBy, named, pickFromMore, pickFromRecordMenu, QUERY } from "../../support/panel.js";
import { importLog, mirrorOf } from "../../support/saved.js";
import { seriousFaults } from "../../support/serious-faults.js";
import { KEEP_LINES } from "../adapters/page.js";

const CAPTURE = `${KEEP_LINES} import { captureConsole } from "loggrove/adapters"; window.undo = captureConsole();`;

/** Each row's message, indented as it is drawn, and its marks. */
function outline(panel) {
  const read = (root) =>
    [...root.querySelectorAll(".record:not(.marker)")].map((row) => {
      const message = row.querySelector(".message");
      const depth = Math.round(Number.parseFloat(getComputedStyle(message).paddingLeft) / 13);
      const marks = [...row.querySelectorAll(".call-mark")].map((mark) => ` (${mark.textContent})`);
      return "  ".repeat(depth) + message.textContent + marks.join("");
    });
  return expect.poll(() => panel.evaluate(read));
}

function tables(panel) {
  const read = (root) =>
    [...root.querySelectorAll(".call-table table")].map((table) =>
      [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent).join("|")),
    );
  return expect.poll(() => panel.evaluate(read));
}

async function open({ browser, page }, site) {
  await page.goto(site.origin);
  const devtools = await browser.openPanel(page);
  await devtools.dock("bottom", 600);
  await devtools.panel.waitFor(named("Level of root"));
  return devtools.panel;
}

/** Exports the records and opens the file. Only Chromium's driver can. */
async function exportAndImport(panel) {
  const { text } = await panel.download(() => pickFromMore(panel, "Export as JSON"));
  await importLog(panel, `${await writeFolder({ "calls.jsonl": text })}/calls.jsonl`);
  await panel.waitFor((root) => root.querySelector(".origin").textContent === "calls.jsonl");
}

const GROUPS = {
  "/app.ts": `${CAPTURE}
    if (window !== top) { console.group("framed"); console.log("in the frame"); }
    else if (location.search) console.log("next page");
    else {
      console.group("checkout");
      loggrove.getLogger("shop").warn("own call");
      console.groupCollapsed("payment");
      console.log("card sent");
      console.error("declined");
      console.groupEnd();
      loggrove.silence("console", () => console.groupCollapsed("muted"));
      console.log("under a muted header");
      console.groupEnd();
      console.groupEnd();
      console.log("outside");
    }`,
  "/worker.ts": `import { captureConsole } from "loggrove/adapters";
    import { connectWorker } from "loggrove/worker";
    connectWorker();
    captureConsole();
    console.groupCollapsed("job");
    console.log("step");`,
};

eachBrowser(
  "groups nest and fold, in each frame and worker by themselves, and hide nothing unmarked",
  async (fixtures) => {
    const { browser, page } = fixtures;
    const site = await serve(GROUPS);
    const panel = await open(fixtures, site);
    const payment = "  payment (1 error) (2 records)";
    const start = ["checkout", "  own call", payment, "  under a muted header", "outside"];
    const unfolded = start.toSpliced(2, 1, "  payment", "    card sent", "    declined");
    const folded = ["checkout (1 error) (5 records)", "outside"];
    await outline(panel).toEqual(start);
    if (browser.name === "chromium") expect(await seriousFaults(panel)).toEqual([]);

    await clickText(panel, ".message", "payment");
    await outline(panel).toEqual(unfolded);
    await panel.press("ArrowDown", "ArrowLeft", "ArrowLeft");
    await outline(panel).toEqual(start);
    await panel.press("ArrowLeft", "ArrowLeft");
    await outline(panel).toEqual(folded);
    expect(await copiedBy(panel, () => panel.press("Control+a", "Control+c"))).toContain("     declined");
    await panel.press("Home", "ArrowRight");
    await outline(panel).toEqual(start);
    await panel.press("ArrowLeft", "e");
    await outline(panel).toEqual(unfolded);
    expect(await panel.texts("[aria-selected=true] > .message")).toEqual(["declined"]);
    await panel.click(".fold");

    for (const [query, expected] of [
      ["card", ["card sent"]],
      ["checkout | card", ["checkout", "  card sent"]],
      ["level:error", ["declined"]],
      ["-outside", folded.slice(0, 1)],
      ["-nothing", folded],
    ]) {
      await panel.fill(QUERY, query);
      await outline(panel).toEqual(expected);
    }

    // Nobody closes these three groups.
    await page.evaluate(() => {
      console.group("unclosed");
      new Worker("/worker.js", { type: "module", name: "w" });
    });
    const all = [...folded, "unclosed", "wjob (1 record)"];
    await outline(panel).toEqual(all);
    await page.evaluate(
      () => void document.body.append(Object.assign(document.createElement("iframe"), { src: "/", name: "f" })),
    );
    all.push("fframed", "  fin the frame");
    await outline(panel).toEqual(all);
    await page.evaluate(() => console.log("still inside"));
    all.push("  still inside");
    await outline(panel).toEqual(all);
    await page.goto(site.url("/?next"));
    all.push("next page");
    await outline(panel).toEqual(all);

    await page.evaluate(() => {
      loggrove.silence("console", () => console.group("rewound"));
      console.log("taken in");
    });
    await outline(panel).toEqual([...all, "taken in"]);
    await pickFromRecordMenu(panel, "taken in", "Show suppressed calls before this");
    all.push("rewound", "  taken in");
    await outline(panel).toEqual(all);

    if (browser.name !== "chromium") return;
    await exportAndImport(panel);
    await outline(panel).toEqual([...start, ...all.slice(2)]);
  },
);

const TABLES = `${CAPTURE}
loggrove.redact({ keys: ["token"] });
function pay() {
  console.trace("paying");
}
window.run = function checkout() {
  const plants = [{ name: "fern", price: 12, token: "s3cret", id: 1 }, { name: "aloe", price: 9, id: 2 }];
  console.table(plants, ["price", "name", "token"]);
  console.table(new Map([["a", 1]]));
  pay();
};
window.large = () => console.table(Array.from({ length: 1200 }, (_, i) => Array(25).fill(i)));`;

eachBrowser("a table has its chosen columns and a trace its stack, without a click", async (fixtures) => {
  const { browser, page } = fixtures;
  const panel = await open(fixtures, await serve({ "/app.ts": TABLES }));
  await page.evaluate(() => run());
  const [head, fern, aloe] = ["(index)|price|name|token", '0|12|"fern"|"[redacted]"', '1|9|"aloe"|'];
  const map = ["(key)|(value)", '"a"|1'];
  const lines = ["Table of 2 rows: price, name, token", "Table of 1 row: (value)", "paying"];
  const frames = () => expect.poll(async () => (await panel.texts(".stack .leaf")).slice(0, 2));
  const lineOf = (code) => TABLES.split("\n").findIndex((line) => line.includes(code)) + 1;
  await outline(panel).toEqual(lines);
  await tables(panel).toEqual([[head, fern, aloe], map]);
  await frames().toEqual([`at pay app.ts:${lineOf("console.trace")}`, `at checkout app.ts:${lineOf("pay();")}`]);
  await clickText(panel, "th button", "price");
  await tables(panel).toEqual([[head, aloe, fern], map]);
  await panel.click(".call-more");
  await expect.poll(() => panel.texts(".details summary")).toEqual([expect.stringMatching(/^\[\{name: "fern"/)]);
  if (browser.name === "chromium") expect(await seriousFaults(panel)).toEqual([]);

  if (browser.name === "chromium") {
    await exportAndImport(panel);
    await tables(panel).toEqual([[head, fern, aloe], map]);
    await frames().toEqual([expect.stringMatching(/^at pay /), expect.stringMatching(/^at checkout /)]);
    await clickText(panel, "button", "Back to");
  }

  await panel.click(named("Clear records"));
  await page.evaluate(() => large());
  await expect.poll(() => panel.texts(".call-cut")).toEqual(["… 201 more rows and 5 more columns cut"]);
  await tables(panel).toMatchObject([{ length: 21 }]);
  await clickText(panel, ".call-more", "Show 100 of 979 more rows");
  await tables(panel).toMatchObject([{ length: 121 }]);
});

inChromium("the first release's capture has flat groups, and a record's details say why", async (fixtures) => {
  const site = await serve({
    "/index.html": '<script src="/runtime.js"></script><script src="/page.js"></script>',
    "/runtime.js": readFileSync(new URL("../../fixtures/format-1/runtime.js", import.meta.url), "utf8"),
    "/page.js": 'loggrove.captureConsole(); console.group("old"); console.log("flat");',
  });
  const panel = await open(fixtures, site);
  await outline(panel).toEqual(["old", "flat"]);
  await clickText(panel, ".message", "old");
  await expect
    .poll(() => panel.texts(".record-facts"))
    .toContainEqual(expect.stringContaining("too old to show console groups"));
});

const REACT = {
  "/capture.ts": CAPTURE,
  "/devtools.ts": `import { initialize } from "react-devtools-core/backend"; initialize();`,
  "/shop.tsx": `import { StrictMode } from "react";
    import { flushSync } from "react-dom";
    import { createRoot } from "react-dom/client";
    function Cart() {
      console.log("[%s] has %d items", "cart", 2);
      console.info("%c[price] is %o", "font-style: italic", { cents: 5 });
      console.warn("[stock] low");
      loggrove.getLogger("own").warn("logged");
      return null;
    }
    window.render = () => flushSync(() => createRoot(document.createElement("div")).render(<StrictMode><Cart /></StrictMode>));`,
};
const RENDERED = ["[cart] has 2 items", "[price] is {cents: 5}", "[stock] low", "logged"];

for (const order of [["devtools", "capture"], ["capture", "devtools"], ["capture"]]) {
  const declare = order.includes("devtools") ? eachBrowser : inChromium;
  declare(`with ${order.join(" before ")}, StrictMode's repeats are the first calls again`, async (fixtures) => {
    const { browser, page } = fixtures;
    const scripts = [...order, "shop"].map((name) => `<script src="/${name}.js"></script>`).join("");
    const site = await serve({ ...REACT, "/index.html": `<!doctype html>${scripts}` }, { esbuild: { format: "iife" } });
    const panel = await open(fixtures, site);
    const printed = [];
    // Firefox also reports the time stamps that React leaves for a profiler.
    page.on("console", (message) => message.type() === "timeStamp" || printed.push(message.text()));
    const render = async () => {
      await panel.click(named("Clear records"));
      await page.evaluate(() => {
        console.log("begin");
        render();
        console.log("end");
      });
      await expect.poll(() => printed).toContain("end");
      const all = printed.splice(0);
      return all.slice(all.indexOf("begin"));
    };
    // React by itself gives no sign that a render is the second.
    const mark = order.includes("devtools") ? " (repeat)" : "";
    const expectTwice = (texts) =>
      outline(panel).toEqual(["begin", ...texts, ...texts.map((text) => text + mark), "end"]);

    const captured = await render();
    // In Firefox, React DevTools adds an error with the component stack to this warning, which an earlier capture gets.
    const hasStack = mark && order[0] === "capture" && browser.name === "firefox";
    await expectTwice(hasStack ? RENDERED.with(2, "[stock] low Stack") : RENDERED);
    const loggers = (await panel.texts(".record .logger")).slice(1, -1);
    expect([loggers.slice(4), new Set(loggers).size]).toEqual([loggers.slice(0, 4), 4]);
    if (mark) {
      const colours = await panel.evaluate((root) =>
        [...root.querySelectorAll(".record > .message")].map(
          (cell) => getComputedStyle(cell.lastElementChild ?? cell).color,
        ),
      );
      expect(new Set(colours.slice(5, 9)).size).toBe(1);
      expect(colours.slice(0, 5)).not.toContain(colours[5]);
      if (browser.name === "chromium") expect(await seriousFaults(panel)).toEqual([]);
    }

    await pickFromRecordMenu(panel, "has 2 items", "Mute this line");
    await pickFromRecordMenu(panel, "[stock] low", "Mute messages like this");
    await pickFromRecordMenu(panel, "[price]", "Mute messages like this");
    await expect.poll(async () => (await mirrorOf(page))?.messages?.length).toBe(2);
    expect((await render()).join()).not.toMatch(/items|stock|price/);
    await outline(panel).toEqual(mark ? ["begin", "logged", `logged${mark}`, "end"] : ["begin", "2logged", "end"]);

    await page.evaluate(() => undo());
    expect(await render()).toEqual(captured);
  });
}
