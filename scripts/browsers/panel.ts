import type { KeyInput } from "puppeteer-core";
import { callRemote, type Run, type Truthy, until } from "./remote.js";

export interface Point {
  x: number;
  y: number;
}

export interface Download {
  name: string;
  text: string;
}

export type DragStep = "dragEnter" | "dragOver" | "drop";

/** What a browser supplies to drive one panel. Points are in the panel's own viewport. */
export interface Controls {
  run: Run;
  /** An expression for the node that the panel renders in. */
  root: string;
  move(point: Point): Promise<void>;
  button(action: "down" | "up", button: "left" | "right"): Promise<void>;
  wheel(deltaY: number): Promise<void>;
  key(action: "down" | "up", key: KeyInput): Promise<void>;
  type(text: string): Promise<void>;
  chooseFiles(paths: string[], open: () => Promise<void>): Promise<void>;
  catchDownload(start: () => Promise<unknown>): Promise<Download>;
  dragFiles?(step: DragStep, point: Point, paths: string[]): Promise<void>;
}

type Root = Document | ShadowRoot;
const CENTRE = { x: 0.5, y: 0.5 };

/** Reads a panel, and gives it real input. Every action waits for its element to be there and uncovered. */
export class Panel {
  readonly #controls: Controls;

  constructor(controls: Controls) {
    this.#controls = controls;
  }

