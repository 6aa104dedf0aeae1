import { byId } from "./dom.js";

/** For browsers without the extension. The panel's code loads only when it is asked for. */
export function offerPanel(): void {
  const button = byId<HTMLButtonElement>("panel");
  const setOpen = (open: boolean): void => {
    button.disabled = open;
    document.body.classList.toggle("with-panel", open);
  };
  button.addEventListener("click", async () => {
    setOpen(true);
    const { mountPanel } = await import("loggrove/panel");
    mountPanel({ onClose: () => setOpen(false) });
  });
}
