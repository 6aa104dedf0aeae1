import { execFile } from "node:child_process";
import { readFile, rm } from "node:fs/promises";
import { promisify } from "node:util";
import type { Browser } from "../../../scripts/browsers/types.js";
import { inRoot } from "../../../scripts/build/paths.js";
import { serve } from "../../support/site.js";
import { bundle } from "../bundle.js";
import { openStage, timed } from "../panel/stage.js";
import { atMost, interleave, print } from "../report.js";
import { ISOLATED } from "../runtime.js";
import { writeProject } from "./project.js";

const RECORDS = 10_000;
const BUILDS = {
  "No plugin": "",
  "The plugin": "{}",
  "With sites": '{"sites":true}',
  "With strip": '{"strip":"debug"}',
};

/** `app.ts` as a page's script, with and without the places. */
async function bundleApps(): Promise<Record<string, string>> {
  const { markSource } = await import(inRoot("dist/runtime/tooling/transform.js"));
  const path = inRoot("test/bench/plugin/app.ts");
  const code = await readFile(path, "utf8");
  const marked = await markSource(code, { path, plan: { sites: true, functions: [] }, warn: console.warn });
  const bundled = (contents) =>
    bundle("", { stdin: { contents, loader: "ts", resolveDir: inRoot("test/bench/plugin") } });
  return { without: bundled(code), with: bundled(marked.code) };
}

function compare(what: string, times: Record<string, Record<string, number>>, limit: number): void {
  for (const name of ["without", "with"]) print(`${what}, ${name} sites`, times[name].time, "ns");
  atMost("With over without", times.with.time / times.without.time, limit, "×");
}

export const pluginRows = {
  async sites(browser: Browser) {
    const apps = await bundleApps();
    const disabled = await interleave(7, ["without", "with"], async (name) => {
      const files = { "/index.html": `<script type="module" src="/app.js"></script>`, "/app.js": apps[name] };
      const page = await browser.newPage((await serve(files, { headers: ISOLATED })).origin);
      const time = await page.evaluate("bench.disabled()");
      await page.close();
      return { time };
    });
    compare("A disabled call", disabled, 1.2);

    const recorded = await interleave(5, ["without", "with"], async (name) => {
      const stage = await openStage(browser, apps[name]);
      // The first burst warms the page up.
      await stage.call(`recorded(${RECORDS})`);
      await stage.listed(RECORDS - 1);
      const time = await stage.call(`recorded(${RECORDS})`);
      await stage.listed(2 * RECORDS - 1);
      await stage.close();
      return { time };
    });
    compare("A recorded call", recorded, 0.5);
  },

  async build() {
    const cwd = await writeProject(1000);
    const args = [inRoot("node_modules/vite/bin/vite.js"), "build"];
    const times = await interleave(7, Object.keys(BUILDS), async (name) => {
      const env = { ...process.env, OPTIONS: BUILDS[name] };
      return { time: await timed(() => promisify(execFile)(process.execPath, args, { cwd, env })) };
    }).finally(() => rm(cwd, { recursive: true }));
    for (const name of Object.keys(BUILDS)) print(name, times[name].time, "ms");
    for (const name of Object.keys(BUILDS).slice(1)) {
      atMost(`${name}, over none`, times[name].time / times["No plugin"].time, 1.1, "×");
    }
  },
};
