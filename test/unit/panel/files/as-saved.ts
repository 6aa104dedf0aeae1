const LEVEL = /(?<="(?:level|levelName)": ?)"(debug|verbose|off|error)"/g;
const utf16 = (text) => Buffer.from(text, "utf16le");

/** The ways in which editors and shells save one text. */
export const AS_SAVED = Object.entries({
  "with a byte-order mark": (text) => `\ufeff${text}`,
  "in UTF-16 LE": (text) => utf16(`\ufeff${text}`),
  "in UTF-16 BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "in UTF-16 LE without a mark": utf16,
  "in UTF-16 BE without a mark": (text) => utf16(text).swap16(),
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with blank lines": (text) => `\n${text.replaceAll("\n", "\n \t\n\n")}`,
  "with spaces around lines": (text) => text.replace(/^|$/gm, " \t"),
  "without a last line break": (text) => text.trimEnd(),
  "with levels in capitals": (text) => text.replace(LEVEL, (level) => level.toUpperCase()),
  "with spaces around levels": (text) => text.replace(LEVEL, '" $1 "'),
});
