import { escapeCharacter } from "../../../runtime/common/escape.js";
import { toJson } from "../../../runtime/common/json.js";
import type { Settings } from "../../../runtime/common/settings/types.js";
import { plural } from "../common/plural.js";

/** A literal that stays text in a script, and in a `<script>` element too, and cannot turn the code around it. */
function literal(value: string | number | boolean): string {
  return toJson(value).replace(/[<\u2028\u2029\p{Cc}\p{Bidi_Control}]/gu, escapeCharacter);
}

/** The code that gives these rules to the code layer. */
export function asConfigureCall({ loggers = {}, handlers = {}, sites = [], messages = [] }: Settings): string {
  const lines = Object.entries(loggers).map(([name, { level, muted }]) => {
    // Written plainly, this key would set the object's prototype.
    const key = name === "__proto__" ? `[${literal(name)}]` : literal(name);
    const members = [level !== undefined && `level: ${literal(level)}`, muted !== undefined && `muted: ${muted}`];
    const rule =
      muted === undefined && level !== undefined ? literal(level) : `{ ${members.filter(Boolean).join(", ")} }`;
    return `    ${key}: ${rule},\n`;
  });
  const messageLines = messages.map(
    ({ logger, text, level }) =>
      `    { logger: ${literal(logger)}, text: ${literal(text)}, level: ${literal(level)} },\n`,
  );
  const options = [
    (lines.length > 0 || !messages.length) && `  loggers: {\n${lines.join("")}  },\n`,
    messages.length > 0 && `  messages: [\n${messageLines.join("")}  ],\n`,
  ].filter(Boolean);
  const others = [
    sites.length > 0 && plural(sites.length, "muted site"),
    Object.keys(handlers).length > 0 && plural(Object.keys(handlers).length, "handler level"),
  ].filter(Boolean);
  const note = others.length
    ? `// Left out, because only saved settings can hold them: ${others.join(" and ")}.\n`
    : "";
  return `${note}configure({\n${options.join("")}});\n`;
}
