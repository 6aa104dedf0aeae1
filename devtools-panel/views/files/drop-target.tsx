import { useSignal } from "@preact/signals";
import { FileInput } from "lucide-preact";
import type { RefObject, VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { usePanel } from "../context.js";
import { openFile } from "./open-file.js";

const DRAG_EVENTS = ["dragenter", "dragover", "dragleave", "drop"] as const;

/** Opens a file that is dropped anywhere on `area`, and says so while one is held over it. */
export function DropTarget({ area }: { area: RefObject<HTMLElement | null> }): VNode | null {
  const context = usePanel();
  const isOver = useSignal(false);
  // A plain effect would wait for a frame, and leave a file that comes sooner to the app.
  useLayoutEffect(() => {
    // Each element that the pointer crosses is entered before the last one is left.
    let entered: EventTarget | undefined;
    const onDrag = (event: DragEvent): void => {
      const { type, dataTransfer } = event;
      const path = event.composedPath();
      if (!dataTransfer?.types.includes("Files")) return;
      if (!path.includes(area.current as EventTarget)) {
        isOver.value = false;
        return;
      }
      event.stopImmediatePropagation();
      // Otherwise the browser would leave the page for the file.
      event.preventDefault();
      dataTransfer.dropEffect = "copy";
      if (type === "dragenter" || type === "dragover") entered = path[0];
      isOver.value = type === "dragleave" ? entered !== path[0] : type !== "drop";
      if (type !== "drop") return;
      const [file, another] = dataTransfer.files;
      if (another) context.message.value = { text: "Nothing was imported. Drop one file at a time.", isError: true };
      else if (file) openFile(context, file);
    };
    // On the way down from the window, so that the app around an embedded panel does not take the file as its own.
    const element = area.current as HTMLElement;
    const view = element.ownerDocument.defaultView;
    for (const type of DRAG_EVENTS) {
      view?.addEventListener(type, onDrag, true);
      // A move from one element to another within a shadow root does not reach the window.
      element.addEventListener(type, onDrag, true);
    }
    return () => {
      for (const type of DRAG_EVENTS) {
        view?.removeEventListener(type, onDrag, true);
        element.removeEventListener(type, onDrag, true);
      }
    };
  }, [area, context, isOver]);
  return isOver.value ? (
    <div class="drop-target">
      <FileInput size={24} aria-hidden="true" />
      Drop a log or a preset file
    </div>
  ) : null;
}
