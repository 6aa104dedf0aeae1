import { readFileSync } from "node:fs";
import { normalize } from "node:path";
import { DIST_FOLDER } from "./dist-folder.js";
import { PAGE_FOLDER, pageMiddleware, scriptUrl } from "./inject/middleware.js";
import { withScripts } from "./inject/script-tags.js";
import type { Plan } from "./options.js";

type SetUpMiddlewares = (middlewares: { name?: string }[], server: unknown) => unknown[];
type Source = { source(): string | Buffer };

/** What `capture` and `panel` use of webpack's compiler. */
export interface PageCompiler {
  context: string;
  options: {
    externalsPresets: { web?: boolean };
    output: { chunkLoading?: unknown };
    devServer?: false | { setupMiddlewares?: SetUpMiddlewares };
  };
  hooks: {
    afterEnvironment: { tap(name: string, listener: () => void): void };
    finishMake: { tap(options: object, listener: (compilation: Compilation) => void): void };
    thisCompilation: { tap(name: string, listener: (compilation: Compilation) => void): void };
  };
  webpack: {
    EntryPlugin: new (context: string, entry: string, options: object) => { apply(compiler: unknown): void };
    Compilation: { PROCESS_ASSETS_STAGE_OPTIMIZE_TRANSFER: number };
    sources: { RawSource: new (content: Buffer) => Source };
  };
}

interface Entry {
  dependencies: { request: string }[];
}

interface Compilation {
  globalEntry: Entry;
  entries: Map<string, Entry>;
  moduleGraph: { getModule(dependency: object): { type: string } | null };
  chunks: Iterable<{ files: Iterable<string> }>;
  hooks: { processAssets: { tap(options: object, listener: (assets: Record<string, Source>) => void): void } };
  emitAsset(name: string, source: Source, info: object): void;
  updateAsset(name: string, source: Source): void;
}

const CAPTURE_SCRIPT = "capture.script.js";
const OUTPUT_FOLDER = "loggrove/";

/** `capture` and `panel`. Both go before every entry. The capture also goes before a page's other scripts, if it can. */
export function addToPages(compiler: PageCompiler, { capture, panel }: Plan): void {
  // By then, webpack has worked out what the target means.
  compiler.hooks.afterEnvironment.tap("loggrove", () => {
    const { externalsPresets, output } = compiler.options;
    if (!externalsPresets.web || output.chunkLoading === "import-scripts") return;
    const names = [...(capture ? ["capture"] : []), ...(panel ? ["panel-button"] : [])];
    addToEntries(
      compiler,
      names.map((name) => normalize(`${DIST_FOLDER}${PAGE_FOLDER}${name}.js`)),
    );
    if (!capture) return;
    addToBuiltPages(compiler);
    addToServedPages(compiler);
  });
}

function addToEntries(compiler: PageCompiler, modules: string[]): void {
  // An entry without a name joins all the others.
  for (const module of modules) {
    new compiler.webpack.EntryPlugin(compiler.context, module, { name: undefined }).apply(compiler);
  }
  // Last, since webpack makes entries of an HTML entry's scripts in this hook too.
  compiler.hooks.finishMake.tap({ name: "loggrove", stage: Infinity }, ({ globalEntry, entries, moduleGraph }) => {
    const ours = globalEntry.dependencies.filter(({ request }) => modules.includes(request));
    globalEntry.dependencies = globalEntry.dependencies.filter((dependency) => !ours.includes(dependency));
    const has = ({ dependencies }: Entry, type: string): boolean =>
      dependencies.some((dependency) => moduleGraph.getModule(dependency)?.type.startsWith(type));
    const all = [...entries.values()];
    // An HTML entry must get no code, whose file would clash with that of the page's own script.
    const takers = all.some((entry) => has(entry, "html"))
      ? all.filter((entry) => has(entry, "javascript"))
      : [globalEntry];
    for (const { dependencies } of takers) dependencies.unshift(...ours);
  });
}

function addToBuiltPages({ hooks, webpack }: PageCompiler): void {
  const { RawSource } = webpack.sources;
  const files = [CAPTURE_SCRIPT, `${CAPTURE_SCRIPT}.map`].map(
    (name) => [OUTPUT_FOLDER + name, new RawSource(readFileSync(DIST_FOLDER + PAGE_FOLDER + name))] as const,
  );
  // After webpack has filled in its own pages, and before any are compressed.
  const options = { name: "loggrove", stage: webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_TRANSFER - 1 };
  hooks.thisCompilation.tap("loggrove", (compilation) => {
    compilation.hooks.processAssets.tap(options, (assets) => {
      const bundles = [...compilation.chunks].flatMap((chunk) => [...chunk.files]);
      for (const [name, asset] of Object.entries(assets)) {
        if (!/\.html?(\?|$)/.test(name)) continue;
        const html = asset.source().toString();
        const publicPath = publicPathIn(html, bundles);
        if (publicPath === undefined) continue;
        const edited = withScripts(html, [publicPath + OUTPUT_FOLDER + CAPTURE_SCRIPT]);
        compilation.updateAsset(name, new RawSource(Buffer.from(edited)));
        for (const [file, source] of files) compilation.emitAsset(file, source, { development: true });
      }
    });
  });
}

/** How a page reaches the output folder, as its tag for a bundle shows. A page without one is not the app's. */
function publicPathIn(html: string, bundles: string[]): string | undefined {
  // The longest first, since `main.js` also ends the URL of `admin/main.js`.
  const files = bundles.map((file) => file.replace(/\?.*/, "")).sort((one, other) => other.length - one.length);
  for (const [, url = ""] of html.matchAll(/<script\s[^>]*?\bsrc=["']?([^"'\s>?]+)/gi)) {
    const file = files.find((name) => `/${url}`.endsWith(`/${name}`));
    if (file) return url.slice(0, -file.length);
  }
}

/** For static and proxied pages. Where there is no `devServer`, adding one could make webpack start a second server. */
function addToServedPages({ options: { devServer } }: PageCompiler): void {
  if (!devServer) return;
  const { setupMiddlewares } = devServer;
  devServer.setupMiddlewares = (middlewares, server) => {
    const ours = { name: "loggrove", middleware: pageMiddleware([scriptUrl("/", "capture")]) };
    // After the server's checks of the host, and its compression.
    const place = middlewares.findIndex(({ name }) => name === "webpack-dev-middleware");
    middlewares.splice(Math.max(place, 0), 0, ours);
    return setupMiddlewares ? setupMiddlewares(middlewares, server) : middlewares;
  };
}
