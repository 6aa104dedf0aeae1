import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createServer } from "vite";
import { onTestFinished } from "vitest";
import webpack from "webpack";
import WebpackDevServer from "webpack-dev-server";
import { writeFolder } from "../../support/index.js";

const DOCS = await readFile("docs/no-code-change.md", "utf8");
const CONFIGS = Object.fromEntries([...DOCS.matchAll(/```js\n\/\/ (\S+)\n(.*?)```/gs)].map((match) => match.slice(1)));

/** Logs an object and changes it. Only a capture that came first, and read it at the call, shows `step: 1`. */
export const INLINE = `const early = { step: 1 }; console.log("[inline] first", early); early.step = 2;`;
export const FIRST = "[inline] first {step: 1}";

/** An app with the documented configuration files. */
export const writeApp = (files) => writeFolder({ "package.json": '{ "type": "module" }', ...CONFIGS, ...files });

export async function startVite(root, { server, ...config } = {}) {
  const vite = await createServer({
    root,
    logLevel: "silent",
    ...config,
    server: { host: "127.0.0.1", port: 0, forwardConsole: false, ...server },
  });
  onTestFinished(() => vite.close());
  return (await vite.listen()).resolvedUrls.local[0];
}

export async function compilerFor(context, more) {
  // Vitest's own `import` would give the plugin's source, and not the installed package.
  const { default: config } = createRequire(import.meta.url)(join(context, "webpack.config.js"));
  return webpack({ ...config, context, stats: "none", infrastructureLogging: { level: "none" }, ...more });
}

/** As `webpack serve` does, this takes the server's options from the compiler. */
export async function startWebpack(context, more) {
  const compiler = await compilerFor(context, more);
  const local = { host: "127.0.0.1", port: 0, static: join(context, "public"), client: { logging: "none" } };
  const server = new WebpackDevServer({ ...compiler.options.devServer, ...local }, compiler);
  onTestFinished(() => server.stop());
  await server.start();
  return `http://127.0.0.1:${server.server.address().port}/`;
}

/** What the page prints, and its uncaught errors. */
export function listen(page) {
  const printed = [];
  page.on("console", (message) => printed.push(message.text()));
  page.on("pageerror", (error) => printed.push(`uncaught ${error.message}`));
  return printed;
}

/** The logger and the first argument of each record that the page holds, apart from the dev server's own. */
export function recordsOf(page) {
  return page.evaluate(() =>
    (window[Symbol.for("loggrove")]?.backlog ?? [])
      .map(({ name, args }) => `${name} ${args[0]}`)
      .filter((line) => !/^console\.(vite|webpack)/.test(line)),
  );
}
