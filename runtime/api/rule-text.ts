import type { Levels } from "../common/rules/levels.js";
import { findLevel } from "../common/rules/levels.js";
import { normaliseName } from "../common/rules/names.js";
import type { Rule } from "../common/settings/types.js";

const FORMS = "write level, name=level, -name or +name";

/** Reads the text form of rules, such as `warn, shop=debug, -vendor, +vendor.auth`. A line break counts as a comma. */
export function parseRuleText(text: string, levels: Levels): Record<string, Rule> {
  const rules = new Map<string, Rule>();
  const lines = text.split(/\r\n?|\n/);
  lines.forEach((line, index) => {
    for (const item of line.split(",").map((part) => part.trim())) {
      if (!item) continue;
      const [name, rule] = parseItem(item, levels, (cause) => {
        throw new TypeError(`Loggrove: in "${item}"${lines.length > 1 ? ` on line ${index + 1}` : ""}, ${cause}`);
      });
      const earlier = rules.get(name);
      // A later pattern wins, so one that is repeated moves to the end.
      rules.delete(name);
      rules.set(name, { ...earlier, ...rule });
    }
  });
  return Object.fromEntries(rules);
}

function parseItem(item: string, levels: Levels, reject: (cause: string) => never): [string, Rule] {
  const readName = (text: string): string => {
    if (/\s|;/.test(text.trim())) reject("a comma is missing; for a name with a space, use the object form");
    // The root is shown as "root", but that name would make a logger below it.
    if (text.trim() === "root") reject('the root has no name; write a level alone, or use "" in the object form');
    return normaliseName(text.trim());
  };
  if (/^[-+]/.test(item)) {
    if (item.length === 1 || item.includes("=")) reject(`the rule is unclear; ${FORMS}`);
    return [readName(item.slice(1)), { muted: item[0] === "-" }];
  }
  const equals = item.indexOf("=");
  const name = readName(item.slice(0, Math.max(0, equals)));
  const word = item.slice(equals + 1).trim();
  const level = /^\d+$/.test(word) ? Number(word) : word.toLowerCase();
  if (findLevel(levels, level) === undefined) {
    reject(`"${word}" is not a level: ${Object.keys(levels).join(", ")} or a number${equals < 0 ? `; ${FORMS}` : ""}`);
  }
  return [name, { level }];
}
