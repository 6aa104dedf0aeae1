import { getLogger } from "loggrove";
import { byId } from "./dom.js";

const log = getLogger("ui.toast");
let timer: number | undefined;

export function toast(text: string): void {
  const node = byId("toast");
  node.textContent = text;
  log.debug("showing", node);
  clearTimeout(timer);
  timer = window.setTimeout(() => node.replaceChildren(), 3000);
}
