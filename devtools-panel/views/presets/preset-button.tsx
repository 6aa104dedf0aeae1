import { Bookmark, ChevronDown } from "lucide-preact";
import type { VNode } from "preact";
import { isSamePreset } from "../../model/origin/presets.js";
import { usePanel } from "../context.js";
import { menuAt } from "../controls/menu.js";
import { applyAndTell, saveAndTell } from "../edit-and-tell.js";
import { PresetsDialog } from "./presets-dialog.js";

/** Shows the current preset and whether the settings have left it, and switches to another. */
export function PresetButton(): VNode {
  const context = usePanel();
  const { panel, menu, dialog } = context;
  const origin = panel.liveOrigin.value;
  const data = origin.saved.value.value;
  const active = data.presets.find(({ name }) => name === data.activePreset);
  const isChanged = !!active && !isSamePreset(active, data);

  const manage = (): void => {
    dialog.value = <PresetsDialog />;
  };
  const open = (event: MouseEvent): void => {
    menu.value = menuAt(event, "Presets", [
      data.presets.map((preset) => ({
        label: preset.name,
        detail: preset === active && isChanged ? "revert" : undefined,
        checked: preset === active,
        run: () => applyAndTell(context, origin, preset),
      })),
      [
        isChanged && {
          label: `Save changes to “${active.name}”`,
          run: () => saveAndTell(context, origin, active.name),
        },
        { label: "Save and manage presets…", run: manage },
      ],
    ]);
  };
  return (
    <button
      type="button"
      class="flat-button preset-button"
      aria-label={active ? `Presets: ${active.name}${isChanged ? " changed" : ""}` : "Presets"}
      aria-haspopup={data.presets.length ? "menu" : "dialog"}
      title={active ? `Preset “${active.name}”${isChanged ? ", changed since" : ""}` : "Presets"}
      onClick={data.presets.length ? open : manage}
    >
      <Bookmark size={14} aria-hidden="true" />
      <span class="clip">{active?.name ?? "Presets"}</span>
      {isChanged && <span class="badge">changed</span>}
      {data.presets.length > 0 && <ChevronDown size={12} aria-hidden="true" />}
    </button>
  );
}
