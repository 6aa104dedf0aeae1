// Everything that depends on the internals of Chromium's DevTools. Checked on Chromium 156.
import { resolve } from "node:path";
import type { Page, Browser as Puppeteer } from "puppeteer-core";
import { chromiumAccess } from "./chromium-access.js";
import { frameControls } from "./page-controls.js";
import { Panel } from "./panel.js";
import { callRemote, until } from "./remote.js";
import { startSession } from "./session.js";
import { type Browser, type DevTools, DOCK_SIZES, type LaunchOptions, PANEL_TITLE, WINDOW } from "./types.js";

// biome-ignore lint/suspicious/noExplicitAny: DevTools' own modules have no published types
type Modules = Record<"UI" | "Common" | "Console", any>;

const MODULES = `{
  UI: await import("./ui/legacy/legacy.js"),
  Common: await import("./core/common/common.js"),
  Console: await import("./panels/console/console.js"),
}`;

const NO_THROTTLING = [
  "--disable-background-timer-throttling",
  "--disable-backgrounding-occluded-windows",
  "--disable-renderer-backgrounding",
];

export async function launchChromium(executablePath: string, options: LaunchOptions): Promise<Browser> {
  const { browser, extensionId, newPage } = await startSession(
    options,
    {
      executablePath,
      pipe: true,
      enableExtensions: true,
      // Users have scrollbars, and no banner about automation.
      ignoreDefaultArgs: ["--hide-scrollbars", "--enable-automation", ...(options.throttling ? NO_THROTTLING : [])],
      args: [
        "--disable-component-update",
        "--disable-quic",
        // These pages of the browser's own load at each start, and slow the first test or benchmark.
        "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup",
        "--hide-crash-restore-bubble",
        `--window-size=${WINDOW.width},${WINDOW.height}`,
        ...(options.headed ? [] : ["--disable-gpu"]),
        // Chromium refuses to start its sandbox as root.
        ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
        ...(options.isLasting ? [`--load-extension=${resolve(options.extension ?? "")}`] : []),
      ],
    },
    options.isLasting ? findLoaded : install,
  );
  return {
    name: "chromium",
    puppeteer: browser,
    newPage,
    access: chromiumAccess(extensionId ?? "", newPage),
    updateExtension: async () => void (await install(browser, resolve(options.extension ?? ""))),
    async openPanel(page) {
      if (!extensionId) throw new Error("This browser was launched without the extension.");
      return openDevTools(page, `chrome-extension://${extensionId}`);
    },
    async clearSiteData(origin) {
      // Storage is reached through a page's session; any page will do.
      const [page = await newPage()] = (await browser.pages()).filter((each) => !each.url().startsWith("devtools:"));
      const session = await page.createCDPSession();
      await session.send("Storage.clearDataForOrigin", { origin, storageTypes: "all" });
      await session.detach();
    },
    close: () => browser.close(),
  };
}

/** Branded Chrome ignores --load-extension; this works in every build. */
function install(browser: Puppeteer, folder: string): Promise<string> {
  return browser.installExtension(folder);
}

async function findLoaded(browser: Puppeteer): Promise<string> {
  const worker = await browser.waitForTarget((target) => /^chrome-extension:.*\/background\.js$/.test(target.url()));
  return new URL(worker.url()).host;
}

async function openDevTools(page: Page, extensionOrigin: string): Promise<DevTools> {
  await page.bringToFront();
  const front = await page.openDevTools();
  const inside = <A extends unknown[], T>(fn: (modules: Modules, ...args: A) => T, ...args: A) =>
    callRemote<Awaited<T>>((expression) => front.evaluate(expression), fn, args, MODULES);
  const show = async (tab: string): Promise<void> => {
    await until(`the DevTools tab ${tab}`, () => inside(showTab, tab));
  };
  const showPanel = () => show(extensionOrigin + PANEL_TITLE);

  await front.waitForSelector(".root-view");
  await showPanel();
  // The hidden devtools_page has the same origin, so the panel's frame is found by its class.
  const iframe = await front.waitForSelector(`>>> iframe.extension[src^="${extensionOrigin}"]`);
  const url = await iframe?.evaluate((element) => (element as HTMLIFrameElement).src);
  const frame = await front.waitForFrame((each) => each.url() === url);
  await until("the panel to load", () => frame.evaluate(`document.readyState === "complete" && innerWidth > 0`));

  return {
    panel: new Panel(frameControls(frame, "document")),
    showPanel,
    showConsole: () => show("console"),
    async consoleRows() {
      await show("console");
      return inside(readConsole);
    },
    openSource: async () => (await inside(readSources))?.place,
    openLine: async () => (await inside(readSources))?.text,
    async setTheme(theme) {
      await inside(
        ({ Common }, value) => Common.Settings.Settings.instance().moduleSetting("ui-theme").set(value),
        theme === "dark" ? "dark" : "default",
      );
    },
    async dock(side, size = DOCK_SIZES[side]) {
      await until(`DevTools to dock at the ${side}`, () => inside(dock, side, size));
      const isLaidOut = side === "right" ? `Math.abs(innerWidth - ${size}) < 3` : `innerHeight < ${size}`;
      await until("the panel to take its size", () => frame.evaluate(isLaidOut));
    },
    async screenshot(path) {
      const clip = await inside(({ UI }) =>
        UI.InspectorView.InspectorView.instance().element.getBoundingClientRect().toJSON(),
      );
      await front.screenshot({ path, clip, captureBeyondViewport: false });
    },
    close: () => front.close(),
  };
}

// The rest runs in DevTools.

async function showTab({ UI }: Modules, tab: string): Promise<boolean> {
  const view = UI.InspectorView.InspectorView.instance();
  if (!view.hasPanel(tab)) return false;
  await view.showPanel(tab);
  return true;
}

function dock({ UI }: Modules, side: string, size: number): boolean {
  const split = UI.InspectorView.InspectorView.instance().ownerSplit();
  if (split.isVertical() !== (side === "right")) {
    UI.DockController.DockController.instance().setDockSide(side);
    return false;
  }
  split.setSidebarSize(size);
  return true;
}

function readSources({ UI }: Modules): { place: string; text: string } | undefined {
  const frame = UI.InspectorView.InspectorView.instance()
    .currentPanelDeprecated()
    ?.sourcesView?.()
    .currentSourceFrame();
  const state = frame?.textEditor.state;
  const line = state?.doc.lineAt(state.selection.main.head);
  return line && { place: `${frame.uiSourceCode().name()}:${line.number}`, text: line.text };
}

function readConsole({ Console }: Modules) {
  // Object previews sit in shadow roots, which textContent leaves out.
  const textOf = (node: Node | null): string => {
    if (node instanceof Text) return node.data;
    if (!node || node instanceof HTMLStyleElement) return "";
    if (node instanceof HTMLSlotElement) return node.assignedNodes({ flatten: true }).map(textOf).join("");
    return [...((node as Element).shadowRoot ?? node).childNodes].map(textOf).join("");
  };
  const view: Element = Console.ConsoleView.ConsoleView.instance().element;
  return [...view.querySelectorAll(".console-message-wrapper")].map((row) => ({
    level: /console-(\w+)-level/.exec(row.className)?.[1] ?? "",
    text: textOf(row.querySelector(".console-message-text")).trim(),
    source: textOf(row.querySelector(".console-message-anchor")).trim(),
  }));
}
