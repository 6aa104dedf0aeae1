import { cpus, loadavg, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { launchBrowser } from "../../scripts/browsers/launch.js";
import { inRoot } from "../../scripts/build/paths.js";
import { closeSites } from "../support/site.js";
import { callRows } from "./panel/call-rows.js";
import { longRows } from "./panel/long-rows.js";
import { panelRows } from "./panel/rows.js";
import { pluginRows } from "./plugin/rows.js";
import { runtimeRows } from "./runtime.js";

const GROUPS = { runtime: runtimeRows, calls: callRows, panel: panelRows, plugin: pluginRows, long: longRows };
const rows = Object.entries(GROUPS).flatMap(([group, members]) =>
  Object.entries(members).map(([name, run]) => ({ group, name, run })),
);
const choices = [...new Set(rows.flatMap(({ group, name }) => [group, name]))];
const { values, positionals } = parseArgs({ options: { firefox: { type: "boolean" } }, allowPositionals: true });
const usual = values.firefox ? ["runtime"] : ["runtime", "calls", "panel", "plugin"];
const asked = positionals.length ? positionals : usual;
const unknown = asked.find((name) => !choices.includes(name));
if (unknown) {
  console.error(`"${unknown}" is not a benchmark. The choices are ${choices.join(", ")}.`);
  process.exit(1);
}

const chosen = rows.filter(({ group, name }) => asked.includes(group) || asked.includes(name));
if (values.firefox && chosen.some(({ group }) => group !== "runtime")) {
  console.error("Only the group runtime runs in Firefox.");
  process.exit(1);
}

const browser = await launchBrowser(values.firefox ? "firefox" : "chromium", {
  extension: inRoot("dist/extension"),
  throttling: true,
});
try {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`${await browser.puppeteer.version()}, ${cpus().length} × ${cpus()[0].model}, ${memory}`);
  for (const { name, run } of chosen) {
    console.log(`\n${name} (load average ${loadavg()[0].toFixed(1)})`);
    await run(browser);
  }
} finally {
  await browser.close();
  closeSites();
}
