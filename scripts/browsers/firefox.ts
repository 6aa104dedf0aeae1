// Everything that depends on Firefox's internals (gDevTools, the MarionetteCommands actor). Checked on 153 ESR.
import { existsSync } from "node:fs";
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join, relative } from "node:path";
import { zipSync } from "fflate";
import type { Page, Browser as Puppeteer } from "puppeteer-core";
import manifest from "../../manifest.json" with { type: "json" };
import { firefoxAccess, type InChrome } from "./firefox-access.js";
import { type Controls, Panel, type Point } from "./panel.js";
import { callRemote, unsupported, until } from "./remote.js";
import { startSession } from "./session.js";
import { type Browser, type DevTools, DOCK_SIZES, type LaunchOptions, PANEL_TITLE, WINDOW } from "./types.js";

// biome-ignore lint/suspicious/noExplicitAny: Firefox's privileged objects have no published types
type Internal = any;
declare const ChromeUtils: Internal;
declare const Services: Internal;
declare const gBrowser: Internal;

const EXTENSION_ID = manifest.browser_specific_settings.gecko.id;
const EXTENSION_HOST = "0b9d6a3e-7c1f-4e58-a2d4-5f6e8c90b1a7";

const PREFERENCES = {
  // A temporary add-on would get a new origin, and so an empty IndexedDB, at each start.
  "extensions.webextensions.uuids": JSON.stringify({ [EXTENSION_ID]: EXTENSION_HOST }),
  "extensions.webextensions.keepUuidOnUninstall": true,
  "extensions.webextensions.keepStorageOnUninstall": true,
  // For `isLasting`.
  "xpinstall.signatures.required": false,
  // A prompt ignores clicks in its first moments.
  "security.notification_enable_delay": 0,
  "devtools.toolbox.footer.height": DOCK_SIZES.bottom,
};

/** Firefox's defaults, which its automation overrides. */
const THROTTLING = {
  "dom.min_background_timeout_value": 1000,
  "dom.min_background_timeout_value_without_budget_throttling": 1000,
  "dom.timeout.enable_budget_timer_throttling": true,
};

const DEVTOOLS = `ChromeUtils.importESModule("resource://devtools/shared/loader/Loader.sys.mjs")
  .require("devtools/client/framework/devtools").gDevTools`;

export async function launchFirefox(executablePath: string, options: LaunchOptions): Promise<Browser> {
  const install = options.isLasting
    ? installLasting
    : (browser: Puppeteer, folder: string) => browser.installExtension(folder);
  const isInstalled = options.isLasting && existsSync(join(options.profile ?? "", "extensions", `${EXTENSION_ID}.xpi`));
  const { browser, extensionId, newPage } = await startSession(
    options,
    {
      browser: "firefox",
      executablePath,
      args: ["-remote-allow-system-access", `--width=${WINDOW.width}`, `--height=${WINDOW.height}`],
      extraPrefsFirefox: { ...PREFERENCES, ...(options.throttling && THROTTLING) },
    },
    isInstalled ? async () => EXTENSION_ID : install,
  );
  const send = async (method: string, params: object) =>
    (await (browser as Internal).connection.send(method, params)).result;
  const run = async (expression: string) => {
    const [{ context }] = (await send("browsingContext.getTree", { "moz:scope": "chrome" })).contexts;
    const reply = await send("script.evaluate", { expression, target: { context }, awaitPromise: true });
    if (reply.type === "exception") throw new Error(reply.exceptionDetails.text);
    return reply.result.value;
  };
  const inChrome: InChrome = (first, fn, ...args) => callRemote(run, fn, args, first);

  return {
    name: "firefox",
    puppeteer: browser,
    newPage,
    access: firefoxAccess(EXTENSION_ID, inChrome, new Panel(panelControls("gBrowser.selectedBrowser", inChrome))),
    updateExtension: async () => void (await install(browser, options.extension ?? "")),
    async openPanel(page) {
      if (!extensionId) throw new Error("This browser was launched without the extension.");
      return openToolbox(page, inChrome);
    },
    clearSiteData: (origin) => inChrome("Services.clearData", clearOrigin, origin),
    async reset() {
      await inChrome("Services.clearData", clearAllSites);
      await inChrome("Services.clearData", clearOrigin, `moz-extension://${EXTENSION_HOST}`);
      await inChrome("Services.prefs", resetToolbox, DOCK_SIZES.bottom);
    },
    close: () => browser.close(),
  };
}

