import { type Node, parseTree } from "jsonc-parser";
import { escapeCharacter } from "../../../runtime/common/escape.js";
import { toJson } from "../../../runtime/common/json.js";
import type { Level, Levels } from "../../../runtime/common/rules/levels.js";
import { builtInLevels, findLevel } from "../../../runtime/common/rules/levels.js";
import { normaliseName } from "../../../runtime/common/rules/names.js";
import type { Rule, Settings } from "../../../runtime/common/settings/types.js";
import { type Path, type Problem, validateSettings } from "../../../runtime/common/settings/validate.js";
import { MAX_NAME_LENGTH } from "../origin/presets.js";
import type { Preset } from "../saved/origin-data.js";
import { tidy } from "../saved/settings.js";
import { cite } from "./file-error.js";
import { describe, JsonReader } from "./json-reader.js";
import { readText } from "./read-text.js";

const MAX_MEGABYTES = 1;
const MAX_PRESETS = 500;
/** No valid value lies deeper in settings than `loggers.shop.level`. */
const MAX_PATH_LENGTH = 3;

/** A preset file in format 1. `customLevels` lets a reader tell the app's own levels from typing mistakes. */
export function writePresetFile(presets: Preset[]): string {
  const rules = presets.flatMap(({ settings }) =>
    [settings.loggers, settings.handlers, settings.sites, settings.messages].flatMap((table) =>
      Object.values<Rule>(table ?? {}),
    ),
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
      settings: tidy({ ...validateSettings(settings), updatedAt: undefined }),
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

async function wholeText(file: File): Promise<string> {
  let text = "";
  for await (const chunk of readText(file, MAX_MEGABYTES)) text += chunk;
  return text;
}

/** Whether a file is meant as presets, even if something in it is wrong. A log's record has a level. */
export async function isPresetFile(file: File): Promise<boolean> {
  try {
    const { type, children = [] } = parseTree(await wholeText(file)) ?? {};
    const keys = type === "object" ? children.map((member) => member.children?.[0]?.value) : [];
    return keys.includes("presets") && !keys.includes("level");
  } catch {
    return false;
  }
}

/** Throws a `FileError` for anything wrong or ambiguous. `known` are the page's levels. */
export async function readPresetFile(file: File, known: Levels): Promise<Preset[]> {
  const json = new JsonReader(file.name, await wholeText(file));
  checkVersion(json, json.root, "a preset file");
  const members = json.object(json.root, "a preset file", ["version", "presets"], ["customLevels"]);
  const custom = json.list(members.get("customLevels"), "“customLevels”").map((node) => json.string(node, "a level"));
  const levels = [...new Set([...Object.keys(known), ...custom.map((name) => name.trim().toLowerCase())])];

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
  return tidy({ ...validateSettings(read(root, []), { levelNames, onProblem }), updatedAt: undefined });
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
