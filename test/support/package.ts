import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import manifest from "../../package.json" with { type: "json" };

/** What an app can import, such as `loggrove/http`. */
export const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => manifest.exports[path].types)
  .map((path) => `loggrove${path.slice(1)}`);
export const WITHOUT_PEERS = ENTRIES.filter((entry) => !["loggrove/otel", "loggrove/playwright"].includes(entry));

/** Rejects unless Node exits by itself, and with 0. */
export const runNode = (args, cwd) => promisify(execFile)(process.execPath, args, { cwd, timeout: 100_000 });

/** With `declaration`, tsc must find a public name for the type of each export. */
export const TYPED_LIBRARY = `
  import { defineLevels, explain, getLogger, lazy, memoryHandler, scoped, inScope, textFormat } from "loggrove";
  export const log = getLogger("shop"), child = log.child("cart"), view = log.with({}), info = log.info;
  export const extended = log.extend({ paid() { this.info("paid"); } }), copy = { ...log }, { extend } = log;
  export const named = defineLevels({ verbose: 15 }), verbose = named("shop");
  export const others = { why: explain("", 10), lazy: lazy(Date), memory: memoryHandler(), format: textFormat() };
  export const wrapped = scoped("-shop", () => 1), decorator = inScope("-shop");
  // @ts-expect-error
  log.loud();`;

export const TYPED_APP = `
  ${WITHOUT_PEERS.map((entry, index) => `export * as entry${index} from "${entry}";`).join("\n")}
  import { captureConsole, logTapeSink, pinoOutput } from "loggrove/adapters";
  import { httpHandler } from "loggrove/http";
  import { withLoggrove } from "loggrove/next";
  import { mountPanel } from "loggrove/panel";
  import { storeHandler } from "loggrove/store";
  import vite from "loggrove/vite";
  import webpack from "loggrove/webpack";
  export const made = [captureConsole(), httpHandler({ url: "/" }), mountPanel(), storeHandler()] as const;
  export const sink = logTapeSink(), output = pinoOutput();
  export const plugins = [vite().name, webpack({ functions: [] }).apply, withLoggrove({ basePath: "/" }).basePath];`;

/** Compiles the files into `out/` with this TypeScript package, and gives what it printed. */
export async function typeErrors(cwd, files, options, typescript = "node_modules/typescript") {
  const compilerOptions = {
    strict: true,
    skipLibCheck: false,
    declaration: true,
    outDir: "out",
    types: [],
    ...options,
  };
  const project = { ...files, "tsconfig.json": JSON.stringify({ compilerOptions, files: Object.keys(files) }) };
  for (const [name, text] of Object.entries(project)) await writeFile(join(cwd, name), text);
  return runNode([join(process.cwd(), typescript, "bin/tsc")], cwd).then(
    ({ stdout }) => stdout,
    (error) => error.stdout || error.message,
  );
}
