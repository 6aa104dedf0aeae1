import { makeMovable } from "./movable.js";

type State = keyof typeof LABELS;

export interface Button {
  element: Element;
  showIn(parent: Element): void;
  setState(state: State): void;
  focus(): void;
}

const LABELS = {
  ready: "Open Loggrove",
  loading: "Opening Loggrove…",
  failed: "Loggrove could not be loaded. Reload the page to try again.",
};

/**
 * An important rule for `:host` outranks all of the page's, even its important ones. At the window's very edge, WebKit's
 * overlay scrollbar would take the click. The colours are the panel's.
 */
const STYLES = `
:host { all: initial !important; display: contents !important; direction: ltr !important; }
:host::before, :host::after { content: none !important; }
button {
  --size: 32px;
  position: fixed; z-index: 2147483647; inset: auto 22px auto auto;
  top: clamp(0px, var(--middle, 70%) - var(--size) / 2, 100% - var(--size));
  display: grid; place-items: center; box-sizing: border-box; width: var(--size); height: var(--size);
  margin: 0; padding: 0; overflow: visible;
  border: 1px solid #c2c6cc; border-radius: 50%;
  background: #fff; color: #0b57d0; box-shadow: 0 1px 3px #0003;
  cursor: pointer; touch-action: none; -webkit-user-select: none; user-select: none;
}
button:hover { background: #dce8fd; }
button:focus-visible { outline: 2px solid; outline-offset: 1px; }
button.loading { cursor: progress; }
button.loading svg { opacity: 0.4; }
button.failed { color: #b3261e; }
svg { width: 18px; height: 18px; fill: none; stroke: currentColor; stroke-width: 2; stroke-linecap: round; stroke-linejoin: round; }
@media (prefers-color-scheme: dark) {
  button { border-color: #6b6b6b; background: #282828; color: #a8c7fa; }
  button:hover { background: #0b3d60; }
  button.failed { color: #ffb0a8; }
}
@media (pointer: coarse) { button { --size: 44px; right: 6px; } }
@media print { button { display: none; } }
`;

/** A tree of three rows. */
const ICON = "M4 5h16M12 12h8M12 19h8M6 5v14h2M6 12h2";
const SVG = "http://www.w3.org/2000/svg";

/** A press on the button must not close the app's menus, or set off its shortcuts. */
const OWN_EVENTS = [
  "keydown",
  "keyup",
  "keypress",
  "pointerdown",
  "pointerup",
  "mousedown",
  "mouseup",
  "touchstart",
  "touchend",
  "click",
];

/** Made without markup or a style element, which a content security policy may forbid. */
export function createButton(onPress: () => void): Button {
  const element = document.createElement("loggrove-button");
  const root = element.attachShadow({ mode: "open" });
  const sheet = new CSSStyleSheet();
  // jsdom cannot fill one.
  sheet.replaceSync?.(STYLES);
  root.adoptedStyleSheets = [sheet];
  for (const type of OWN_EVENTS) element.addEventListener(type, (event) => event.stopPropagation(), { passive: true });

  const button = root.appendChild(document.createElement("button"));
  button.type = "button";
  // In the top layer, a transform on the body does not move it.
  button.popover = "manual";
  const icon = button.appendChild(document.createElementNS(SVG, "svg"));
  icon.setAttribute("viewBox", "0 0 24 24");
  icon.setAttribute("aria-hidden", "true");
  icon.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", ICON);
  makeMovable(button, onPress);

  const setState = (state: State): void => {
    button.className = state;
    button.title = LABELS[state];
    button.setAttribute("aria-label", LABELS[state]);
  };
  setState("ready");
  return {
    element,
    setState,
    showIn(parent) {
      parent.append(element);
      button.showPopover?.();
    },
    focus: () => button.focus({ preventScroll: true }),
  };
}
