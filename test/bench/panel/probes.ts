// These run in the panel, and use only what a user sees of it.

/** The panel's document begins when its tab is first chosen, so its clock counts from then. */
export async function timeStart(root: Document) {
  while (!root.querySelector('[aria-label="Records"] .message')) await new Promise(requestAnimationFrame);
  const [{ responseEnd, domContentLoadedEventStart }] = performance.getEntriesByType("navigation");
  return { firstRow: performance.now(), script: domContentLoadedEventStart - responseEnd };
}

/** From now on, `delays` gets the time from each such input event to the frame after it. */
export function timeInputs(root: Document, type: string): void {
  window.delays = [];
  const onInput = ({ timeStamp }) => requestAnimationFrame(() => delays.push(performance.now() - timeStamp));
  root.addEventListener(type, onInput, true);
}

/** Enters a query, and gives the frames until its first rows, and the time until its count. */
export async function timeQuery(root: Document, text: string) {
  const input = root.querySelector<HTMLInputElement>('[aria-label="Filter records"]');
  const counter = root.querySelector(".hidden-count");
  const enter = (value) => Object.assign(input, { value }).dispatchEvent(new Event("input", { bubbles: true }));
  const counted = (isWanted) =>
    new Promise<number>((resolve) => {
      const observer = new MutationObserver(() => {
        if (!isWanted(counter.textContent)) return;
        observer.disconnect();
        resolve(performance.now());
      });
      observer.observe(counter, { subtree: true, characterData: true, childList: true });
    });
  const isShown = () => {
    const rows = [...root.querySelectorAll('[aria-label="Records"] .message')];
    return rows.length > 0 && rows.every((row) => row.textContent.includes(text));
  };

  await new Promise(requestAnimationFrame);
  const start = performance.now();
  const end = counted((label) => /^[1-9]/.test(label));
  enter(text);
  let frames = 0;
  for (; !isShown(); frames++) await new Promise(requestAnimationFrame);
  const first = performance.now() - start;
  const time = (await end) - start;
  const hidden = Number(counter.textContent.replace(/\D/g, ""));
  const cleared = counted((label) => label.startsWith("0"));
  enter("");
  await cleared;
  return { frames, first, time, hidden };
}

/** The same search as a plain loop over `texts`. */
export function timePlainSearch(_: Document, text: string) {
  const all: string[] = window.texts;
  const start = performance.now();
  let found = 0;
  for (let i = 0; i < all.length; i++) if (all[i].includes(text)) found++;
  return { time: performance.now() - start, hidden: all.length - found };
}

/** Jumps to another part of the list on every frame, so that each draws new rows. Gives the mean frame time. */
export async function timeScrolling(root: Document, frames: number): Promise<number> {
  const list = root.querySelector('[aria-label="Records"]');
  await new Promise(requestAnimationFrame);
  const start = performance.now();
  for (let i = 1; i <= frames; i++) {
    list.scrollTop = ((i * 0.618) % 1) * (list.scrollHeight - list.clientHeight);
    await new Promise(requestAnimationFrame);
  }
  const time = (performance.now() - start) / frames;
  list.scrollTop = list.scrollHeight;
  return time;
}

/** Opens Patterns, and gives the time until the frame after its first rows. */
export async function timePatterns(root: Document): Promise<number> {
  await new Promise(requestAnimationFrame);
  const start = performance.now();
  root.querySelector<HTMLElement>(".patterns-button").click();
  while (!root.querySelector('[aria-label="Patterns"] .pattern')) await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  return performance.now() - start;
}

export async function timeEmbeddedStart(url: string): Promise<{ firstRow: number; script: number }> {
  const start = performance.now();
  const { mountPanel } = await import(url);
  const script = performance.now() - start;
  mountPanel();
  const { shadowRoot } = document.querySelector("loggrove-panel");
  while (!shadowRoot.querySelector('[aria-label="Records"] .message')) await new Promise(requestAnimationFrame);
  return { firstRow: performance.now() - start, script };
}
