// Libraries print everything from one line, often behind one prefix, so only the text tells their messages apart.
import { expect } from "vitest";
import { eachBrowser, inChromium, serve } from "../../support/index.js";
import { clickText, MESSAGES, messages, named, pickFromRecordMenu, QUERY, withText } from "../../support/panel.js";
import { mirrorOf, queryOf } from "../../support/saved.js";
import { printedBy } from "../adapters/page.js";
import { published } from "./published.js";

/** Opens a page that has a library but no Loggrove, and captures its console. */
async function capture({ browser, page }, library, app, files = {}) {
  const site = await serve({
    "/index.html": '<!doctype html><body><script src="/library.js"></script><script src="/main.js"></script>',
    "/library.js": published(library),
    "/main.js": `window.firstWarn = console.warn; ${app}`,
    ...files,
  });
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  await clickText(panel, ".empty button", "Capture this page's console");
  await expect.poll(() => page.evaluate(() => console.warn !== firstWarn)).toBe(true);
  return panel;
}

async function mute(page, panel, text) {
  await panel.hover(await withText(panel, MESSAGES, text));
  await panel.click(named("Mute messages like this"));
  await expect.poll(async () => (await mirrorOf(page))?.messages).toHaveLength(1);
  return (await mirrorOf(page)).messages[0];
}

async function hiddenCount(panel) {
  const [text] = await panel.texts(".hidden-count");
  return Number.parseInt(text, 10);
}

/** Checks that the menu's term hides just so many records, and leaves only those on show. */
async function expectHidden(panel, text, count) {
  await panel.fill(QUERY, `"${text}"`);
  await pickFromRecordMenu(panel, text, "Show similar messages");
  const term = (await queryOf(panel)).slice(text.length + 3);
  await pickFromRecordMenu(panel, text, "Hide similar messages");
  expect(await queryOf(panel)).toBe(`"${text}" ${term} -${term}`);
  await panel.fill(QUERY, `-${term}`);
  await expect.poll(() => hiddenCount(panel)).toBe(count);
  await panel.fill(QUERY, term);
  await expect.poll(async () => (await panel.texts(MESSAGES)).every((shown) => shown.includes(text))).toBe(true);
}

const VUE = `
  const Card = { name: "Card", props: { title: { required: true }, price: Number }, render: () => null };
  window.run = () => {
    const app = Vue.createApp({
      render: () => [Vue.h(Card), Vue.h(Card, { title: "Fern", price: "12" }), Vue.h(Vue.resolveComponent("Basket"))],
    });
    app.mount(document.createElement("div"));
    console.log("mounted");
  };`;

eachBrowser("muting Vue's warning about a missing prop leaves its other warnings", async (fixtures) => {
  const { page } = fixtures;
  const panel = await capture(fixtures, "vue/dist/vue.global.js", VUE);
  const others = ["Failed to resolve component: Basket", "Invalid prop: type check failed", "mounted"];
  const containing = (texts) => texts.map((text) => expect.stringContaining(text));
  await page.evaluate(() => run());
  await messages(panel).toEqual(containing(others.toSpliced(1, 0, "Missing required prop")));
  expect(new Set((await panel.texts("[role=row] .site")).slice(0, 3)).size).toBe(1);

  const rule = await mute(page, panel, "Missing required prop");
  expect(rule).toMatchObject({ text: expect.stringContaining("Missing required prop"), level: "warn" });
  await panel.click(named("Clear records"));
  const printed = printedBy(page);
  await page.evaluate(() => run());
  await messages(panel).toEqual(containing(others));
  await expect.poll(() => printed).toEqual(containing(others));
});

const FRAGMENTS = 4;
/** A silent frame of AAC in stereo at 44.1 kHz, which lasts 23 ms. */
const FRAME = Buffer.from("fff15080021ffc210049900219002380", "hex");
const fragmentPaths = Array.from({ length: FRAGMENTS }, (_, i) => `/part${i}.aac`);
const STREAM = {
  "/stream.m3u8": `#EXTM3U\n#EXT-X-TARGETDURATION:1\n${fragmentPaths.map((path) => `#EXTINF:1,\n${path}\n`).join("")}#EXT-X-ENDLIST\n`,
  ...Object.fromEntries(fragmentPaths.map((path) => [path, (_, out) => out.end(Buffer.concat(Array(43).fill(FRAME)))])),
};
const HLS = `window.run = () => {
  const hls = new Hls({ debug: true, enableWorker: false });
  hls.once(Hls.Events.BUFFERED_TO_END, () => setTimeout(() => { hls.destroy(); console.log("played"); }));
  hls.attachMedia(document.body.appendChild(document.createElement("audio")));
  hls.loadSource("/stream.m3u8");
};`;

/** Runs the app, and gives what the real Console got. */
async function printedIn(page, lastWord) {
  const printed = printedBy(page);
  await page.evaluate(() => void run());
  await expect.poll(() => printed).toContain(lastWord);
  return [...printed];
}

// Only in Chromium, which brings its own decoder for AAC.
inChromium("one of hls.js's messages is hidden and muted, and not all behind its prefix", async (fixtures) => {
  const { page } = fixtures;
  const panel = await capture(fixtures, "hls.js/dist/hls.min.js", HLS, STREAM);
  const isLoading = (text) => text.includes("Loading main sn");
  const before = await printedIn(page, "played");
  expect(before.filter(isLoading)).toHaveLength(FRAGMENTS);
  await withText(panel, MESSAGES, "played");
  await expectHidden(panel, "Loading main sn", FRAGMENTS);

  await mute(page, panel, "Loading main sn");
  const after = await printedIn(page, "played");
  expect(after.filter(isLoading)).toEqual([]);
  expect(after.filter((text) => text.includes("Loaded main sn"))).toHaveLength(FRAGMENTS);
  expect(after.filter((text) => text.includes("Buffered main sn"))).toHaveLength(FRAGMENTS);
});

/** Version 11, since Mermaid 13 has no logger. */
const MERMAID = `window.run = async () => {
  // This also puts the present time into the prefix.
  mermaid.initialize({ startOnLoad: false, logLevel: "debug" });
  await mermaid.render("chart", "flowchart LR; cart --> pay --> ship");
  console.log("drawn");
};`;

eachBrowser("one of Mermaid's messages is hidden and muted, whatever time its prefix gives", async (fixtures) => {
  const { page } = fixtures;
  const panel = await capture(fixtures, "mermaid/dist/mermaid.min.js", MERMAID);
  const before = await printedIn(page, "drawn");
  const count = (printed, text) => printed.filter((line) => line.includes(text)).length;
  expect(count(before, "Not a cluster")).toBe(3);
  await withText(panel, MESSAGES, "drawn");
  await expectHidden(panel, "Not a cluster", 3);

  await mute(page, panel, "Not a cluster");
  const after = await printedIn(page, "drawn");
  expect(count(after, "Not a cluster")).toBe(0);
  for (const text of ["Opting in", "Fix XXX", "XYZ createText"]) expect(count(after, text)).toBe(count(before, text));
});
