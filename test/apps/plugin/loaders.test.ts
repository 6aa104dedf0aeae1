import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { writeFolder } from "../../support/index.js";
import { runNode } from "../../support/package.js";
import { build, CART, documented, SHOP } from "./shop.js";
import { STRIP_TYPES } from "./strip-types.js";

const FILES = {
  ...SHOP,
  "webpack.config.js": documented("webpack", { sites: true, strip: "debug" }),
  "src/main.ts": `import { configure } from "loggrove";
    import { explain, poll, total } from "./cart";
    const sites: unknown[] = [];
    configure({ loggers: { "": { level: "trace", handlers: [{ emit: (record: any) => sites.push(record.site) }] } } });
    // Terser gives no mappings inside a function that it has moved to its only use.
    Object.assign(globalThis, { total });
    for (const step of [poll, total, explain]) step();
    console.log(JSON.stringify(sites));`,
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      noUnusedLocals: true,
      sourceMap: true,
      skipLibCheck: true,
      target: "es2022",
      module: "esnext",
      moduleResolution: "bundler",
      types: [],
    },
    files: ["src/main.ts"],
  }),
  "ignores-maps.cjs": STRIP_TYPES,
};

const LOADERS = {
  "ts-loader, which checks the types": { loader: "ts-loader", options: { compiler: "typescript-5" } },
  "babel-loader": { loader: "babel-loader", options: { presets: ["@babel/preset-typescript"] } },
  "a loader that ignores the map before it": { loader: "./ignores-maps.cjs" },
};

const script = (loader) => `
  import webpack from "webpack";
  import config from "./webpack.config.js";
  const module = { rules: [{ test: /\\.ts$/, ...${JSON.stringify(loader)} }] };
  const own = { mode: "production", entry: "./src/main.ts", devtool: "source-map", resolve: { extensions: [".ts", ".js"] } };
  webpack({ ...config, ...own, module }, (error, stats) => {
    if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString());
  });`;

test.each(Object.keys(LOADERS))("with %s, a minified build has its places, and no debug calls", async (name) => {
  const cwd = await writeFolder(FILES);
  const { printed, code, map } = await build(cwd, script(LOADERS[name]));
  expect(printed).toContain("[loggrove] Loggrove stripped 2 log calls at or below debug.");
  expect(JSON.parse((await runNode(["dist/main.js"], cwd)).stdout)).toEqual([
    "poll@/src/cart.ts:11:7",
    "total@/src/cart.ts:13:32",
  ]);
  expect(code).not.toMatch(/details of|a dump/);
  expect(code).not.toContain(cwd);

  const traced = new TraceMap(map);
  const above = code.slice(0, code.indexOf('"here"')).split("\n");
  const { source, ...place } = originalPositionFor(traced, { line: above.length, column: above.at(-1).length });
  expect(place).toMatchObject({ line: 13, column: CART.split("\n")[12].indexOf('"here"') });
  expect(traced.sourcesContent[traced.resolvedSources.indexOf(source)]).toBe(CART);
});
