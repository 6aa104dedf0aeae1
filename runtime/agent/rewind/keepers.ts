import type { DraftRecord, Hook } from "../../core/hook.js";
import type { Handler } from "../../core/types.js";

/** A tap's handler. One whose panel can rewind takes the suppressed calls too. */
export interface TapHandler extends Handler {
  keep?: ((record: DraftRecord) => void) | undefined;
}

/** Has the core hand suppressed calls to each tap that keeps them. Call it when such a tap comes or goes. */
export function connectKeepers(hook: Hook): void {
  const keepers = hook.taps.flatMap(({ keep }: TapHandler) => keep ?? []);
  const toAll = (record: DraftRecord): void => {
    for (const keep of keepers) keep(record);
  };
  hook.keep = keepers.length > 1 ? toAll : keepers[0];
}
