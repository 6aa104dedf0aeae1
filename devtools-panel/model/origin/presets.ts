import { MAX_PRESET_NAME } from "../../../runtime/common/files/read-presets.js";
import type { OriginData, Preset } from "../saved/origin-data.js";
import { isSameSettings, tidy } from "../saved/settings.js";
import type { Origin } from "./origin.js";

export function isSamePreset(one: Omit<Preset, "name">, other: Omit<Preset, "name">): boolean {
  return one.query.trim() === other.query.trim() && isSameSettings(one.settings, other.settings);
}

/** Why a preset cannot have this name, if it cannot. */
export function checkPresetName({ presets }: OriginData, name: string, current?: string): string | undefined {
  if (!name) return "Give the preset a name.";
  if (name.length > MAX_PRESET_NAME) return `A name has at most ${MAX_PRESET_NAME} characters.`;
  if (name !== current && presets.some((preset) => preset.name === name)) return `There is already a preset “${name}”.`;
}

function withPreset(data: OriginData, preset: Preset): OriginData {
  const isKept = data.presets.some(({ name }) => name === preset.name);
  const presets = data.presets.map((other) => (other.name === preset.name ? preset : other));
  return { ...data, presets: isKept ? presets : [...presets, preset] };
}

/** Saves the current settings and query under the name, in place of a preset that has it. Returns how to undo that. */
export function savePreset(origin: Origin, name: string): () => void {
  const { saved } = origin;
  const { settings, query, presets, activePreset } = saved.value.peek();
  const preset = { name, settings: tidy({ ...settings, updatedAt: undefined }), query };
  const old = presets.find((other) => other.name === name);
  saved.update((data) => ({
    // Another panel may have taken a new name meanwhile.
    ...(old ? withPreset(data, preset) : { ...data, presets: mergePresets(data.presets, [preset]) }),
    activePreset: name,
  }));
  return () =>
    old ? saved.update((data) => ({ ...withPreset(data, old), activePreset })) : deletePreset(origin, name);
}

/** Returns how to undo it. */
export function applyPreset(origin: Origin, { name, settings, query }: Preset): () => void {
  return origin.edit(() => settings, { query, activePreset: name, solo: undefined });
}

export function renamePreset({ saved }: Origin, from: string, to: string): void {
  saved.update((data) => {
    // Another panel may have taken the name meanwhile.
    if (data.presets.some((preset) => preset.name === to)) return data;
    return {
      ...data,
      presets: data.presets.map((preset) => (preset.name === from ? { ...preset, name: to } : preset)),
      activePreset: data.activePreset === from ? to : data.activePreset,
    };
  });
}

/** Returns how to put it back where it was. */
export function deletePreset({ saved }: Origin, name: string): () => void {
  const before = saved.value.peek();
  const at = before.presets.findIndex((preset) => preset.name === name);
  saved.update((data) => ({
    ...data,
    presets: data.presets.filter((preset) => preset.name !== name),
    activePreset: data.activePreset === name ? undefined : data.activePreset,
  }));
  return () =>
    saved.update((data) => {
      const presets = mergePresets(data.presets, before.presets.slice(at, at + 1));
      presets.splice(at, 0, ...presets.splice(data.presets.length));
      return { ...data, presets, activePreset: data.activePreset ?? before.activePreset };
    });
}

/** Replaces nothing: a preset that differs from its namesake gets a number, and one that does not is skipped. */
export function mergePresets(own: Preset[], added: Preset[]): Preset[] {
  const presets = new Map(own.map((preset) => [preset.name, preset]));
  for (const preset of added) {
    for (let number = 1; ; number++) {
      const suffix = number > 1 ? ` (${number})` : "";
      const name = suffix ? preset.name.slice(0, MAX_PRESET_NAME - suffix.length) + suffix : preset.name;
      const namesake = presets.get(name);
      if (!namesake) presets.set(name, { ...preset, name });
      if (!namesake || isSamePreset(namesake, preset)) break;
    }
  }
  return [...presets.values()];
}

/** Resolves to the names under which presets were added. */
export async function addPresets({ saved }: Origin, added: Preset[]): Promise<string[]> {
  await saved.settled;
  const before = saved.value.peek().presets.length;
  saved.update((data) => ({ ...data, presets: mergePresets(data.presets, added) }));
  return saved.value
    .peek()
    .presets.slice(before)
    .map(({ name }) => name);
}
