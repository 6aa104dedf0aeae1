import { parseFrame } from "../../common/stack-frame.js";
import { maskedText } from "../../redact/masked-text.js";

const SOURCE_FILE = /\.([cm]?ts|[jt]sx|vue|svelte|astro)$/;

/**
 * The name below `console.` for a call: the package or module where the script's URL tells, else the message's leading
 * `[tag]`, else the script's host and file.
 */
export function consoleName(frame: string | undefined, message: unknown): string {
  const [, scheme = "", host = "", path = ""] = scriptOf(parseFrame(frame ?? "")?.url ?? "") ?? [];
  return packageOf(path) ?? moduleOf(scheme, path) ?? tagOf(message) ?? (scheme ? fileOf(host, path) : "anonymous");
}

/** The scheme, host and path. For code that `eval` made, they are those of the script that called it. */
function scriptOf(url: string): RegExpExecArray | null {
  // A blob's URL is new each time. Node prints a CommonJS file as a bare path.
  if (/(^|\()(blob|data):/.test(url)) return null;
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
  // A chunk is named after a file or folder inside the package, which may say nothing about it.
  if (stem !== file && /^(chunk|index|main|dist|lib|src|build|es|esm|cjs|browser|client|core)$/.test(stem)) return;
  const imported = stem.replace(/^.*_n_/, "").replace(/_+/g, (run) => ["/", "."][run.length - 1] ?? run.slice(2));
  return imported.split("/", imported.startsWith("@") ? 2 : 1).join("/");
}

/** Only a dev server shows a module's own path. */
function moduleOf(scheme: string, path: string): string | undefined {
  const isSource = scheme.startsWith("webpack") || SOURCE_FILE.test(path) || /^\/(src|@fs)\//.test(path);
  if (!isSource || path.includes("/node_modules/")) return;
  // webpack's path starts at "./". A file outside Vite's root has the machine's whole path, of which the end will do.
  const own = path.replace(/^.*?\/\.\//, "").replace(/^\/@fs\/(.*\/(?=[^/]+\/src\/)|.*\/(?=[^/]+\/[^/]+$))/, "");
  return own.replace(/^\/|\.\w+$/g, "").replaceAll("/", ".");
}

function tagOf(message: unknown): string | undefined {
  if (typeof message !== "string") return;
  const tag = /^(?:%c| ){0,4}\[([@\p{L}][\p{L}\d @/:._-]{0,39})\]/u.exec(message)?.[1];
  // Ids and times would make a logger of every message. Names are not redacted, so a secret must not become one.
  if (!tag || /\d{3}|\d:\d|^object /.test(tag) || maskedText(tag) !== tag) return;
  return tag.trim().replace(/: ?/g, ".");
}

/** One segment each. The content hash is left out, so that a saved rule outlives the next release. */
function fileOf(host: string, path: string): string {
  const file = path
    .slice(path.lastIndexOf("/") + 1)
    .replace(/(\.min)?\.\w+$/, "")
    .replace(/[.-]([\da-f]{8,}|(?=.*[A-Z\d])(?![A-Z]?[a-z]+\d?$)[\w-]{8})(\.chunk)?$/, "");
  return [host.replace(/:\d+$/, ""), file || "index"].map((part) => part.replaceAll(".", "_")).join(".");
}
