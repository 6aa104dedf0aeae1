import type { Node } from "jsonc-parser";
import { escapeCharacter } from "../../../runtime/common/escape.js";
import { toJson } from "../../../runtime/common/json.js";
import type { Level, Levels } from "../../../runtime/common/rules/levels.js";
import { builtInLevels, findLevel } from "../../../runtime/common/rules/levels.js";
import { normaliseName } from "../../../runtime/common/rules/names.js";
import type { Rule, Settings, Site } from "../../../runtime/common/settings/types.js";
import { MAX_NAME_LENGTH } from "../origin/presets.js";
import type { Preset } from "../saved/origin-data.js";
import { tidy } from "../saved/settings.js";
import { cite } from "./file-error.js";
import { describe, JsonReader } from "./json-reader.js";
import { readLines } from "./read-lines.js";

const MAX_MEGABYTES = 1;
const MAX_PRESETS = 500;
const SITE_MEMBERS = ["function", "line", "column", "label"];

/** A preset file in format 1. `customLevels` lets a reader tell the app's own levels from typing mistakes. */
export function writePresetFile(presets: Preset[]): string {
  const rules = presets.flatMap(({ settings }) =>
    [settings.loggers, settings.handlers].flatMap((table) => Object.values<Rule>(table ?? {})),
  );
  const custom = rules.flatMap(({ level }) =>
    typeof level === "string" && findLevel(builtInLevels(), level) === undefined ? level : [],
  );
  const file = {
    version: 1,
    customLevels: custom.length ? [...new Set(custom)] : undefined,
    presets: presets.map(({ name, query, settings }) => ({
      name,
      query: query.trim(),
      settings: plainSettings(settings),
    })),
  };
  // A logger's name may begin or end with a space, which a reader would take for a stray one.
  const json = indented(file).replace(/"[^"\\]*(?:\\.[^"\\]*)*"/gs, (text) =>
    text.replace(/(?<=^")\s|\s(?="$)/g, escapeCharacter),
  );
  return `${json}\n`;
}

/** JSON with a line for each member. The embedded panel cannot rely on its page's `JSON.stringify`. */
function indented(value: unknown, margin = ""): string {
  const members = typeof value === "object" && value ? Object.entries(value) : [];
  if (!members.length) return toJson(value);
  const isList = Array.isArray(value);
  const lines = members
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${margin}  ${isList ? "" : `${toJson(key)}: `}${indented(member, `${margin}  `)}`);
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${margin}${isList ? "]" : "}"}`;
}

/** Only the members that a preset file may have. */
function plainSettings({ loggers = {}, handlers = {}, sites = [] }: Settings): Settings {
  const pick = <Value extends object>(value: Value, keys: string[]): Value =>
    Object.fromEntries(Object.entries(value).filter(([key]) => keys.includes(key))) as Value;
  const rules = (table: Record<string, Rule>, keys: string[]): Record<string, Rule> =>
    Object.fromEntries(Object.entries(table).map(([name, rule]) => [name, pick(rule, keys)]));
  return tidy({
    version: 1,
    loggers: rules(loggers, ["level", "muted"]),
    handlers: rules(handlers, ["level"]),
    sites: sites.map((site) => pick(site, ["logger", "file", ...SITE_MEMBERS])),
  });
}

/** Throws a `FileError` for anything wrong or ambiguous. `known` are the page's levels. */
export async function readPresetFile(file: File, known: Levels): Promise<Preset[]> {
  const lines: string[][] = [];
  for await (const chunk of readLines(file, MAX_MEGABYTES)) lines.push(chunk);
  const json = new JsonReader(file.name, lines.flat().join("\n"));
  checkVersion(json, json.root, "a preset file");
  const members = json.object(json.root, "a preset file", ["version", "presets"], ["customLevels"]);
  const custom = json.list(members.get("customLevels"), "“customLevels”").map((node) => json.string(node, "a level"));
  const levels = new Set([...Object.keys(known), ...custom.map((name) => name.trim().toLowerCase())]);

  const presets = new Map<string, Preset>();
  for (const node of json.list(members.get("presets"), "“presets”")) {
    const preset = json.object(node, "a preset", ["name", "settings"], ["query"]);
    const name = json.string(preset.get("name") as Node, "“name”");
    if (!name || name.length > MAX_NAME_LENGTH) json.reject(node, `a name has 1 to ${MAX_NAME_LENGTH} characters.`);
    if (presets.size === MAX_PRESETS) json.reject(node, `a file holds at most ${MAX_PRESETS} presets.`);
    if (presets.has(name)) json.reject(node, `two presets are called ${cite(name)}.`);
    const query = preset.has("query") ? json.string(preset.get("query") as Node, "“query”") : "";
    presets.set(name, { name, query, settings: readSettingsNode(json, preset.get("settings") as Node, levels) });
  }
  return presets.size ? [...presets.values()] : json.reject(json.root, "it holds no presets.");
}

/** Before the other members, which a newer format may have more of. */
function checkVersion(json: JsonReader, node: Node, what: string): void {
  const version = json.table(node, what).get("version");
  if (!version || json.expect(version, "number", "“version”").value === 1) return;
  json.reject(version, `this Loggrove reads format 1, not ${version.value}${version.value > 1 ? "; update it" : ""}.`);
}

function readSettingsNode(json: JsonReader, node: Node, levels: Set<string>): Settings {
  checkVersion(json, node, "settings");
  const members = json.object(node, "settings", [], ["version", "loggers", "handlers", "sites", "updatedAt"]);
  const readLevel = (level: Node): Level => {
    if (level.type === "number" && level.value >= 0 && Number.isFinite(level.value)) return level.value;
    const name = level.type === "string" ? level.value.trim().toLowerCase() : undefined;
    if (levels.has(name)) return name;
    if (/^\d{1,15}$/.test(name)) return Number(name);
    return json.reject(level, `${describe(level)} is not a level: ${[...levels].join(", ")} or a number.`);
  };
  const readRules = (key: string, choices: string[], tidyKey?: typeof normaliseName): Record<string, Rule> => {
    const rules = [...json.table(members.get(key), `“${key}”`, tidyKey)].map(([name, given]): [string, Rule] => {
      if (given.type !== "object") return [name, { level: readLevel(given) }];
      const rule = json.object(given, `the rule for ${cite(name)}`, [], choices);
      const [level, muted] = [rule.get("level"), rule.get("muted")];
      return [
        name,
        { level: level && readLevel(level), muted: muted && json.expect(muted, "boolean", "“muted”").value },
      ];
    });
    return Object.fromEntries(rules.filter(([, rule]) => (rule.level ?? rule.muted) !== undefined));
  };
  const readSite = (given: Node): Site => {
    const site = json.object(given, "a site", ["logger", "file"], SITE_MEMBERS);
    if (!site.has("function") && !site.has("line")) json.reject(given, "a site names a “function” or a “line”.");
    const entries = [...site].map(([key, value]) => {
      if (key !== "line" && key !== "column") return [key, json.string(value, `“${key}”`)];
      const isPlace = Number.isInteger(value.value) && value.value > 0;
      return [
        key,
        isPlace ? value.value : json.reject(value, `“${key}” must be a number from 1, not ${describe(value)}.`),
      ];
    });
    const read: Site = Object.fromEntries(entries);
    return { ...read, logger: normaliseName(read.logger) };
  };
  return tidy({
    version: 1,
    loggers: readRules("loggers", ["level", "muted"], normaliseName),
    handlers: readRules("handlers", ["level"]),
    sites: json.list(members.get("sites"), "“sites”").map(readSite),
  });
}
