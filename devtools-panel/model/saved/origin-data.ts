import * as v from "valibot";
import type { Settings } from "../../../runtime/core/types.js";
import { isTable, keepValid, readSettings } from "./read-settings.js";

export interface Preset {
  name: string;
  settings: Settings;
  query: string;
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
}

const text = v.fallback(v.string(), "");
const presetSchema = v.looseObject({ name: v.string(), query: text, settings: v.optional(v.unknown()) });

export function readOriginData(stored: unknown): OriginData {
  const row = isTable(stored) ? stored : {};
  return {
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
  };
}