/** An unsigned add-on can be installed for good only in ESR, Developer Edition and Nightly. */
async function installLasting(browser: Puppeteer, folder: string): Promise<string> {
  const files: Record<string, Uint8Array> = {};
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files[relative(folder, path).replaceAll("\\", "/")] = await readFile(path);
  }
  const extensionData = { type: "base64", value: Buffer.from(zipSync(files)).toString("base64") };
  await (browser as Internal).connection.send("webExtension.install", { extensionData, "moz:permanent": true });
  return EXTENSION_ID;
}

async function openToolbox(page: Page, inChrome: InChrome): Promise<DevTools> {
  await page.bringToFront();
  const tab = `gBrowser.tabs.find((tab) => tab.linkedPanel === "${await inChrome(DEVTOOLS, showToolbox)}")`;
  const toolbox = `${DEVTOOLS}.getToolboxForTab(${tab})`;
  const tool = await until("the Loggrove tab", () => inChrome(toolbox, findTool, PANEL_TITLE));
  const show = (id: string) => inChrome(toolbox, (box, toolId) => box.selectTool(toolId).then(() => {}), id);
  await show(tool);

  const frame = `${toolbox}.doc.getElementById("toolbox-panel-iframe-${tool}")?.contentDocument.querySelector("browser")`;
  const controls = panelControls(frame, inChrome);
  // The frame's document is replaced while it loads or moves, which rejects a script that is under way.
  const settle = (what: string, condition: string) =>
    until(what, () =>
      controls
        .run(`location.protocol === "moz-extension:" && document.readyState === "complete" && ${condition}`)
        .catch(() => false),
    );
  await settle("the panel to load", "innerWidth > 0");

  return {
    panel: new Panel(controls),
    showPanel: () => show(tool),
    showConsole: () => show("webconsole"),
    openSource: () => unsupported("Reading Sources"),
    openLine: () => unsupported("Reading Sources"),
    consoleRows: () => unsupported("Reading the Console"),
    setTheme: (theme) => inChrome("Services.prefs", (all, name) => all.setCharPref("devtools.theme", name), theme),
    async dock(side, size = DOCK_SIZES[side]) {
      await inChrome(toolbox, dock, side, size);
      const isLaidOut = side === "right" ? `Math.abs(innerWidth - ${size}) < 3` : `innerHeight < ${size}`;
      await settle("the panel to take its size", isLaidOut);
    },
    screenshot: async (path) => writeFile(path, await inChrome(toolbox, drawToolbox), "base64"),
    close: () => inChrome(toolbox, (box) => box.destroy().then(() => {})),
  };
}

