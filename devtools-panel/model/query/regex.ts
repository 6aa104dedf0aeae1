import type { RE2JS } from "re2js";
import { regexEngine } from "./regex-engine.js";
import { reject } from "./tokens.js";

/** Matching costs the text's length times this, at worst. */
const MAX_PROGRAM_SIZE = 500;

/** RE2 is over a quarter of the panel, so an app's bundler gets it as a chunk of its own. A query waits for it. */
export const regexEngineLoaded: Promise<unknown> = import("./load-regex-engine.js").catch(() => {});

/** RE2 matches in linear time, so no expression can freeze the panel as the browser's own could. */
export function compileRegex(source: string): RE2JS {
  if (/\(\?<?[=!]|\\[1-9k]/.test(source.replace(/\\[\\(]/g, ""))) {
    reject("Lookaround and backreferences are not supported, because they can take for ever.");
  }
  const re2 = regexEngine.value ?? reject("The part of the panel that reads regular expressions has not loaded.");
  let regex: RE2JS;
  try {
    regex = re2.compile(re2.translateRegExp(source), re2.CASE_INSENSITIVE | re2.MULTILINE);
  } catch (error) {
    reject(
      `The regular expression is not valid: ${(error as Error).message.replace(/^error parsing regexp: |\(\?[im]+\)/g, "")}.`,
    );
  }
  return regex.programSize() > MAX_PROGRAM_SIZE ? reject("The regular expression is too large.") : regex;
}
