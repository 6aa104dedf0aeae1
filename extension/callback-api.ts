import type { NetworkApi } from "./failed-requests.js";

interface EvalFailure {
  description?: string;
  value?: string;
}

export interface Resource {
  url: string;
  type?: string;
  getContent(done: (content: string | null | undefined) => void): void;
}

/** The parts of the DevTools API that the polyfill lacks, or whose promises differ between browsers. */
interface CallbackApi {
  inspectedWindow: {
    eval(code: string, options: { frameURL?: string }, done: (value: unknown, failure?: EvalFailure) => void): void;
    /** Chromium only, like `openResource` and `setThemeChangeHandler`. */
    getResources?(done: (resources: Resource[]) => void): void;
    onResourceAdded?: { addListener(listener: (resource: Resource) => void): void };
  };
  network: NetworkApi;
  panels: {
    openResource?(url: string, line: number, column: number, done: (result?: { isError?: boolean }) => void): void;
    setThemeChangeHandler?(handler: (theme: string) => void): void;
  };
}

declare const chrome: { devtools: CallbackApi };

export const devtools: CallbackApi = chrome.devtools;

/** Runs code in the inspected page, or in the frame with that URL. */
export function evaluate(code: string, frameURL: string | undefined): Promise<unknown> {
  return new Promise((resolve, reject) => {
    devtools.inspectedWindow.eval(code, frameURL ? { frameURL } : {}, (value, failure) => {
      if (failure) reject(new Error(failure.value ?? failure.description));
      else resolve(value);
    });
  });
}
