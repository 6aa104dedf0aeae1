import { init, parse } from "es-module-lexer";
import { type Edit, NAME_CALL } from "./overlay.js";

const PLAIN_IMPORT = /[{,]\s*getLogger\s*[,}]/;
const PLAIN_CALL = /(?<=[=(,;:]\s*getLogger\()import\.meta(?=\))/g;

/**
 * Finds the `import.meta` of each `getLogger(import.meta)` without a syntax tree, which would cost a build more than
 * all else that the plugin does. Returns nothing unless the module imports the name from Loggrove and mentions it only
 * in such calls, so that nothing can shadow it.
 */
export async function findPlainNames(code: string): Promise<Edit[] | undefined> {
  const starts = [...code.matchAll(PLAIN_CALL)].map(({ index }) => index);
  if (code.split("getLogger").length - 1 !== starts.length + 1) return;
  await init;
  try {
    const [imports] = parse(code);
    const isImported = imports.some(({ n, ss, s }) => n === "loggrove" && PLAIN_IMPORT.test(code.slice(ss, s)));
    // The lexer passes over strings and comments.
    const metas = imports.filter(({ d, e }) => d === -2 && !/^\s*\??\./.test(code.slice(e, e + 20)));
    if (!isImported || !metas.every(({ s }) => starts.includes(s))) return;
    return metas.map(({ s, e }) => ({ start: s, end: e, text: NAME_CALL }));
  } catch {
    // The parser will say what is wrong.
    return undefined;
  }
}
