// Writes each log call's place into the source. No line moves, and no argument is touched.

import { posix } from "node:path";
import MagicString, { type SourceMap } from "magic-string";
import { scriptName } from "../../adapters/console/script-name.js";
import { FILE_CALLS, type ListedCall, writeFileCalls } from "../../common/file-calls.js";
import { HOOK } from "../../core/hook.js";
import { DIST_FOLDER } from "../dist-folder.js";
import type { Plan } from "../options.js";
import { importsOf, isInstalled, moduleName, pathInPackage, readManifest } from "../packages.js";
import { findSites, type LogCall } from "./find-sites.js";
import { AT_MODULE } from "./origins.js";
import { isTypeScript } from "./parse.js";
import { scriptsOf } from "./scripts.js";

export interface Marked {
  code: string;
  map: SourceMap;
}

/** Returns nothing if the file has no log call, and throws if it cannot be parsed. `root` is the project's folder. */
export function markSites(code: string, path: string, root: string, plan: Plan, atImport?: string): Marked | undefined {
  const scripts = scriptsOf(code, path).map((script) => ({
    ...script,
    ...findSites(code.slice(script.start, script.end), script.language, importsOf(path, plan.functions)),
  }));
  const functions = scripts.flatMap((script) => script.functions);
  const file = pathInPackage(path, readManifest);
  const consoleName = plan.namesConsole ? consoleNameOf(path, root) : undefined;
  const edited = new MagicString(code);

  for (const [index, { start, calls, importAt, endAt, language }] of scripts.entries()) {
    const at = `loggroveAt${index}`;
    const isTyped = isTypeScript(language);
    const marksLoggers = plan.sites && importAt !== undefined && !isInstalled(path);
    const marked = calls.filter((call) => call.isConsole || marksLoggers);
    const above = code.slice(0, start).split("\n");
    const listed: ListedCall[] = [];
    for (const call of marked) {
      const { line, column } = (call.method.loc as NonNullable<LogCall["method"]["loc"]>).start;
      const indent = line === 1 ? (above.at(-1) as string).length : 0;
      // A rule knows a function by its name alone.
      const isOwnName = functions.filter((name) => name === call.function).length === 1;
      const place = { line: above.length - 1 + line, column: indent + column + 1 };
      // Editors do not count a byte order mark.
      if (place.line === 1 && code.startsWith("\uFEFF")) place.column--;
      const frame = `${isOwnName ? call.function : ""}@${file}:${place.line}:${place.column}`;
      listed.push({ ...place, start: startOfMessage(call) });
      if (call.isConsole) markConsoleCall(edited, start, call, [frame, consoleName], isTyped);
      else wrapLogger(edited, start, call, [at, frame], isTyped);
    }
    if (plan.listsCalls && listed.length && !isInstalled(path)) {
      const key = `${moduleName(path, readManifest)} ${file} ${index}`;
      edited.appendLeft(start + endAt, listing(key, writeFileCalls(file, listed), isTyped));
    }
    if (marked.some((call) => !call.isConsole)) {
      const source = literal(atImport ?? importPath(path, DIST_FOLDER + AT_MODULE));
      edited.appendLeft(start + (importAt as number), `import { at as ${at} } from ${source};`);
    }
  }
  if (!edited.hasChanged()) return;
  const map = edited.generateMap({ hires: "boundary", includeContent: true });
  map.sources = [path];
  return { code: edited.toString(), map };
}

/** `log.info(a)` becomes `at(log, "info", 20, "total@/src/cart.ts:12:5").info(a)`. */
function wrapLogger(
  edited: MagicString,
  offset: number,
  call: LogCall,
  [at, frame]: [string, string],
  isTyped: boolean,
): void {
  const { target, method, level } = call;
  const details = [literal(method.name), level ?? "Infinity", literal(frame)].join(", ");
  // The brackets of `(0, log)` are outside the node, and its parts would become arguments.
  const [open, close] = target.type === "SequenceExpression" ? ["(", ")"] : ["", ""];
  const test = gateTest(call, isTyped);
  openCall(edited, offset + (target.start as number), `${test}${at}(${open}`);
  edited.prependLeft(offset + (target.end as number), `${close}, ${details})${test && ")"}`);
}