  /** Runs `fn` in the panel. Its first argument is the panel's document, or the embedded panel's shadow root. */
  evaluate<A extends unknown[], T>(fn: (root: Root, ...args: A) => T, ...args: A): Promise<Awaited<T>> {
    return callRemote(this.#controls.run, fn, args, this.#controls.root);
  }

  /** Runs a script in the panel's global scope. */
  async run(script: string): Promise<void> {
    await this.#controls.run(`${script};\nundefined`);
  }

  /** Waits until a selector matches, or until a function (called as by `evaluate`) gives something truthy. */
  waitFor(selector: string): Promise<true>;
  waitFor<A extends unknown[], T>(fn: (root: Root, ...args: A) => T, ...args: A): Promise<Truthy<T>>;
  waitFor(what: string | ((root: Root, ...args: unknown[]) => unknown), ...args: unknown[]): Promise<unknown> {
    if (typeof what === "string") return until(what, async () => (await this.texts(what)).length > 0);
    return until(`${what} with ${JSON.stringify(args)}`, () => this.evaluate(what, ...args));
  }

  /** The text of each match, now. */
  texts(selector: string): Promise<string[]> {
    return this.evaluate((root, css) => [...root.querySelectorAll(css)].map((node) => node.textContent), selector);
  }

  /** Moves the mouse over an element; `at` is a fraction of its width and height. */
  async hover(selector: string, at: Point = CENTRE): Promise<void> {
    // A control that shows only on hover cannot be hit before the mouse is over its row.
    await until(`${selector} to be visible and uncovered`, async () => {
      const target = await this.evaluate(aim, selector, at);
      if (target) await this.#controls.move(target);
      return target && this.evaluate(isHit, selector, target);
    });
  }

  click(selector: string, at?: Point): Promise<void> {
    return this.#press("left", selector, at);
  }

  rightClick(selector: string): Promise<void> {
    return this.#press("right", selector);
  }

  /** Drags between two points, each a fraction of the element's width and height. */
  async drag(selector: string, from: Point, to: Point): Promise<void> {
    await this.hover(selector, from);
    const [start, end] = [await this.waitFor(aim, selector, from), await this.waitFor(aim, selector, to)];
    await this.#controls.button("down", "left");
    for (const part of [0.25, 0.5, 0.75, 1]) {
      await this.#controls.move({ x: start.x + (end.x - start.x) * part, y: start.y + (end.y - start.y) * part });
    }
    await this.#controls.button("up", "left");
  }

  /** Holds the left button down, from an element, for as long as the action takes. */
  async holdButton(selector: string, action: () => Promise<unknown>): Promise<void> {
    await this.hover(selector);
    await this.#controls.button("down", "left");
    await action().finally(() => this.#controls.button("up", "left"));
  }

  async holdKey(key: KeyInput, action: () => Promise<unknown>): Promise<void> {
    await this.#controls.key("down", key);
    await action().finally(() => this.#controls.key("up", key));
  }

  /** Turns the wheel over an element; a negative distance scrolls up. */
  async wheel(selector: string, deltaY: number): Promise<void> {
    await this.hover(selector);
    await this.#controls.wheel(deltaY);
  }

  /** Types into whatever has the focus. */
  type(text: string): Promise<void> {
    return this.#controls.type(text);
  }

  /** Clicks a field, and replaces its text by typing. */
  async fill(selector: string, text: string): Promise<void> {
    await this.click(selector);
    await this.evaluate((root, css) => root.querySelector<HTMLInputElement>(css)?.select(), selector);
    await (text ? this.type(text) : this.press("Backspace"));
  }

  /** Presses each chord in turn: `press("ArrowDown", "Shift+Tab", "Control+k")`. */
  async press(...chords: string[]): Promise<void> {
    for (const chord of chords) {
      const keys = chord.split(/\+(?!$)/).map((key) => (key === "Space" ? " " : key)) as KeyInput[];
      for (const key of keys) await this.#controls.key("down", key);
      for (const key of keys.reverse()) await this.#controls.key("up", key);
    }
  }

  /** Picks an option of a `select`. Its native pop-up is out of automation's reach, so this sends its events. */
  async select(selector: string, value: string): Promise<void> {
    await this.waitFor(choose, selector, value);
  }

  /** Clicks a control that opens the file chooser, and picks these files. Chromium only. */
  upload(selector: string, ...paths: string[]): Promise<void> {
    return this.#controls.chooseFiles(paths, () => this.click(selector));
  }

  /** Drags files from outside the browser onto an element, runs `whileHeld`, and drops them. Chromium only. */
  async drop(selector: string, paths: string[], whileHeld?: () => Promise<unknown>): Promise<void> {
    if (!this.#controls.dragFiles) throw new Error("Files can be dropped only in Chromium.");
    const point = await this.waitFor(aim, selector, CENTRE);
    await this.#controls.dragFiles("dragEnter", point, paths);
    await this.#controls.dragFiles("dragOver", point, paths);
    await whileHeld?.();
    await this.#controls.dragFiles("drop", point, paths);
  }

  /** Gives the file that `start` makes the panel download. Chromium only. */
  download(start: () => Promise<unknown>): Promise<Download> {
    return this.#controls.catchDownload(start);
  }

  /**
   * A notice or a new row can move the element after the aim, and just after a change of tab Chromium may still send
   * the mouse to the last one. The panel never sees such a press, and we aim again.
   */
  async #press(button: "left" | "right", selector: string, at?: Point): Promise<void> {
    await until(`${selector} to hold still`, async () => {
      await this.hover(selector, at);
      await this.evaluate(guardPress, selector);
      await this.#controls.button("down", button);
      await this.#controls.button("up", button);
      // A press that lands may take the whole document away.
      return !(await callRemote(this.#controls.run, endGuard, []).catch(() => false));
    });
  }
}

// The rest runs in the browser.

function aim(root: Root, selector: string, at: Point): Point | undefined {
  const element = root.querySelector(selector);
  element?.scrollIntoView({ block: "nearest", inline: "nearest" });
  const box = element?.getBoundingClientRect();
  if (!box?.width || !box.height) return undefined;
  return { x: box.x + box.width * at.x, y: box.y + box.height * at.y };
}

function isHit(root: Root, selector: string, { x, y }: Point): boolean {
  const hasMouse = !!root.querySelector(":hover");
  return hasMouse && !!root.querySelector(selector)?.contains(root.elementFromPoint(x, y));
}

/** Stops the events of a press that misses the element, until `endGuard`. */
function guardPress(root: Root, selector: string): void {
  const watch = new AbortController();
  const guard = { watch, arrived: false, missed: false };
  Object.assign(window, { pressGuard: guard });
  let element: Element | null = null;
  let isDone = false;
  const check = (event: Event): void => {
    // Half a press makes no click. In WebKit, a right click is one event of our own making.
    guard.arrived ||= event.type === "pointerdown" || event.type === "contextmenu";
    // What follows the click is the page's own doing.
    if (isDone || !event.isTrusted) return;
    isDone = event.type === "click";
    const isDown = event.type === "pointerdown";
    if (isDown) element = root.querySelector(selector);
    if (isDown || (isDone && element?.isConnected))
      guard.missed ||= !element || !event.composedPath().includes(element);
    if (!guard.missed) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  for (const type of ["pointerdown", "mousedown", "contextmenu", "pointerup", "mouseup", "click"]) {
    addEventListener(type, check, { capture: true, signal: watch.signal });
  }
}

/** Whether the press missed. */
function endGuard(): boolean {
  const { pressGuard } = window as { pressGuard?: { watch: AbortController; arrived: boolean; missed: boolean } };
  pressGuard?.watch.abort();
  return !!pressGuard && (pressGuard.missed || !pressGuard.arrived);
}

function choose(root: Root, selector: string, value: string): boolean {
  const select = root.querySelector<HTMLSelectElement>(selector);
  if (!select || select.disabled || ![...select.options].some((option) => option.value === value)) return false;
  select.focus();
  select.value = value;
  for (const type of ["input", "change"]) select.dispatchEvent(new Event(type, { bubbles: true }));
  return true;
}
