import { useSignal } from "@preact/signals";
import { EllipsisVertical } from "lucide-preact";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { plural } from "../../model/common/plural.js";
import { asConfigureCall } from "../../model/files/configure-call.js";
import { writePresetFile } from "../../model/files/preset-file.js";
import type { Origin } from "../../model/origin/origin.js";
import {
  addPresets,
  checkPresetName,
  deletePreset,
  isSamePreset,
  renamePreset,
  savePreset,
} from "../../model/origin/presets.js";
import { countRules } from "../../model/saved/edits.js";
import type { Preset } from "../../model/saved/origin-data.js";
import { usePanel } from "../context.js";
import { Dialog } from "../controls/dialog.js";
import { keepFocusInDialog } from "../controls/focus.js";
import { IconButton } from "../controls/icon-button.js";
import { menuAt } from "../controls/menu.js";
import { TextForm } from "../controls/text-form.js";
import { applyAndTell, saveAndTell } from "../edit-and-tell.js";
import { openPresets } from "../files/open-file.js";
import { copy, download, fileNameFrom, takeFile } from "../transfer.js";

function exportPresets(name: string, presets: Preset[]): void {
  download(`loggrove-${fileNameFrom(name)}.json`, new Blob([writePresetFile(presets)]));
}

export function PresetsDialog(): VNode {
  const context = usePanel();
  const origin = context.panel.liveOrigin.value;
  const data = origin.saved.value.value;
  const picker = useRef<HTMLInputElement>(null);

  const save = (name: string): string | undefined => {
    const problem = checkPresetName(data, name);
    if (!problem) savePreset(origin, name);
    return problem;
  };
  const footer = (
    <>
      <button type="button" class="button" onClick={() => picker.current?.click()}>
        Import…
      </button>
      <button
        type="button"
        class="button"
        disabled={!data.presets.length}
        onClick={() => exportPresets("presets", data.presets)}
      >
        Export all
      </button>
      <input
        ref={picker}
        type="file"
        hidden
        aria-label="Presets to import"
        onChange={(event) => takeFile(event.currentTarget, (file) => openPresets(context, file))}
      />
    </>
  );
  return (
    <Dialog title="Presets" subtitle={origin.name} footer={footer}>
      <TextForm
        label="Name of a new preset"
        placeholder="Name the current rules and query"
        action="Save"
        onSubmit={save}
      />
      {data.presets.length ? (
        <ul class="list" aria-label="Saved presets">
          {data.presets.map((preset) => (
            <PresetLine key={preset.name} origin={origin} preset={preset} />
          ))}
        </ul>
      ) : (
        <p class="nothing">A preset keeps rules and a query under a name, to switch to in one step.</p>
      )}
    </Dialog>
  );
}

/** The origin that a person means by this text, which may be a whole address. */
function originFrom(text: string): string | undefined {
  try {
    const { protocol, origin } = new URL(text);
    return /^https?:$/.test(protocol) ? origin : undefined;
  } catch {
    return undefined;
  }
}

function PresetLine({ origin, preset }: { origin: Origin; preset: Preset }): VNode {
  const context = usePanel();
  const { panel, menu, message } = context;
  const ref = useRef<HTMLLIElement>(null);
  const form = useSignal<"rename" | "copy" | undefined>(undefined);
  const data = origin.saved.value.value;
  const { name, settings, query } = preset;

  const showForm = (next?: "rename" | "copy"): undefined => {
    keepFocusInDialog(ref.current);
    form.value = next;
  };
  const rename = (to: string): string | undefined => {
    const problem = checkPresetName(data, to, name);
    if (problem) return problem;
    renamePreset(origin, name, to);
    showForm();
  };
  const copyTo = (text: string): string | undefined => {
    const target = originFrom(text);
    if (!target) return "An origin starts with http:// or https://, like https://staging.example.com.";
    if (target === origin.name) return "The preset is on that origin already.";
    const other = panel.connection.originOf(target);
    addPresets(other, [preset]).then(async ([added]) => {
      await other.saved.settled;
      const done = added ? `Copied to ${target} as “${added}”.` : `${target} has this preset already.`;
      const isError = !!other.saved.problem.value;
      message.value = { text: isError ? `The copy for ${target} could not be saved.` : done, isError };
    });
    showForm();
  };
  const remove = (): void => {
    showForm();
    message.value = { text: `Deleted “${name}”.`, undo: deletePreset(origin, name) };
  };
  const openMenu = (event: MouseEvent): void => {
    menu.value = menuAt(event, `Preset ${name}`, [
      [
        !isSamePreset(preset, data) && {
          label: "Replace with the current rules",
          run: () => saveAndTell(context, origin, name),
        },
        { label: "Rename…", run: () => showForm("rename") },
        { label: "Copy to another origin…", run: () => showForm("copy") },
        { label: "Copy as configure()", run: () => copy(context, asConfigureCall(settings), "the configure call") },
        { label: "Export", run: () => exportPresets(name, [preset]) },
      ],
      [{ label: "Delete", run: remove }],
    ]);
  };

  const others = [...panel.connection.origins.value.keys()].filter(
    (other) => other !== origin.name && originFrom(other),
  );
  const isCurrent = data.activePreset === name && isSamePreset(preset, data);
  return (
    <li ref={ref}>
      {form.value === "rename" && (
        <TextForm
          label="New name"
          placeholder="New name"
          action="Rename"
          initial={name}
          onSubmit={rename}
          onCancel={() => showForm()}
        />
      )}
      {form.value === "copy" && (
        <TextForm
          label="Origin to copy to"
          placeholder="https://staging.example.com"
          action="Copy"
          suggestions={others}
          onSubmit={copyTo}
          onCancel={() => showForm()}
        />
      )}
      {!form.value && (
        <>
          <span class="strong clip">{name}</span>{" "}
          <span class="subtle clip grow">
            {[plural(countRules(settings), "rule"), query].filter(Boolean).join(" · ")}
          </span>
          {isCurrent && <span class="badge">current</span>}
          <button
            type="button"
            class="button"
            aria-label={`Apply ${name}`}
            onClick={() => applyAndTell(context, origin, preset)}
          >
            Apply
          </button>
          <IconButton icon={EllipsisVertical} label={`More for ${name}`} hasMenu onClick={openMenu} />
        </>
      )}
    </li>
  );
}
