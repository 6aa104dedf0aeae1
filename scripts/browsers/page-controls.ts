import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { CDPSession, Frame, Page, Protocol } from "puppeteer-core";
import { type Controls, type Download, Panel, type Point } from "./panel.js";
import { until } from "./remote.js";
import { WebKitPage } from "./webkit-page.js";

/** The bit for copying, among the operations that a drag allows. */
const COPY = 1;
const SHADOW_ROOT = `[...document.querySelectorAll("loggrove-panel, loggrove-button")].find((element) => element.shadowRoot)?.shadowRoot`;

/** The panel that `mountPanel()` put in the page, or the button that stands for it. It lasts across reloads. */
export async function embeddedPanel(page: Page | WebKitPage): Promise<Panel> {
  const root = `(${SHADOW_ROOT} ?? new DocumentFragment())`;
  const controls = page instanceof WebKitPage ? page.controls(root) : frameControls(page.mainFrame(), root);
  await until("the embedded panel", () => controls.run(`!!${SHADOW_ROOT}`));
  return new Panel(controls);
}

/** Controls for a frame that Puppeteer can reach. */
export function frameControls(frame: Frame, root: string): Controls {
  const page = frame.page();
  const inPage = async ({ x, y }: Point): Promise<Point> => {
    const box = frame.parentFrame() && (await (await frame.frameElement())?.boundingBox());
    return { x: x + (box?.x ?? 0), y: y + (box?.y ?? 0) };
  };
  return {
    root,
    run: (expression) => frame.evaluate(expression),
    async move(point) {
      const { x, y } = await inPage(point);
      await page.mouse.move(x, y);
    },
    async dragFiles(step, point, paths) {
      const files = paths.map((path) => resolve(path));
      await page.mouse[step](await inPage(point), { items: [], files, dragOperationsMask: COPY });
    },
    button: (action, button) => page.mouse[action]({ button }),
    wheel: (deltaY) => page.mouse.wheel({ deltaY }),
    key: (action, key) => page.keyboard[action](key),
    type: (text) => page.keyboard.type(text),
    chooseFiles: (paths, open) => chooseFiles(frame, paths, open),
    catchDownload: (start) => catchDownload(page, start),
  };
}

/** `page.waitForFileChooser()` misses a frame in another process, so this uses the frame's own session. */
async function chooseFiles(frame: Frame, paths: string[], open: () => Promise<void>): Promise<void> {
  const { client } = frame as Frame & { client: CDPSession };
  let opened: Protocol.Page.FileChooserOpenedEvent | undefined;
  client.once("Page.fileChooserOpened", (event) => {
    opened = event;
  });
  await client.send("Page.setInterceptFileChooserDialog", { enabled: true });
  await open();
  const { backendNodeId } = await until("the file chooser", () => opened);
  await client.send("DOM.setFileInputFiles", { backendNodeId, files: paths.map((path) => resolve(path)) });
}

async function catchDownload(page: Page, start: () => Promise<unknown>): Promise<Download> {
  const session = await page.browser().target().createCDPSession();
  const downloadPath = await mkdtemp(join(tmpdir(), "loggrove-download-"));
  let name = "";
  let finished: string | undefined;
  session.on("Browser.downloadWillBegin", (event) => {
    name = event.suggestedFilename;
  });
  session.on("Browser.downloadProgress", ({ state, guid }) => {
    if (state === "completed") finished = guid;
  });
  try {
    await session.send("Browser.setDownloadBehavior", { behavior: "allowAndName", downloadPath, eventsEnabled: true });
    await start();
    const file = await until("a download", () => finished);
    return { name, text: await readFile(join(downloadPath, file), "utf8") };
  } finally {
    await session.detach();
    await rm(downloadPath, { recursive: true, force: true });
  }
}
