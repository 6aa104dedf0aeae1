import type { CaptureState, WireRecord } from "../common/protocol.js";

/** Under this key, a window whose console the extension or the build plugin captures has a `PageCapture`. */
export const PAGE_CAPTURE: unique symbol = Symbol.for("loggrove.extension.capture.2");

export interface PageCapture extends CaptureState {
  startUp?: StartUp;
  undo(): void;
}

/** A window's first records, read at the call while no panel was there yet. */
export interface StartUp {
  records: WireRecord[];
  stop(): void;
}

export function captureOf(realm: object): PageCapture | undefined {
  return (realm as { [PAGE_CAPTURE]?: PageCapture })[PAGE_CAPTURE];
}

/** The state of this window's capture, with the workers that any of the windows has started. */
export function describeCapture(realms: object[]): CaptureState | undefined {
  const own = captureOf(window);
  if (!own) return;
  const workers = realms.reduce((sum: number, realm) => sum + (captureOf(realm)?.workers ?? 0), 0);
  return { isLate: own.isLate, workers, isByPlugin: own.isByPlugin };
}
