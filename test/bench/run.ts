import { cpus, loadavg, totalmem } from "node:os";
import { launchBrowser } from "../../scripts/browsers/launch.js";
import { inRoot } from "../../scripts/build/paths.js";
import { closeSites } from "../support/site.js";
import { callRows } from "./panel/call-rows.js";
import { panelRows } from "./panel/rows.js";
import { pluginRows } from "./plugin/rows.js";
import { runtimeRows } from "./runtime.js";

const rows = Object.entries({ runtime: runtimeRows, calls: callRows, panel: panelRows, plugin: pluginRows }).flatMap(
  ([group, members]) => Object.entries(members).map(([name, run]) => ({ group, name, run })),
);
const choices = [...new Set(rows.flatMap(({ group, name }) => [group, name]))];
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !choices.includes(name));
if (unknown) {
  console.error(`"${unknown}" is not a benchmark. The choices are ${choices.join(", ")}.`);
  process.exit(1);
}

const browser = await launchBrowser("chromium", { extension: inRoot("dist/extension"), throttling: true });
try {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`${await browser.puppeteer.version()}, ${cpus().length} × ${cpus()[0].model}, ${memory}`);
  for (const { group, name, run } of rows) {
    if (asked.length && !asked.includes(group) && !asked.includes(name)) continue;
    console.log(`\n${name} (load average ${loadavg()[0].toFixed(1)})`);
    await run(browser);
  }
} finally {
  await browser.close();
  closeSites();
}
