import { readSettings } from "../../api/read-settings.js";
import { parseRuleText } from "../../api/rule-text.js";
import type { Settings } from "../../common/settings/types.js";
import { checkObject, checkOptions, fail, requireLevel } from "../../core/checks.js";
import { hook } from "../../core/current-hook.js";
import { mergeSettings } from "./merge-settings.js";
import { loadPreset } from "./preset.js";
import type { LogOptions } from "./types.js";

const ATTACH = ["only-on-failure", "on", "off"] as const;

export interface ReadOptions {
  settings: Settings;
  failOn: number | undefined;
  attach: (typeof ATTACH)[number];
}

/** `layers` are the config's options and then the test's, whose members win. `folder` is the config's. Mistakes throw. */
export async function readOptions(layers: LogOptions[], folder: string): Promise<ReadOptions> {
  for (const layer of layers) checkOptions(layer, "loggrove", ["rules", "preset", "failOn", "attach"]);
  const { rules = "", preset, failOn = "off", attach = ATTACH[0] }: LogOptions = Object.assign({}, ...layers);
  if (!ATTACH.includes(attach)) fail(attach, `a choice for attach: ${ATTACH.join(", ")}`);
  const level = requireLevel(hook.levels, failOn);
  if (typeof rules !== "string") checkObject(rules, "rules, which may also be text");
  const own = readSettings(typeof rules === "string" ? { loggers: parseRuleText(rules, hook.levels) } : rules);
  const settings = preset === undefined ? own : mergeSettings(await loadPreset(preset, folder), own);
  return { settings, failOn: level < Infinity ? level : undefined, attach };
}