/**
 * `at` tests the gate too, but V8 cannot see through a function to the logger that it gives back, and a disabled call
 * then costs three times as much. Only a variable can be read twice, and only a known logger outside a `try`.
 */
function gateTest({ target, level, isOwnLogger, beginsStatement }: LogCall, isTyped: boolean): string {
  if (!isOwnLogger || level === undefined || target.type !== "Identifier") return "";
  const logger = isTyped ? `(${target.name} as any)` : target.name;
  return `${beginsStatement ? ";" : ""}(${logger}?._node?.gate > ${level} ? ${target.name} : `;
}

/** The name must not join a keyword before it, as in `return(log).with({})`. */
function openCall(edited: MagicString, index: number, text: string): void {
  edited.appendRight(index, /\w/.test(edited.original.charAt(index - 1)) ? ` ${text}` : text);
}

/**
 * Tells a capture the place once the arguments are worked out, and takes it back after the call, which a wrapper may
 * have dropped. The call itself stays, so that the Console shows its line. Nothing of the module is used, since a
 * function may be sent to a worker as text.
 */
function markConsoleCall(
  edited: MagicString,
  offset: number,
  { node, method }: LogCall,
  [frame, name]: [string, string | undefined],
  isTyped: boolean,
): void {
  const mark = `${globalUnder(HOOK, isTyped)}?.markConsole?.`;
  const details = [method.name, frame, ...(name ? [name] : [])].map(literal).join(", ");
  const comma = node.arguments.length && node.extra?.trailingComma === undefined ? ", " : "";
  const end = offset + (node.end as number);
  openCall(edited, offset + (node.start as number), "globalThis.Array.of(");
  edited.appendRight(end - 1, `${comma}...(${mark}(${details}) ?? [])${isTyped ? " as []" : ""}`);
  edited.prependLeft(end, `, ${mark}())[0]`);
}

/** What the source shows of the start of a call's message. Some methods put other text first. */
function startOfMessage({ node, method, isConsole }: LogCall): string {
  if (isConsole && !/^(debug|log|info|warn|error)$/.test(method.name)) return "";
  const first = node.arguments[!isConsole && method.name === "log" ? 1 : 0];
  if (first?.type === "TemplateLiteral") return first.quasis[0]?.value.cooked ?? "";
  return first?.type === "StringLiteral" ? first.value : "";
}

function listing(key: string, list: string, isTyped: boolean): string {
  const lists = globalUnder(FILE_CALLS, isTyped);
  return `;(${lists} = ${lists} ?? {})[${literal(key)}] = ${literal(list)};`;
}

/** The code for what the global object has under a registered symbol. */
function globalUnder(key: symbol, isTyped: boolean): string {
  return `${isTyped ? "(globalThis as any)" : "globalThis"}[globalThis.Symbol.for("${key.description}")]`;
}

/** It may stand in a component's `<script>`, which `</script>` would end. */
function literal(text: string): string {
  return JSON.stringify(text).replaceAll("<", "\\u003c");
}

/** A relative path works where the module's own package does not depend on Loggrove. */
function importPath(importer: string, file: string): string {
  const isOnOneDrive = importer.split("/")[0] === file.split("/")[0];
  return isOnOneDrive ? `./${posix.relative(posix.dirname(`/${importer}`), `/${file}`)}`.replace("./../", "../") : file;
}

/** The name that a dev server's URL for the file would give. */
function consoleNameOf(path: string, root: string): string {
  const url = path.startsWith(`${root}/`) ? `webpack:///.${path.slice(root.length)}` : `http://host/@fs/${path}`;
  return scriptName(`@${url}:1:1`).name;
}
