import type { Hook } from "../core/hook.js";
import { applySettings } from "../core/mirror.js";
import { isFromNewerVersion, parseJson, readMirrorText, saveMirror } from "../core/save-mirror.js";
import type { Settings } from "../core/types.js";
import type { Reply } from "./protocol.js";

/** The last moment that a `Date` can hold. It leaves room for a later stamp. */
const LATEST = 8.64e15;

/** When settings last changed; 0 if they do not say. */
export function stampOf(settings: unknown): number {
  const stamp = (settings as Settings | undefined)?.updatedAt as number;
  return Number.isInteger(stamp) && stamp > 0 && stamp <= LATEST ? stamp : 0;
}

export function applyIfLater(hook: Hook, settings: Settings | undefined): void {
  if (settings && stampOf(settings) > stampOf(hook.settings)) applySettings(hook, settings);
}

/** Keeps the panel's settings, the mirror and the page's trees in step. The last change wins, whoever made it. */
export class SettingsKeeper {
  settings: Settings | undefined;
  private offered: string | undefined;

  reconcile(hooks: Hook[]): Pick<Reply, "offer" | "unsaved"> {
    const { settings } = this;
    if (!settings) return {};
    const text = readMirrorText();
    const mirror = parseJson(text) as Settings | undefined;
    for (const hook of hooks) applyIfLater(hook, settings);

    const rivals = [mirror, ...hooks.map((hook) => hook.settings)].filter((rival) => rival?.version === 1);
    const later = rivals.find((rival) => stampOf(rival) > stampOf(settings));
    if (later) return { offer: JSON.stringify(later) };
    // The panel and `override` always stamp, so someone wrote this mirror by hand since.
    if (text && mirror?.version === 1 && !stampOf(mirror) && text !== this.offered) {
      this.offered = text;
      return { offer: text };
    }
    const isBehind = stampOf(mirror) < stampOf(settings) || isFromNewerVersion(mirror);
    return { unsaved: isBehind ? saveMirror(settings) : undefined };
  }
}
