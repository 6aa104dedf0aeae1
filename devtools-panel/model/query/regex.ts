import { RE2JS } from "re2js";
import { reject } from "./tokens.js";

/** Matching costs the text's length times this, at worst. */
const MAX_PROGRAM_SIZE = 500;

/** RE2 matches in linear time, so no expression can freeze the panel as the browser's own could. */
export function compileRegex(source: string): RE2JS {
  if (/\(\?<?[=!]|\\[1-9k]/.test(source.replace(/\\[\\(]/g, ""))) {
    reject("Lookaround and backreferences are not supported, because they can take for ever.");
  }
  let regex: RE2JS;
  try {
    regex = RE2JS.compile(RE2JS.translateRegExp(source), RE2JS.CASE_INSENSITIVE | RE2JS.MULTILINE);
  } catch (error) {
    reject(
      `The regular expression is not valid: ${(error as Error).message.replace(/^error parsing regexp: |\(\?[im]+\)/g, "")}.`,
    );
  }
  return regex.programSize() > MAX_PROGRAM_SIZE ? reject("The regular expression is too large.") : regex;
}
