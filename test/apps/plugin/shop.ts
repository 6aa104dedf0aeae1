// A shop in TypeScript with a Vue and a Svelte component, and the docs' configuration for each bundler.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { runNode } from "../../support/package.js";
import { examplesOf } from "../../unit/docs/examples.js";

export const CART = `import { getLogger } from "loggrove";
import { dump, log as shared } from "./log";

interface Erased {
  sku: string;
}
const log = getLogger(import.meta);
const sku: Erased["sku"] = "fern";

export function poll(): void {
  log.warn("polling");
}
export const total = () => log.warn("total", sku, "here");
export function explain(): void {
  log.debug("details of the cart", dump());
  shared.log("debug", "details of the shop");
}
`;

export const SHOP = {
  "package.json": '{ "name": "shop", "type": "module" }',
  "src/cart.ts": CART,
  "src/log.ts": `import { getLogger } from "loggrove";
export const log = getLogger("shop");
export const dump = () => "a dump";`,
  "src/Badge.vue": `<template>
  <button @click="show()">Badge</button>
</template>
<script setup lang="ts">
import { getLogger } from "loggrove";
const log = getLogger(import.meta);
function show(): void {
  log.debug("details of the badge");
  log.warn("badge");
}
</script>`,
  "src/Banner.svelte": `<script lang="ts">
  import { log } from "./log";
  let count: number = $state(0);
  function show(): void {
    log.warn("banner", ++count);
    console.info("printed");
  }
</script>
<button onclick={() => (show(), log.debug("details of the banner"))}>Banner</button>`,
};

/** The text of a configuration file of docs/build-plugin.md, as JavaScript. */
export function documented(heading, options) {
  const { code } = examplesOf("docs/build-plugin.md").find((example) => example.heading === heading);
  return transformSync(options ? code.replace("loggrove()", `loggrove(${JSON.stringify(options)})`) : code, {
    loader: "ts",
  }).code;
}

/** Runs a script that builds, and gives what it printed with the bundle and its map. */
export async function build(cwd, script) {
  const { stdout, stderr } = await runNode(["--input-type=module", "--eval", script], cwd);
  const [code, map] = await Promise.all(["js", "js.map"].map((end) => readFile(join(cwd, `dist/main.${end}`), "utf8")));
  return { printed: stdout + stderr, code, map };
}
