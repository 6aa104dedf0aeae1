import { expect } from "vitest";
import { eachBrowser, serve } from "../../support/index.js";
import { published } from "../panel/published.js";
import { KEEP_LINES, startVite } from "./page.js";

const CAPTURE = `${KEEP_LINES} import { captureConsole } from "loggrove/adapters"; captureConsole();`;
const PLAYLIST = "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nfirst.aac\n#EXT-X-ENDLIST\n";
const START = `
  Vue.createApp({ props: { amount: { required: true } }, render: () => null }).mount(document.createElement("div"));
  const hls = new Hls({ debug: true });
  hls.attachMedia(document.createElement("video"));
  hls.loadSource("/live.m3u8");`;

async function namesOn(page, url) {
  await page.goto(url);
  await page.waitForFunction(() => window.lines?.some((line) => line.includes("Loading main sn")));
  return page.evaluate(() => [...new Set(lines.map((line) => /^(console\.Vue warn|\S*)/.exec(line)[0]))]);
}

eachBrowser("on a dev server, hls.js's tags are loggers below its package, and Vue's is not", async ({ page }) => {
  const url = await startVite({
    "index.html": '<script type="module" src="/main.js"></script>',
    "capture.js": CAPTURE,
    "main.js": `import "./capture.js"; import Hls from "hls.js"; import * as Vue from "vue"; ${START}`,
    "public/live.m3u8": PLAYLIST,
  });
  const names = await namesOn(page, url);
  const below = ["", ".stream-controller", ".buffer-controller", ".level-controller"];
  expect(names).toEqual(expect.arrayContaining(["console.vue", ...below.map((tag) => `console.hls.js${tag}`)]));
  expect(names.filter((name) => /\.(log|info|warn|debug|Vue)\b/.test(name))).toEqual([]);
});

eachBrowser("from a script tag, they are below the script's name, and Vue keeps its own", async ({ page }) => {
  const scripts = ["capture.js", "vue.global.js", "hls.min.js"].map((file) => `<script src="/${file}"></script>`);
  const files = {
    "/index.html": `<!doctype html>${scripts.join("")}<script>${START}</script>`,
    "/capture.ts": CAPTURE,
    "/vue.global.js": published("vue/dist/vue.global.js"),
    "/hls.min.js": published("hls.js/dist/hls.min.js"),
    "/live.m3u8": PLAYLIST,
  };
  const site = await serve(files, { esbuild: { format: "iife" } });
  const names = await namesOn(page, site.origin);
  const hls = "console.127_0_0_1.hls";
  expect(names).toEqual(expect.arrayContaining(["console.Vue warn", hls, `${hls}.stream-controller`]));
  expect(names.filter((name) => /\.(log|info|warn|debug)\b/.test(name))).toEqual([]);
});
