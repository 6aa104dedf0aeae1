import { parseTree } from "jsonc-parser";
import { escapeCharacter } from "../../../runtime/common/escape.js";
import { MAX_PRESET_MEGABYTES, readPresets } from "../../../runtime/common/files/read-presets.js";
import { toJson } from "../../../runtime/common/json.js";
import { builtInLevels, findLevel, type Levels } from "../../../runtime/common/rules/levels.js";
import type { Rule } from "../../../runtime/common/settings/types.js";
import { validateSettings } from "../../../runtime/common/settings/validate.js";
import type { Preset } from "../saved/origin-data.js";
import { tidy } from "../saved/settings.js";
import { readText } from "./read-text.js";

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
  for await (const chunk of readText(file, MAX_PRESET_MEGABYTES)) text += chunk;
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
  const presets = readPresets(file.name, await wholeText(file), known);
  return presets.map((preset) => ({ ...preset, settings: tidy(preset.settings) }));
}
