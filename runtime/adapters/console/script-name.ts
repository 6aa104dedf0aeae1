import { parseFrame } from "../../common/stack-frame.js";

const SOURCE_FILE = /\.([cm]?ts|[jt]sx|vue|svelte|astro)$/;
/** What a bundler appends to a file's name. A library's own chunk gets a second one when it is bundled again. */
const HASH = /[.-]([\da-f]{8,}|(?=.*[A-Z\d])(?![A-Z]?[a-z]+\d?$)[\w-]{8})(\.chunk)?$/;
const INNER_HASH = /-(?=.*[A-Z])[A-Z2-7]{8}$/;
/** Nuxt and SvelteKit name a chunk by its hash alone. */
const HASHED_CHUNK = /\/(_nuxt|_app\/immutable\/chunks)\/[\w-]{8}\.js$/;
/** So does Turbopack. In development it puts a path before the hash, which changes with the chunk's modules. */
const TURBOPACK_CHUNK = /\/_next\/static\/.*(\/\d[\da-z_~.-]{12}|\._)\.js$/;
/** In development React repeats the server's console in the browser, from frames that name the server's chunks. */
const REPLAYED_FROM_SERVER = /^about:\/\/React\//;
const REMEMBERED_FRAMES = 1000;

export interface ScriptName {
  name: string;
  /** Whether it is a bundle's host and file, which say less than a package or a module does. */
  isBundle: boolean;
}

/** `scriptName`, remembering its answers, since a page logs from the same few places again and again. */
export function scriptNames(): typeof scriptName {
  const known = new Map<string | undefined, ScriptName>();
  return (frame) => {
    let script = known.get(frame);
    if (!script) {
      if (known.size >= REMEMBERED_FRAMES) known.clear();
      script = scriptName(frame);
      known.set(frame, script);
    }
    return script;
  };
}

/** The package or module that a stack frame is in, where its URL tells. Otherwise the script's host and file. */
export function scriptName(frame: string | undefined): ScriptName {
  const url = parseFrame(frame ?? "")?.url ?? "";
  if (REPLAYED_FROM_SERVER.test(url)) return { name: "server", isBundle: false };
  const [, scheme = "", host = "", path = ""] = scriptOf(url) ?? [];
  const own = packageOf(path) ?? moduleOf(scheme, path);
  return { name: own ?? (scheme ? fileOf(host, path) : "anonymous"), isBundle: own === undefined };
}

/** The scheme, host and path. For code that `eval` made, they are those of the script that called it. */
function scriptOf(url: string): RegExpExecArray | null {
  // A blob's URL is new each time. Node prints a CommonJS file as a bare path.
  // webpack makes a `data:` module of a page's inline script.
  if (/(^|\(|:\/\/[^/]*\/)(blob|data):/.test(url)) return null;
  const withScheme = url.replace(/(^|\()\//, "$1file:///");
  return /([a-z][a-z-]*):\/\/([^/]*)([^?#]*?)(?:[?#]|$|:\d+:\d+\)| line \d+ >)/.exec(withScheme);
}

function packageOf(path: string): string | undefined {
  if (/\/@vite\/|\/@react-refresh$/.test(path)) return "vite";
  const prebundled = /\/(?:\.?vite|sb-vite)\/deps\/([^/]+)\.js$/.exec(path)?.[1];
  if (prebundled) return prebundledPackageOf(prebundled);
  return /.*\/node_modules\/((?:@[^/]+\/)?[^/.][^/]*)\//.exec(path)?.[1];
}

/** Vite names a file after what was imported, with `_` for `/` and `__` for `.`; a shared chunk also has a hash. */
function prebundledPackageOf(file: string): string | undefined {
  // Package names have no capitals, and nearly every hash has one.
  const stem = file.replace(/-(?=.*[A-Z])[\w-]{8}$/, "");
  if (INNER_HASH.test(stem)) return;
  // A chunk is named after a file or folder inside the package, which may say nothing about it.
  if (stem !== file && /^(chunk|index|main|dist|lib|src|build|es|esm|cjs|browser|client|core)$/.test(stem)) return;
  const imported = stem.replace(/^.*_n_/, "").replace(/_+/g, (run) => ["/", "."][run.length - 1] ?? run.slice(2));
  return imported.split("/", imported.startsWith("@") ? 2 : 1).join("/");
}

/** Only a dev server shows a module's own path. */
function moduleOf(scheme: string, path: string): string | undefined {
  const isSource = scheme.startsWith("webpack") || SOURCE_FILE.test(path) || /^\/(src|@fs)\//.test(path);
  if (!isSource || path.includes("/node_modules/")) return;
  // webpack's path starts at "./".
  const own = path.replace(/^.*?\/\.\//, "");
  // Node, and Vite for a file outside its root, give the machine's whole path, of which the end will do.
  const isMachinePath = scheme === "file" || /\/(@fs|file:)\//.test(own);
  const end = isMachinePath ? own.replace(/^(.*\/(?=[^/]+\/src\/)|.*\/(?=[^/]+\/[^/]+$))/, "") : own;
  return end.replace(/^\/|\.\w+$/g, "").replaceAll("/", ".");
}

/** One segment each. The content hash is left out, so that a saved rule outlives the next release. */
function fileOf(host: string, path: string): string {
  const stem = path
    .slice(path.lastIndexOf("/") + 1)
    .replace(/(\.min)?\.\w+$/, "")
    .replace(HASH, "")
    .replace(INNER_HASH, "");
  const isHash = HASHED_CHUNK.test(path) || TURBOPACK_CHUNK.test(path) || /^(?=.*\d)[\da-f]{8,}$/.test(stem);
  const file = isHash ? "chunk" : stem || "index";
  return [host.replace(/:\d+$/, ""), file].map((part) => part.replaceAll(".", "_")).join(".");
}
