import * as v from "valibot";
import type { Preset } from "../../../runtime/common/files/read-presets.js";
import { isJsonObject } from "../../../runtime/common/json.js";
import type { Settings } from "../../../runtime/common/settings/types.js";
import { keepValid, looseObject } from "../common/schemas.js";
import { readSettings } from "./settings.js";

export type { Preset };

/** Solo is a muted root and one open branch. It closes other open branches, so it keeps the rules that it began with. */
export interface Solo {
  logger: string;
  before: NonNullable<Settings["loggers"]>;
}

/** One origin's row in the panel's database, in format 1. */
export interface OriginData {
  version: 1;
  settings: Settings;
  query: string;
  /** Earlier queries, the latest first. */
  history: string[];
  presets: Preset[];
  /** The preset last applied or saved. */
  activePreset?: string | undefined;
  /** Whether to capture the page's console. */
  capture: boolean;
  /** Kept while Solo is on. */
  solo?: Solo | undefined;
}

const text = v.fallback(v.string(), "");
const presetSchema = looseObject({ name: v.string(), query: text, settings: v.optional(v.unknown()) });

function readSolo(stored: unknown): Solo | undefined {
  if (!isJsonObject(stored) || typeof stored.logger !== "string") return;
  return { logger: stored.logger, before: readSettings({ loggers: stored.before }).loggers ?? {} };
}

/** Solo is over once the root is no longer muted, whatever did that. */
export function withSettings(data: OriginData, settings: Settings): OriginData {
  return { ...data, settings, solo: settings.loggers?.[""]?.muted ? data.solo : undefined };
}

export function readOriginData(stored: unknown): OriginData {
  const row = isJsonObject(stored) ? stored : {};
  const data: OriginData = {
    ...row,
    version: 1,
    settings: readSettings(row.settings),
    query: v.parse(text, row.query),
    history: keepValid(v.string(), row.history),
    presets: keepValid(presetSchema, row.presets).map((preset) => ({
      ...preset,
      settings: readSettings(preset.settings),
    })),
    activePreset: typeof row.activePreset === "string" ? row.activePreset : undefined,
    capture: row.capture === true,
    solo: readSolo(row.solo),
  };
  return withSettings(data, data.settings);
}