/** BiDi reaches neither scripts nor input in the toolbox; Marionette's actor does both. */
function panelControls(frame: string, inChrome: InChrome): Controls {
  const actor = `${frame}.browsingContext.currentWindowGlobal.getActor("MarionetteCommands")`;
  const held: Record<string, boolean> = {};
  let position: Point = { x: 0, y: 0 };
  let buttons = 0;

  const point = (event: string, data: object) =>
    inChrome(actor, (commands, name, details) => commands.dispatchEvent(name, details).then(() => {}), event, {
      ...position,
      eventData: { ...held, ...data },
    });
  const keys = (events: string[], names: string[]) => inChrome(actor, sendKeys, events, names, held);

  return {
    root: "document",
    run: (expression) =>
      inChrome(
        actor,
        (commands, code) => commands.executeScript(code, [], { timeout: 120_000 }),
        `return ${expression}`,
      ),
    async move(to) {
      position = to;
      await point("synthesizeMouseAtPoint", { type: "mousemove", buttons });
    },
    async button(action, name) {
      const button = name === "left" ? 0 : 2;
      buttons = action === "up" ? 0 : button || 1;
      if (buttons) await inChrome(frame, (view) => view.focus());
      await point("synthesizeMouseAtPoint", { type: `mouse${action}`, button, buttons, clickCount: 1 });
      if (buttons === 2) await point("synthesizeMouseAtPoint", { type: "contextmenu", button, buttons });
    },
    wheel: (deltaY) => point("synthesizeWheelAtPoint", { deltaY, deltaMode: 0 }),
    async key(action, key) {
      const modifier = ({ Shift: "shiftKey", Control: "ctrlKey", Alt: "altKey", Meta: "metaKey" } as Internal)[key];
      if (modifier) held[modifier] = action === "down";
      await keys([action === "down" ? "synthesizeKeyDown" : "synthesizeKeyUp"], [key]);
    },
    type: (text) => keys(["synthesizeKeyDown", "synthesizeKeyUp"], [...text]),
    chooseFiles: () => unsupported("Choosing files"),
    catchDownload: () => unsupported("Catching a download"),
  };
}

// The rest runs in Firefox's own window.

/** Gives the id by which the tab is found again. */
async function showToolbox(devtools: Internal): Promise<string> {
  const remote = (path: string) => ChromeUtils.importESModule(`chrome://remote/content/${path}.sys.mjs`);
  const { id } = remote("components/RemoteAgent").RemoteAgent.webDriverBiDi.session;
  remote("marionette/actors/MarionetteCommandsParent").registerCommandsActor(id);
  const tab = gBrowser.selectedTab;
  await devtools.showToolboxForTab(tab, { toolId: "webconsole" });
  return tab.linkedPanel;
}

function findTool(toolbox: Internal, title: string): string | undefined {
  return toolbox.getAdditionalTools().find((tool: Internal) => tool.label === title)?.id;
}

async function dock(toolbox: Internal, side: string, size: number): Promise<void> {
  if (toolbox.hostType !== side) await toolbox.switchHost(side);
  toolbox.win.browsingContext.embedderElement.style[side === "right" ? "width" : "height"] = `${size}px`;
}

async function drawToolbox(toolbox: Internal): Promise<string> {
  const area = toolbox.win.browsingContext.embedderElement.getBoundingClientRect();
  const image = await (window as Internal).browsingContext.currentWindowGlobal.drawSnapshot(area, 1, "white");
  const canvas = document.createElementNS("http://www.w3.org/1999/xhtml", "canvas") as HTMLCanvasElement;
  Object.assign(canvas, { width: image.width, height: image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0);
  return canvas.toDataURL().replace(/^.*,/, "");
}

async function sendKeys(commands: Internal, events: string[], keys: string[], held: object): Promise<void> {
  for (const key of keys) {
    const eventData = { ...held, key, printable: [...key].length === 1 };
    for (const event of events) await commands.dispatchEvent(event, { eventData });
  }
}

function resetToolbox(preferences: Internal, height: number): void {
  for (const name of ["theme", "toolbox.host", "toolbox.previousHost", "toolbox.sidebar.width"]) {
    preferences.clearUserPref(`devtools.${name}`);
  }
  preferences.setIntPref("devtools.toolbox.footer.height", height);
}

function clearAllSites(clearData: Internal): Promise<void> {
  const kinds = clearData.CLEAR_DOM_STORAGES | clearData.CLEAR_COOKIES | clearData.CLEAR_NETWORK_CACHE;
  return new Promise((resolve) => clearData.deleteData(kinds, () => resolve()));
}

function clearOrigin(clearData: Internal, origin: string): Promise<void> {
  const principal = Services.scriptSecurityManager.createContentPrincipalFromOrigin(origin);
  return new Promise((resolve) => {
    clearData.deleteDataFromPrincipal(principal, true, clearData.CLEAR_DOM_STORAGES, () => resolve());
  });
}
