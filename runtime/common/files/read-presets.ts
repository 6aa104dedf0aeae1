import type { Node } from "jsonc-parser";
import { toJson } from "../json.js";
import type { Level, Levels } from "../rules/levels.js";
import { normaliseName } from "../rules/names.js";
import type { Settings } from "../settings/types.js";
import { type Path, type Problem, validateSettings } from "../settings/validate.js";
import { cite } from "./file-error.js";
import { describe, JsonReader } from "./json-reader.js";

export const MAX_PRESET_MEGABYTES = 1;
export const MAX_PRESET_NAME = 100;
const MAX_PRESETS = 500;
/** No valid value lies deeper in settings than `loggers.shop.level`. */
const MAX_PATH_LENGTH = 3;

export interface Preset {
  name: string;
  settings: Settings;
  query: string;
}

/** Throws a `FileError` for anything wrong or ambiguous. `known` are the page's levels. */
export function readPresets(file: string, text: string, known: Levels): Preset[] {
  const json = new JsonReader(file, text);
  checkVersion(json, json.root, "a preset file");
  const members = json.object(json.root, "a preset file", ["version", "presets"], ["customLevels"]);
  const custom = json.list(members.get("customLevels"), "“customLevels”").map((node) => json.string(node, "a level"));
  const levels = [...new Set([...Object.keys(known), ...custom.map((name) => name.trim().toLowerCase())])];

  const presets = new Map<string, Preset>();
  for (const node of json.list(members.get("presets"), "“presets”")) {
    const preset = json.object(node, "a preset", ["name", "settings"], ["query"]);
    const name = json.string(preset.get("name") as Node, "“name”");
    if (!name || name.length > MAX_PRESET_NAME) json.reject(node, `a name has 1 to ${MAX_PRESET_NAME} characters.`);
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

function readSettingsNode(json: JsonReader, root: Node, levelNames: string[]): Settings {
  checkVersion(json, root, "settings");
  const nodes = new Map<string, Node>();
  /** The node's value, with the shorthand that a file may use spelled out. */
  const read = (node: Node, path: Path): unknown => {
    if (path.length > MAX_PATH_LENGTH) return;
    nodes.set(toJson(path), node);
    const [section, name, member] = path;
    const isRule = (section === "loggers" || section === "handlers") && path.length === 2;
    if (isRule && node.type !== "object") return { level: read(node, [...path, "level"]) };
    if (node.type === "array") return node.children?.map((item, index) => read(item, [...path, index]));
    if (node.type === "object") {
      const tidyKey = section === "loggers" && name === undefined ? normaliseName : undefined;
      const members = json.table(node, path.length ? citePath(path) : "settings", tidyKey);
      return Object.fromEntries([...members].map(([key, value]) => [key, read(value, [...path, key])]));
    }
    if (node.type !== "string") return node.value;
    const text = json.string(node, "text");
    if (member === "level") return readLevel(text, levelNames);
    return member === "logger" ? normaliseName(text) : text;
  };
  const onProblem = (problem: Problem): never => {
    const node = nodes.get(toJson(problem.path)) ?? root;
    return json.reject(node, describeProblem(problem, node, levelNames));
  };
  return { ...validateSettings(read(root, []), { levelNames, onProblem }), updatedAt: undefined };
}

/** A name in any letter case, or a number in quotes. */
function readLevel(text: string, levelNames: string[]): Level {
  const name = text.trim().toLowerCase();
  return /^\d{1,15}$/.test(name) && !levelNames.includes(name) ? Number(name) : name;
}

function citePath(path: Path): string {
  const key = path.at(-1);
  return typeof key === "number" ? `an item of ${cite(path.at(-2))}` : cite(key);
}

/** Where a list is expected, only a list's length can be wrong. */
function describeGiven(node: Node, expected: string): string | undefined {
  return node.type === "array" && expected.startsWith("a list") ? `a list of ${node.children?.length}` : describe(node);
}

function describeProblem(problem: Problem, node: Node, levelNames: string[]): string {
  const { path, owner } = problem;
  const what = owner.name === undefined ? owner.noun : `the rule for ${cite(owner.name)}`;
  switch (problem.kind) {
    case "version":
      return "this Loggrove reads format 1.";
    case "level":
      return `${describe(node)} is not a level: ${levelNames.join(", ")} or a number.`;
    case "type":
      return `${citePath(path)} must be ${problem.expected}, not ${describeGiven(node, problem.expected)}.`;
    case "unknown member":
      return `${citePath(path)} is not a member of ${what}: ${problem.choices.join(", ")}.`;
    case "missing member":
      return `${what} names a ${problem.anyOf.map(cite).join(" or a ")}.`;
  }
}
