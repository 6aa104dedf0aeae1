import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import pino from "pino";
import { expect } from "vitest";
import { eachBrowser, embeddedPanel, inChromium, serve, writeFolder } from "../../support/index.js";
import { clickText, messages, pickFromMore, QUERY } from "../../support/panel.js";
import { noticesOf, PRESETS, presetNames, toastOf } from "../../support/saved.js";
import { seriousFaults } from "../../support/serious-faults.js";

function pinoLog(options, use) {
  const lines = [];
  use(pino({ name: "api", ...options }, { write: (line) => lines.push(line) }));
  return lines.join("");
}

const SERVER = `> shop@1.0.0 start\n${pinoLog({ messageKey: "message" }, (log) => {
  log.info({ order: 9007199254740993n }, "paid");
  log.error({ err: new Error("no rows", { cause: new RangeError("no socket") }) }, "failed");
})}`;
const AMBIGUOUS = pinoLog({ messageKey: "message", base: {}, timestamp: false }, (log) => log.info("which"));
const LARGE = pinoLog({}, (log) => log.info("again")).repeat(10_000);

const files = async () => {
  const folder = await writeFolder({
    "server.log.gz": gzipSync(SERVER),
    "ambiguous.log": AMBIGUOUS,
    "large.log.gz": Buffer.concat(Array(200).fill(gzipSync(LARGE))),
    "presets.json": '// For the team\n{ "version": 1, "presets": [{ "name": "Quiet", "settings": {} }] }',
  });
  return (name) => `${folder}/${name}`;
};

/** Firefox cannot be given a drag from outside, so there the events are made in the panel. */
async function drop({ browser }, panel, path, whileHeld) {
  if (browser.name === "chromium") return panel.drop(".body", [path], whileHeld);
  const send = (root, type, name, base64) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.fromBase64(base64)], name));
    root.querySelector(".body").dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
  };
  await panel.evaluate(send, "dragenter", basename(path), "");
  await whileHeld?.();
  await panel.evaluate(send, "drop", basename(path), await readFile(path, "base64"));
}

eachBrowser("other loggers' files and presets are dropped on an empty panel", async (fixtures) => {
  const { browser, page } = fixtures;
  const path = await files();
  await page.goto((await serve()).origin);
  const { panel } = await browser.openPanel(page);
  const column = (name) => expect.poll(() => panel.texts(`[role=row] .${name}`));
  const notices = () => expect.poll(() => noticesOf(panel));
  const expectAccessible = async () => {
    if (browser.name === "chromium") expect(await seriousFaults(panel)).toEqual([]);
  };
  await panel.waitFor(".empty h2");

  await drop(fixtures, panel, path("server.log.gz"), () => panel.waitFor(".drop-target").then(expectAccessible));
  await notices().toContain("Showing server.log.gz. It has 2 records from pino, and 1 other line.");
  await column("level").toEqual(["text", "info", "error"]);
  await column("time").toEqual(["", expect.stringMatching(/^\d\d:/), expect.stringMatching(/^\d\d:/)]);
  await messages(panel).toEqual([
    "> shop@1.0.0 start",
    expect.stringMatching(/^paid {order: 9007199254740993n, pid: /),
    expect.stringMatching(/^failed {err: Error: no rows, pid: /),
  ]);
  expect(await panel.texts(".drop-target")).toEqual([]);
  await clickText(panel, ".message", "failed");
  await expect.poll(() => panel.texts(".details summary")).toContain("cause: RangeError: no socket");
  expect(await panel.texts(".details .stack")).toEqual(Array(2).fill(expect.stringContaining("open-logs.test.ts")));

  // While a large log is read, the one on show still answers, and it stays after a cancel.
  await drop(fixtures, panel, path("large.log.gz"));
  await panel.waitFor((root) => root.querySelector(".opening progress")?.value > 0);
  await panel.fill(QUERY, "paid");
  await column("level").toEqual(["info"]);
  await clickText(panel, ".opening button", "Cancel");
  await expect.poll(() => panel.texts(".opening")).toEqual([]);
  expect([await noticesOf(panel), await toastOf(panel)]).toEqual([expect.stringContaining("server.log.gz"), ""]);
  await panel.fill(QUERY, "");

  await drop(fixtures, panel, path("ambiguous.log"));
  await notices().toContain("Its level numbers are ambiguous, and are shown as numbers.");
  await column("level").toEqual(["30"]);
  await column("time").toEqual([""]);
  await pickFromMore(panel, "Timeline");
  await panel.waitFor(".no-timeline");
  await expectAccessible();
  await clickText(panel, ".notice .link", "Read as pino (30 is info)");
  await column("level").toEqual(["info"]);

  await clickText(panel, ".notice .link", "Back to live records");
  await drop(fixtures, panel, path("presets.json"));
  await expect.poll(() => toastOf(panel)).toContain("Imported 1 preset.");
  await panel.click(PRESETS);
  await clickText(panel, ".menu button", "manage presets");
  await expect.poll(() => presetNames(panel)).toEqual(["Quiet"]);
});

inChromium("a file that is dropped on the embedded panel does not reach the app", async ({ page }) => {
  const path = await files();
  const site = await serve({
    "/app.ts": `import { mountPanel } from "loggrove/panel";
      window.heard = [];
      for (const type of ["dragenter", "dragover", "dragleave", "drop"]) {
        const hear = (event) => { heard.push(type); event.preventDefault(); };
        document.addEventListener(type, hear, true);
        addEventListener(type, hear);
      }
      mountPanel();
      // The panel is on the page from here on, also before its first frame.
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([], "early.log"));
      const early = new DragEvent("dragleave", { dataTransfer, bubbles: true, cancelable: true, composed: true });
      document.querySelector("loggrove-panel").shadowRoot.querySelector(".body").dispatchEvent(early);`,
  });
  await page.goto(site.origin);
  const panel = await embeddedPanel(page);
  await panel.waitFor(".body");
  await panel.drop(".body", [path("server.log.gz"), path("ambiguous.log")]);
  await expect.poll(() => toastOf(panel)).toContain("Drop one file at a time.");

  // The file is let go just as it crosses from one element to the next, which the window does not hear of.
  const log = { items: [], files: [path("server.log.gz")], dragOperationsMask: 1 };
  const [toolbar, body] = await panel.evaluate((root) =>
    [".toolbar", ".body"]
      .map((css) => root.querySelector(css).getBoundingClientRect())
      .map(({ x, y }) => ({ x: x + 5, y: y + 5 })),
  );
  await page.mouse.dragEnter(toolbar, log);
  await page.mouse.drop(body, log);
  await messages(panel).toHaveLength(3);
  expect([await page.evaluate(() => heard), page.url()]).toEqual([[], site.url("/")]);

  // The app still gets what is dropped on the app.
  const data = { items: [], files: [path("ambiguous.log")], dragOperationsMask: 1 };
  await page.mouse.dragEnter({ x: 20, y: 20 }, data);
  await page.mouse.drop({ x: 20, y: 20 }, data);
  await expect.poll(() => page.evaluate(() => heard)).toContain("drop");
  expect(await noticesOf(panel)).toContain("server.log.gz");
});
