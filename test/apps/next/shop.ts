// A Next.js app that is set up with the lines of docs/next.md, and the commands that run it.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parse } from "node:path";
import { promisify } from "node:util";
import { expect, inject, onTestFinished } from "vitest";
import { writeFolder } from "../../support/index.js";

const NEXT = createRequire(import.meta.url).resolve("next/dist/bin/next");
const DOCS = readFileSync("docs/next.md", "utf8");

/** Turbopack follows no link out of its root, and the libraries are linked from the checkout. */
export const turbopackRoot = () => parse(inject("appFolder")).root;

/** The block of the docs whose first line names this file. */
export const fromDocs = (file) => DOCS.split(/^```\w*\n/m).find((block) => block.startsWith(`// ${file}`));

/** Its first lines are where an edit goes. */
export const cart = (edit = "") => `"use client";${edit}
import { greet } from "greeter";
import { getLogger } from "loggrove";
import { useEffect } from "react";
import { order } from "../app/actions.js";
import { total } from "../lib/price";

const log = getLogger(import.meta);
function poll(): void {
  log.warn("polling");
}
export default function Cart({ label }: { label: string }) {
  async function buy() {
    log.trace("STRIPPED in the browser");
    log.debug("details");
    log.warn("buying", total());
    console.warn("plain");
    poll();
    greet();
    getLogger("vendor.ads").warn("ad shown");
    log.warn("ordered by", await order());
  }
  useEffect(() => void Object.assign(window, { buy, log, isEdited: ${!!edit} }));
  return <p id="cart">{label}</p>;
}`;

const SOURCES = {
  "package.json": '{ "name": "shop", "type": "module" }',
  "jsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
  "node_modules/greeter/package.json": '{ "name": "greeter", "type": "module", "main": "index.js" }',
  "node_modules/greeter/index.js": 'export const greet = () => console.info("hello");',
  "shout.cjs": 'module.exports = (text) => "export default " + JSON.stringify(text.toUpperCase());',
  "lib/label.txt": "cart",
  "lib/levels.js": `import { defineLevels } from "loggrove"; export const createLog = defineLevels({ verbose: 15 });`,
  "lib/price.js": `
    import { createLog } from "./levels.js";
    export const log = createLog(import.meta);
    export function total() {
      log.trace("STRIPPED on both sides");
      return log.name;
    }`,
  "components/cart.tsx": cart(),
  "app/layout.js": `export default ({ children }) => <html lang="en"><body>{children}</body></html>;`,
  "app/actions.js": `
    "use server";
    import { getLogger } from "loggrove";
    const log = getLogger(import.meta);
    export async function order() {
      log.trace("STRIPPED in an action");
      log.info("ordering");
      return log.name;
    }`,
  "app/title.js": `
    "use cache";
    import { getLogger } from "loggrove";
    import { log as priceLog } from "@/lib/price.js";
    export async function title() {
      priceLog.trace("STRIPPED through an alias");
      getLogger(import.meta).warn("caching");
      return getLogger(import.meta).name;
    }`,
  "app/(shop)/page.js": `
    import { getLogger } from "loggrove";
    import Cart from "../../components/cart.tsx";
    import label from "../../lib/label.txt";
    import { total } from "../../lib/price.js";
    import { title } from "../title.js";
    export default async function Page() {
      getLogger(import.meta).warn("rendering on the server");
      return <main><h1>{[total(), await title()].join()}</h1><Cart label={label} /></main>;
    }`,
  "app/price/route.js": `import { total } from "../../lib/price.js"; export const GET = () => new Response(total());`,
  "instrumentation.js": `import { configure } from "loggrove"; export const register = () => configure("shop.app=info");`,
  "proxy.js": `
    import { NextResponse } from "next/server";
    import { total } from "./lib/price.js";
    export const proxy = () => NextResponse.next({ headers: { "x-logger": total() } });
    export const config = { matcher: "/price" };`,
};

/** The app's own settings, and two more options than the docs show. */
function configuration() {
  const own = `{
    agentRules: false,
    cacheComponents: true,
    partialPrefetching: true,
    productionBrowserSourceMaps: true,
    experimental: { cpus: 1, agentUpgrade: false },
    turbopack: { root: ${JSON.stringify(turbopackRoot())}, rules: { "*.txt": { loaders: ["./shout.cjs"], as: "*.js" } } },
    webpack(config) {
      config.module.rules.push({ test: /\\.txt$/, loader: "./shout.cjs" });
      return config;
    },
  }`;
  return fromDocs("next.config")
    .replace("{};", `${own};`)
    .replace("strip:", 'sites: true, functions: ["createLog"], strip:');
}

export function writeShop(configFile) {
  const start = `
    const cart = { items: 0 };
    console.log("starting", cart);
    cart.items++;
    window.printAsUsual = () => getLogger().addHandler(consoleHandler());`;
  const instrumentation = fromDocs("instrumentation-client.js") + start;
  return writeFolder({ ...SOURCES, [configFile]: configuration(), "instrumentation-client.js": instrumentation });
}

function environment(more = {}) {
  // Vitest's `NODE_ENV` is "test".
  const { NODE_ENV, ...env } = process.env;
  return { ...env, NEXT_TELEMETRY_DISABLED: "1", NO_COLOR: "1", ...more };
}

export function build(cwd, flags = [], env = {}) {
  return promisify(execFile)(process.execPath, [NEXT, "build", ...flags], { cwd, env: environment(env) });
}

/** Runs `next dev` or `next start` until the test ends. */
export async function startServer(cwd, ...command) {
  const args = [NEXT, ...command, "--hostname", "127.0.0.1", "--port", "0"];
  const child = spawn(process.execPath, args, { cwd, env: environment() });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const printed = () => expect.poll(() => output);
  await printed().toContain("Ready in");
  return { origin: output.match(/http:\/\/127\.0\.0\.1:\d+/)[0], printed };
}
