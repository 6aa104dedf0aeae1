import { expect } from "vitest";
import { inChromium, serve } from "../../support/index.js";
import { clickText, named } from "../../support/panel.js";
import { mirrorOf } from "../../support/saved.js";
import { published } from "./published.js";

const FRAGMENTS = 12;
/** A second of silent MP3. */
const SECOND = Buffer.concat(Array(38).fill(Buffer.concat([Buffer.from([0xff, 0xfb, 0x90, 0x64])], 417)));
const paths = Array.from({ length: FRAGMENTS }, (_, i) => `/second${i}.mp3`);

const SITE = {
  "/index.html": '<!doctype html><body><script src="/hls.js"></script><script src="/main.js"></script>',
  "/hls.js": published("hls.js/dist/hls.min.js"),
  "/main.js": `window.firstLog = console.log;
    window.play = () => new Promise((resolve) => {
      const hls = new Hls({ debug: true, enableWorker: false });
      hls.once(Hls.Events.BUFFERED_TO_END, () => setTimeout(() => resolve(hls.destroy(), console.log("played"))));
      hls.attachMedia(document.createElement("audio"));
      hls.loadSource("/list.m3u8");
    });`,
  "/list.m3u8": `#EXTM3U\n#EXT-X-TARGETDURATION:1\n${paths.map((path) => `#EXTINF:1,\n${path}\n`).join("")}#EXT-X-ENDLIST\n`,
  ...Object.fromEntries(paths.map((path) => [path, (_, response) => response.end(SECOND)])),
};

inChromium("Patterns has a row for each of hls.js's messages, and five clicks mute just five", async (fixtures) => {
  const { browser, page } = fixtures;
  await page.goto((await serve(SITE)).origin);
  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  await devtools.dock("bottom", 600);
  await clickText(panel, ".empty button", "Capture this page's console");
  await expect.poll(() => page.evaluate(() => console.log !== firstLog)).toBe(true);
  await clickText(panel, ".main-toolbar button", "Patterns");

  /** The rows that have a record for each fragment, after one more play. */
  const noisyRows = async () => {
    await page.evaluate(() => play());
    await expect.poll(() => panel.texts(`${named("Records")} .message`)).toContain("played");
    await panel.click(named("Close Patterns"));
    await clickText(panel, ".main-toolbar button", "Patterns");
    await panel.waitFor(".pattern");
    const [counts, shapes] = [await panel.texts(".pattern .count"), await panel.texts(".pattern .text")];
    return shapes.filter((_, i) => Number(counts[i]) >= FRAGMENTS - 1);
  };
  const noisy = await noisyRows();
  for (const words of ["Loading main sn: *", "Loaded main sn: *", "Parsed main sn: *", "PARSING->PARSED"]) {
    expect(noisy.filter((shape) => shape.includes(words))).toHaveLength(1);
  }

  for (let place = 1; place <= 5; place++) await panel.click(`.pattern:nth-child(${place}) .mute`);
  await expect.poll(async () => (await mirrorOf(page))?.messages.map(({ text }) => text)).toEqual(noisy.slice(0, 5));
  await panel.click(named("Clear records"));
  await panel.waitFor(`${named("Patterns")} .nothing`);
  expect((await noisyRows()).sort()).toEqual(noisy.slice(5).sort());
});
