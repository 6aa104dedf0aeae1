import { outsideZone } from "../../common/scheduling.js";
import { createButton } from "./button.js";
import { tabValue } from "./tab-value.js";

/** What is used of `loggrove/panel`. */
type LoadPanel = () => Promise<{ mountPanel(options: { onClose(): void }): unknown }>;

const OFFERED: unique symbol = Symbol.for("loggrove.button");

/** Shows a button that loads and opens the embedded panel, or the panel itself if it was open before a reload. */
export function offerPanel(load: LoadPanel): void {
  if (isOffered(window)) return;
  Object.defineProperty(window, OFFERED, { value: true });
  outsideZone(() => {
    if (document.readyState === "loading") addEventListener("DOMContentLoaded", () => start(load), { once: true });
    else start(load);
  });
}

/** A panel shows the frames of its origin too, so they need no button of their own. */
function isOffered(realm: Window): boolean {
  try {
    return OFFERED in realm || (realm.parent !== realm && isOffered(realm.parent));
  } catch {
    // The parent is of another origin.
    return false;
  }
}

function start(load: LoadPanel): void {
  const wasOpen = tabValue("loggrove.button.open");
  const button = createButton(() => open(true));
  let panel: Element | undefined;
  let isLoading = false;

  async function open(isPressed: boolean): Promise<void> {
    if (isLoading) return;
    isLoading = true;
    button.setState("loading");
    try {
      (await load()).mountPanel({ onClose });
      panel = [...document.querySelectorAll("loggrove-panel")].at(-1);
      wasOpen.set("true");
      button.setState("ready");
      button.element.remove();
      if (isPressed) panel?.shadowRoot?.querySelector("button")?.focus();
    } catch (error) {
      button.setState("failed");
      console.error("Loggrove:", "the panel could not be loaded.", error);
    } finally {
      isLoading = false;
    }
  }

  function onClose(): void {
    panel = undefined;
    wasOpen.set(undefined);
    show();
    button.focus();
  }

  /** At the end of the body, which is where React's hydration of a whole document allows an element of another's. */
  function show(): void {
    const { body } = document;
    if (!body) return;
    for (const parent of [document, document.documentElement, body]) observer.observe(parent, { childList: true });
    if ((panel ?? button.element).isConnected) return;
    if (panel) body.append(panel);
    else button.showIn(body);
  }

  // An app may empty or replace the body. Waiting a frame avoids an endless loop with one that removes what it finds.
  const observer = new MutationObserver(() => {
    if (!(panel ?? button.element).isConnected) requestAnimationFrame(show);
  });
  show();
  if (wasOpen.get()) open(false);
}
