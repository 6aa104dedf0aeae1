import { signal } from "@preact/signals";
import { render } from "preact";
import type { Host } from "./host.js";
import { Panel } from "./model/panel.js";
import { App } from "./views/app.js";
import { createContextValue, PanelContext } from "./views/context.js";
import { STYLES } from "./views/styles/index.js";

export type Theme = "light" | "dark";

export interface RunningPanel {
  setTheme(theme: Theme): void;
  stop(): void;
}

/** Shows the panel in a container, which is in a document of its own or in a shadow root. */
export function startPanel(container: Element | ShadowRoot, host: Host): RunningPanel {
  // A constructed sheet, which a content security policy does not block as it would a style element.
  const sheet = new CSSStyleSheet();
  // jsdom, where an app's tests may mount the panel, cannot fill one and draws nothing.
  sheet.replaceSync?.(STYLES);
  (container.getRootNode() as Document | ShadowRoot).adoptedStyleSheets = [sheet];

  const panel = new Panel(host);
  const theme = signal<Theme>("light");
  panel.start();
  render(
    <PanelContext.Provider value={createContextValue(panel)}>
      <App theme={theme} />
    </PanelContext.Provider>,
    container,
  );
  return {
    setTheme(next) {
      theme.value = next;
    },
    stop() {
      render(null, container);
      panel.stop();
    },
  };
}
