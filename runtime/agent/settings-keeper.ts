import { readMirrorText, saveMirror } from "../api/save-settings.js";
import { parseJson, toJson } from "../common/json.js";
import type { Reply } from "../common/protocol.js";
import { isFromNewerVersion, stampOf } from "../common/settings/stamps.js";
import type { Settings } from "../common/settings/types.js";
import type { Hook } from "../core/hook.js";
import { applySettings } from "../core/mirror.js";

const RETRY_MS = 2000;

export function applyIfLater(hook: Hook, settings: Settings | undefined): void {
  if (settings && stampOf(settings) > stampOf(hook.settings)) applySettings(hook, settings);
}

/** Alike for settings that differ only in the order of members, or by empty ones. */
function fingerprint(settings: Settings): string {
  return toJson(settings, (value) => {
    if (typeof value !== "object" || !value) return value;
    const entries = Object.entries(value).sort(([one], [other]) => (one < other ? -1 : 1));
    return entries.length ? Object.fromEntries(entries) : undefined;
  });
}

/** The panel and `override` stamp each change, so a change without a new stamp was made by hand. */
function isWrittenByHand(mirror: Settings, settings: Settings): boolean {
  return !stampOf(mirror) || (stampOf(mirror) === stampOf(settings) && fingerprint(mirror) !== fingerprint(settings));
}

/** Keeps the panel's settings, the mirror and the page's trees in step. The last change wins, whoever made it. */
export class SettingsKeeper {
  settings: Settings | undefined;
  private examined: string | null | undefined;
  private failure: { settings: Settings; time: number; why: string } | undefined;

  reconcile(hooks: Hook[]): Pick<Reply, "offer" | "unsaved"> {
    const { settings } = this;
    if (!settings) return {};
    const text = readMirrorText();
    const mirror = parseJson(text) as Settings | undefined;
    const isChanged = text !== this.examined;
    this.examined = text;
    if (isChanged && mirror?.version === 1 && isWrittenByHand(mirror, settings)) {
      return { offer: toJson({ ...mirror, updatedAt: undefined }) };
    }
    for (const hook of hooks) applyIfLater(hook, settings);

    const rivals = [mirror, ...hooks.map((hook) => hook.settings)].filter((rival) => rival?.version === 1);
    const later = rivals.find((rival) => stampOf(rival) > stampOf(settings));
    if (later) return { offer: toJson(later) };
    const isBehind = mirror?.version === 1 ? stampOf(mirror) < stampOf(settings) : stampOf(settings) > 0;
    return { unsaved: isBehind || isFromNewerVersion(mirror) ? this.save(settings) : undefined };
  }

  /** Writes the mirror again if it is gone. The trees' settings count too, since the panel may not have theirs yet. */
  restore(hooks: Hook[]): void {
    if (readMirrorText() !== null) return;
    const [latest] = [this.settings, ...hooks.map((hook) => hook.settings)].sort((a, b) => stampOf(b) - stampOf(a));
    if (latest && stampOf(latest)) this.save(latest);
  }

  /** Each try also writes the workers' copy, so one that fails is not repeated on every pull. */
  private save(settings: Settings): string | undefined {
    const time = Date.now();
    if (this.failure?.settings === settings && Math.abs(time - this.failure.time) < RETRY_MS) return this.failure.why;
    const why = saveMirror(settings);
    this.failure = why ? { settings, time, why } : undefined;
    return why;
  }
}
