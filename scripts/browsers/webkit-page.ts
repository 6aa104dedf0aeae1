import type { Controls, Point } from "./panel.js";
import { callRemote, unsupported, until } from "./remote.js";

/** Sends a WebDriver command to one window. The path is below the session's. */
export type Send = <T = void>(method: string, path: string, body?: object) => Promise<T>;

/** WebDriver's codes for the keys that are no character. */
const KEYS: Record<string, string> = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE006",
  Shift: "\uE008",
  Control: "\uE009",
  Alt: "\uE00A",
  Escape: "\uE00C",
  PageUp: "\uE00E",
  PageDown: "\uE00F",
  End: "\uE010",
  Home: "\uE011",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
  Delete: "\uE017",
  F10: "\uE03A",
};

/** A WebKit window, with as much of Puppeteer's `Page` as tests need to run in all three engines. */
export class WebKitPage {
  readonly #send: Send;
  #isClosed = false;

  constructor(send: Send) {
    this.#send = send;
  }

  goto(url: string): Promise<void> {
    return this.#navigate("/url", { url });
  }

  reload(): Promise<void> {
    return this.#navigate("/refresh", {});
  }

  /** Runs a function or an expression. Arguments and the result travel as JSON. */
  evaluate(script: string | ((...args: never[]) => unknown), ...args: unknown[]): Promise<unknown> {
    return callRemote(this.#run, typeof script === "string" ? `() => (${script})` : script, args);
  }

  async close(): Promise<void> {
    await this.#send("DELETE", "/window");
    this.#isClosed = true;
  }

  isClosed(): boolean {
    return this.#isClosed;
  }

  /** Controls for a panel in this page. `root` is an expression for the node that it renders in. */
  controls(root: string): Controls {
    const run = this.#run;
    const act = (type: string, ...actions: object[]) =>
      this.#send("POST", "/actions", { actions: [{ id: type, type, actions }] });
    let position = { x: 0, y: 0 };
    return {
      root,
      run,
      move({ x, y }) {
        position = { x: Math.round(x), y: Math.round(y) };
        return act("pointer", { type: "pointerMove", duration: 0, ...position });
      },
      async button(action, name) {
        if (name === "left") await act("pointer", { type: action === "down" ? "pointerDown" : "pointerUp", button: 0 });
        // The driver can press the right button but never release it, so this sends the event that the press would.
        else if (action === "down") await callRemote(run, openContextMenu, [position], root);
      },
      wheel: (deltaY) => act("wheel", { type: "scroll", ...position, deltaX: 0, deltaY }),
      key: (action, key) => act("key", { type: action === "down" ? "keyDown" : "keyUp", value: KEYS[key] ?? key }),
      type: (text) =>
        act("key", ...[...text].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })))),
      chooseFiles: () => unsupported("Choosing files"),
      catchDownload: () => unsupported("Catching a download"),
    };
  }

  /** The driver sometimes answers before the page's modules have run. */
  async #navigate(path: string, body: object): Promise<void> {
    await this.#send("POST", path, body);
    // It cannot give any script's result from a page that has replaced `JSON.stringify`.
    const isUnreadable = (error: Error) => /parse script result/.test(error.message) || Promise.reject(error);
    await until("the page to load", () => this.#run(`document.readyState === "complete"`).catch(isUnreadable));
  }

  readonly #run = (expression: string): Promise<unknown> =>
    this.#send("POST", "/execute/sync", { script: `return ${expression}`, args: [] });
}

/** Runs in the browser. */
function openContextMenu(root: ShadowRoot, { x, y }: Point): void {
  const init = { clientX: x, clientY: y, button: 2, bubbles: true, cancelable: true, composed: true };
  root.elementFromPoint(x, y)?.dispatchEvent(new MouseEvent("contextmenu", init));
}
