import { keepZone, outsideZone } from "../runtime/common/scheduling.js";
import { checkOptions, fail } from "../runtime/core/checks.js";
import { createEmbeddedHost } from "./embedded-host.js";
import { startPanel } from "./start.js";

export interface PanelOptions {
  /** The element to fill, which needs a height. Without one, the panel docks at the bottom of the window. */
  target?: Element | undefined;
  /** Without one, the panel follows the system. */
  theme?: "light" | "dark" | undefined;
  /** Runs after the docked panel's own button has closed it. */
  onClose?(): void;
}

export interface MountedPanel {
  /** Removes the panel, and returns the page to full speed. */
  unmount(): void;
}

const DOCKED = "position:fixed;inset:auto 0 0;z-index:2147483647;height:max(45vh,240px);box-shadow:0 0 0 1px #8886";
/**
 * Work in the panel must not set off the app's shortcuts or close its menus. Moves and releases of the pointer do get
 * out, since a drag that began in the app may end here.
 */
const OWN_EVENTS = [
  "keydown",
  "keyup",
  "keypress",
  "input",
  "pointerdown",
  "mousedown",
  "click",
  "dblclick",
  "contextmenu",
];

/**
 * Shows the panel inside the page, for browsers without the extension. It saves to the page's own IndexedDB.
 *
 * @example if (location.hash === "#logs") (await import("loggrove/panel")).mountPanel();
 */
export function mountPanel(options: PanelOptions = {}): MountedPanel {
  if (typeof document !== "object") throw new Error("Loggrove: mountPanel needs a page; call it in the browser");
  if (options instanceof Node) fail(options, "options; pass an element as { target }");
  checkOptions(options, "mountPanel", ["target", "theme", "onClose"]);
  const { target, theme, onClose } = options;
  if (target !== undefined && !(target instanceof Element)) fail(target, "an element, for target");
  if (theme !== undefined && theme !== "light" && theme !== "dark") fail(theme, "a theme: light, dark");
  if (onClose !== undefined && typeof onClose !== "function") fail(onClose, "a function, for onClose");

  const inAppZone = onClose && keepZone(onClose);
  const { unmount } = outsideZone(() => mount({ target, theme, onClose: inAppZone }));
  return { unmount: () => outsideZone(unmount) };
}

function mount({ target, theme, onClose }: PanelOptions): MountedPanel {
  const element = document.createElement("loggrove-panel");
  element.style.cssText = `all:initial;display:block;${target ? "width:100%;height:100%" : DOCKED}`;
  for (const type of OWN_EVENTS) element.addEventListener(type, (event) => event.stopPropagation());
  (target ?? document.body ?? document.documentElement).append(element);

  const close = (): void => {
    unmount();
    onClose?.();
  };
  const host = createEmbeddedHost(target ? undefined : close);
  const panel = startPanel(element.attachShadow({ mode: "open" }), host);
  // jsdom has no media queries.
  const dark = typeof matchMedia === "function" ? matchMedia("(prefers-color-scheme: dark)") : undefined;
  const follow = (): void => panel.setTheme(theme ?? (dark?.matches ? "dark" : "light"));
  dark?.addEventListener("change", follow);
  follow();

  function unmount(): void {
    dark?.removeEventListener("change", follow);
    panel.stop();
    host.release();
    element.remove();
  }
  return { unmount };
}
