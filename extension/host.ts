import browser from "webextension-polyfill";
import type { Answer, Host } from "../devtools-panel/host.js";
import { createAlwaysCapture } from "./always/client.js";
import { createBrowserScripts } from "./browser-scripts.js";
import { devtools, evaluate } from "./callback-api.js";
import { watchFailedRequests } from "./failed-requests.js";
import { askForTab } from "./open-tab.js";
import {
  captureScript,
  NO_AGENT,
  pullScript,
  revealScript,
  SERVED_BY_PAGE,
  startUpScript,
  storeScript,
} from "./page-scripts.js";

function readAnswer(value: unknown): Answer {
  const text = String(value);
  const end = text.indexOf("\n");
  if (end < 0) throw new Error("The page did not answer.");
  return { origin: text.slice(0, end), reply: text.slice(end + 1) };
}

/** The panel's surroundings in DevTools. */
export function createExtensionHost(): Host {
  const { getResources } = devtools.inspectedWindow;
  const { openResource } = devtools.panels;
  return {
    sleep: createSleep(),
    async pull(frameUrl, origin, request) {
      for (const withAgent of [false, true]) {
        const answer = readAnswer(await evaluate(pullScript(!!frameUrl, origin, request, withAgent), frameUrl));
        if (answer.reply === SERVED_BY_PAGE) break;
        if (answer.reply !== NO_AGENT) return answer;
      }
      throw new Error("This frame is served by another agent.");
    },
    onNavigated: (listener) => browser.devtools.network.onNavigated.addListener(listener),
    onRequestFailed: (listener) => watchFailedRequests(devtools.network, listener),
    listFrames:
      getResources &&
      (() =>
        new Promise((resolve) => {
          devtools.inspectedWindow.getResources?.((resources) => {
            resolve(resources.filter(({ type }) => type === "document").map(({ url }) => url));
          });
        })),
    openSource:
      openResource &&
      (({ url, line, column }) =>
        new Promise((resolve) => {
          devtools.panels.openResource?.(url, line - 1, column - 1, (result) => resolve(!result?.isError));
        })),
    scripts: getResources && createBrowserScripts(),
    // Only Firefox gives a panel no `tabs`.
    openTab: browser.tabs ? undefined : askForTab,
    objects: {
      store: async (place, name) => String(await evaluate(storeScript(place, name), place.frameUrl)),
      reveal: async (place) => String(await evaluate(revealScript(place), place.frameUrl)),
    },
    capture: {
      set: async (origin, isOn) => void (await evaluate(captureScript(origin, isOn), undefined)),
      reload: (origin) => browser.devtools.inspectedWindow.reload({ injectedScript: startUpScript(origin) }),
      always: createAlwaysCapture(),
    },
  };
}

/** Returns a timer that keeps its rate while another DevTools tab is selected. */
function createSleep(): (delay: number) => Promise<void> {
  const ticker = new Worker("ticker.js");
  const sleepers = new Map<number, () => void>();
  let next = 0;
  ticker.onmessage = ({ data: id }: MessageEvent<number>) => {
    sleepers.get(id)?.();
    sleepers.delete(id);
  };
  return (delay) =>
    new Promise((resolve) => {
      sleepers.set(next, resolve);
      ticker.postMessage([next++, delay]);
    });
}
