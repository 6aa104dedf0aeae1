import { extensionOf } from "../packages.js";

/** The whole of a module, or one `<script>` of a component. */
export interface Script {
  start: number;
  end: number;
  language: string;
}

/**
 * A comment, or a script that starts a line or follows another, and does not close itself. One further in may be an
 * example in the component's markup.
 */
const BLOCK =
  /<!--.*?-->|(?:^\uFEFF?|<\/script>)<script((?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?)(?<!\/)>(.*?)(?=<\/script\s*>)/gms;
const LANGUAGE = /\slang\s*=\s*["']?(\w+)/;

export function scriptsOf(code: string, path: string): Script[] {
  const extension = extensionOf(path);
  if (extension !== "vue" && extension !== "svelte") return [{ start: 0, end: code.length, language: extension }];
  return [...code.matchAll(BLOCK)].flatMap(({ 0: whole, 1: attributes = "", 2: body, index }) => {
    const language = LANGUAGE.exec(attributes)?.[1]?.replace("typescript", "ts") ?? "js";
    if (!body || !/^[jt]sx?$/.test(language) || /\stype\s*=\s*(?!["']?module)/.test(attributes)) return [];
    const end = index + whole.length;
    return { start: end - body.length, end, language };
  });
}
