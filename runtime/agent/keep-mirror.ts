import { HOOK, type Hook } from "../core/hook.js";
import type { Realm } from "./frames.js";
import { SettingsKeeper } from "./settings-keeper.js";

/** An app may clear its storage, as on signing out. With no panel there, this keeps the mutes for its next load. */
export function keepMirror(isWanted: () => boolean): void {
  addEventListener("pagehide", () => {
    if (isWanted()) new SettingsKeeper().restore([(window as Realm)[HOOK] as Hook]);
  });
}
