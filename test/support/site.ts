import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, relative } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { writeFolder } from "./app.js";

export type Files = Record<string, string | RequestListener>;

export interface SiteOptions {
  /** Sent with every response. */
  headers?: Record<string, string>;
  /** Overrides for the bundler, such as `{ format: "iife" }`. */
  esbuild?: BuildOptions;
}

export interface Site {
  /** Such as `http://127.0.0.1:41234`. It is also the URL of the index page. */
  origin: string;
  url(path?: string): string;
  server: Server;
}

const INDEX = `<!doctype html><meta charset="utf-8"><title>Test app</title>`;
const SCRIPT = `<script type="module" src="/app.js"></script>`;
const TYPESCRIPT = /\.tsx?$/;
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".map": "application/json",
};

// Open until the file ends, so that no later test is handed a port whose origin has saved settings.
const servers: Server[] = [];

/**
 * Serves files on an origin of their own. Each `/name.ts` is bundled into `/name.js`, and a function handles its path.
 * Without an `/index.html`, there is one that loads `/app.js`.
 *
 * @example
 * const site = await serve({ "/app.ts": `import { getLogger } from "loggrove"; getLogger("shop").warn("hello");` });
 * await page.goto(site.origin);
 */
export async function serve(files: Files = {}, { headers, esbuild }: SiteOptions = {}): Promise<Site> {
  const bundles = await bundle(files, esbuild);
  const routes: Files = { "/index.html": INDEX + ("/app.js" in bundles ? SCRIPT : ""), ...files, ...bundles };
  const server = createServer((request, response) => {
    const path = new URL(request.url ?? "/", "http://127.0.0.1").pathname.replace(/\/$/, "/index.html");
    const route = routes[path];
    for (const [name, value] of Object.entries(headers ?? {})) response.setHeader(name, value);
    if (typeof route === "function") return route(request, response);
    // A missing icon would put an error of its own in the Console.
    if (route === undefined) return response.writeHead(path === "/favicon.ico" ? 204 : 404).end();
    response.writeHead(200, { "content-type": `${TYPES[extname(path)] ?? "text/plain"}; charset=utf-8` }).end(route);
  });
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, url: (path = "/") => origin + path, server };
}

export function closeSites(): void {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
}

async function bundle(files: Files, options?: BuildOptions): Promise<Record<string, string>> {
  const sources = Object.entries(files).filter((file): file is [string, string] => typeof file[1] === "string");
  const entryPoints = sources.filter(([path]) => TYPESCRIPT.test(path)).map(([path]) => `.${path}`);
  if (!entryPoints.length) return {};
  const folder = await writeFolder(Object.fromEntries(sources));
  const { outputFiles = [] } = await build({
    absWorkingDir: folder,
    entryPoints,
    outbase: ".",
    outdir: ".",
    bundle: true,
    format: "esm",
    jsx: "automatic",
    sourcemap: true,
    write: false,
    logLevel: "silent",
    ...options,
  });
  return Object.fromEntries(
    outputFiles.map(({ path, text }) => [
      `/${relative(folder, path).replaceAll("\\", "/")}`,
      path.endsWith(".map") ? withIgnoreList(text) : text,
    ]),
  );
}

/** esbuild writes no ignore list. Vite and webpack put `node_modules` on it. */
function withIgnoreList(json: string): string {
  const map: { sources: string[] } = JSON.parse(json);
  const ignoreList = map.sources.flatMap((source, index) => (source.includes("node_modules/") ? index : []));
  return JSON.stringify({ ...map, ignoreList });
}
