import { signal } from "@preact/signals";
import { FileError } from "../../../runtime/common/files/file-error.js";
import { plural } from "../../model/common/plural.js";
import type { Numbering } from "../../model/files/foreign-levels.js";
import { importLog } from "../../model/files/log-import.js";
import { isPresetFile, readPresetFile } from "../../model/files/preset-file.js";
import { addPresets } from "../../model/origin/presets.js";
import type { Context, Opening } from "../context.js";

/** Shows a log, or adds presets, whichever the file holds. */
export async function openFile(context: Context, file: File): Promise<void> {
  await ((await isPresetFile(file)) ? openPresets(context, file) : openLog(context, file));
}

/** What is on show stays until the whole log has been read. A log that was still being read is given up. */
export async function openLog(context: Context, file: File, numbering?: Numbering): Promise<void> {
  const { panel, opening, message, dialog, menu } = context;
  const controller = new AbortController();
  const own: Opening = { name: file.name, share: signal(undefined), cancel: () => controller.abort() };
  opening.peek()?.cancel();
  opening.value = own;
  message.value = undefined;
  const onProgress = (share: number): void => {
    own.share.value = share;
  };
  try {
    panel.showLog(await importLog(file, { numbering, signal: controller.signal, onProgress }));
    // They were about the records that have just gone.
    dialog.value = menu.value = undefined;
  } catch (error) {
    if (!controller.signal.aborted) tellFailure(context, file, error);
  }
  if (opening.peek() === own) opening.value = undefined;
}

/** Adds them to the page's origin, and applies none. */
export async function openPresets(context: Context, file: File): Promise<void> {
  const origin = context.panel.liveOrigin.peek();
  try {
    if (!origin.name) throw new FileError(file.name, undefined, "presets belong to a page, and none is connected.");
    const presets = await readPresetFile(file, origin.levels);
    const { length } = await addPresets(origin, presets);
    const skipped = presets.length > length ? `; ${presets.length - length} already here` : "";
    context.message.value = { text: `Imported ${plural(length, "preset")}${skipped}.` };
  } catch (error) {
    tellFailure(context, file, error);
  }
}

function tellFailure({ message }: Context, file: File, error: unknown): void {
  const cause = error instanceof FileError ? error.message : `${file.name} could not be read.`;
  message.value = { text: `Nothing was imported. ${cause}`, isError: true };
}
