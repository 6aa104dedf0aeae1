import { readFile, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { decodeText } from "../../common/files/decode-text.js";
import { cite, FileError } from "../../common/files/file-error.js";
import { MAX_PRESET_MEGABYTES, readPresets } from "../../common/files/read-presets.js";
import type { Settings } from "../../common/settings/types.js";
import { checkOptions, fail } from "../../core/checks.js";
import { hook } from "../../core/current-hook.js";
import type { LogOptions } from "./types.js";

const MAX_BYTES = MAX_PRESET_MEGABYTES * 2 ** 20;
const TOO_LARGE = `it is larger than the limit of ${MAX_PRESET_MEGABYTES} MB.`;
const GZIP = "1f8b";
const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file. A path starts at the folder of Playwright's config.",
  EISDIR: "it is a folder.",
  ERR_BUFFER_TOO_LARGE: TOO_LARGE,
  Z_BUF_ERROR: "it is a damaged gzip file.",
  Z_DATA_ERROR: "it is a damaged gzip file.",
};

/** The settings of one preset in a file that the panel exported, or could import. */
export async function loadPreset(option: NonNullable<LogOptions["preset"]>, folder: string): Promise<Settings> {
  const given = typeof option === "string" ? { file: option, name: undefined } : option;
  checkOptions(given, "preset", ["file", "name"]);
  if (typeof given.file !== "string" || !given.file) fail(given.file, "a file's path, for preset");
  if (given.name !== undefined && typeof given.name !== "string") fail(given.name, "a preset's name");
  const path = resolve(folder, given.file);
  try {
    return pick(path, await readText(path), given.name);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`Loggrove: ${error instanceof FileError ? message : `${path}: ${CAUSES[code] ?? message}`}`);
  }
}

async function readText(path: string): Promise<string> {
  if ((await stat(path)).size > MAX_BYTES) throw new FileError(path, undefined, TOO_LARGE);
  const stored = await readFile(path);
  const bytes = stored.toString("hex", 0, 2) === GZIP ? gunzipSync(stored, { maxOutputLength: MAX_BYTES }) : stored;
  let text = "";
  for await (const chunk of decodeText(path, [bytes])) text += chunk;
  return text;
}

function pick(path: string, text: string, name: string | undefined): Settings {
  const presets = readPresets(path, text, hook.levels);
  const [found, another] = presets.filter((preset) => name === undefined || preset.name === name);
  if (found && !another) return found.settings;
  const cause =
    name === undefined ? "it has several presets. Give { file, name }" : `it has no preset ${cite(name)}. Give a name`;
  throw new FileError(path, undefined, `${cause} out of: ${presets.map((preset) => cite(preset.name)).join(", ")}.`);
}
