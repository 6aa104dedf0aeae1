// Starts WebKitGTK, which has Safari's engine. It has no extensions and no headless mode, so it gets a virtual screen.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import type { Readable } from "node:stream";
import { findBrowser } from "./find.js";
import { until } from "./remote.js";
import { WINDOW } from "./types.js";
import { type Send, WebKitPage } from "./webkit-page.js";

/** A running WebKit. Its storage lasts until it closes. */
export interface WebKit {
  name: "webkit";
  /** Opens a window, and loads the URL if there is one. */
  newPage(url?: string): Promise<WebKitPage>;
  /** Closes the windows that `newPage` opened. */
  closePages(): Promise<void>;
  close(): Promise<void>;
}

const COMMAND_MS = 60_000;
/** There is no graphics card, accessibility bus or settings service to wait for. */
const PLAIN_DESKTOP = {
  GDK_BACKEND: "x11",
  GSETTINGS_BACKEND: "memory",
  NO_AT_BRIDGE: "1",
  WEBKIT_DISABLE_COMPOSITING_MODE: "1",
};

export async function launchWebKit(): Promise<WebKit> {
  const [driver, xvfb] = [await findBrowser("webkit"), await findBrowser("xvfb")];
  if (!driver || !xvfb) throw new Error("WebKit needs WebKitWebDriver and Xvfb, and they were not both found.");
  const started: ChildProcess[] = [];
  const stop = (): void => {
    for (const child of started) child.kill();
    process.off("exit", stop);
  };
  process.on("exit", stop);
  try {
    const screen = `${WINDOW.width}x${WINDOW.height}x24`;
    const server = spawn(xvfb, ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", screen], {
      stdio: ["ignore", "pipe", "ignore"],
    });
    started.push(server);
    const [display] = await once(server.stdout as Readable, "data", { signal: AbortSignal.timeout(COMMAND_MS) });
    const port = await freePort();
    const env = { ...process.env, ...PLAIN_DESKTOP, DISPLAY: `:${Number(display)}` };
    started.push(spawn(driver, ["--host=127.0.0.1", `--port=${port}`], { stdio: "ignore", env }));
    return await startSession(`http://127.0.0.1:${port}`, stop);
  } catch (error) {
    stop();
    throw error;
  }
}

async function startSession(driver: string, stop: () => void): Promise<WebKit> {
  await until("WebKitWebDriver to start", () => request("GET", `${driver}/status`).catch(() => false));
  const { sessionId } = await request<{ sessionId: string }>("POST", `${driver}/session`, { capabilities: {} });
  const session = `${driver}/session/${sessionId}`;
  // The first window stays open, since the session ends with its last.
  const home = await request<string>("GET", `${session}/window`);

  // Commands go to the selected window, so they take turns.
  let turn: Promise<unknown> = Promise.resolve();
  let selected = home;
  const sendTo =
    (handle: string): Send =>
    <T>(method: string, path: string, body?: object) => {
      const answer = turn.then(async () => {
        if (selected !== handle) await request("POST", `${session}/window`, { handle });
        selected = handle;
        return request<T>(method, session + path, body);
      });
      turn = answer.catch(() => {});
      return answer;
    };

  const pages: WebKitPage[] = [];
  return {
    name: "webkit",
    async newPage(url) {
      // A new tab would stay hidden, and input for a hidden page never returns.
      const { handle } = await sendTo(home)<{ handle: string }>("POST", "/window/new", { type: "window" });
      const send = sendTo(handle);
      await send("POST", "/window/rect", WINDOW);
      const page = new WebKitPage(send);
      pages.push(page);
      if (url) await page.goto(url);
      return page;
    },
    async closePages() {
      for (const page of pages.splice(0)) if (!page.isClosed()) await page.close();
    },
    close: () => request<void>("DELETE", session).finally(stop),
  };
}

async function request<T>(method: string, url: string, body?: object): Promise<T> {
  const response = await fetch(url, { method, body: JSON.stringify(body), signal: AbortSignal.timeout(COMMAND_MS) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit answered "${value.error}": ${value.message}`);
  return value;
}

/** The driver cannot pick a port itself. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
