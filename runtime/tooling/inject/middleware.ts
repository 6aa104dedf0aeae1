// For a dev server: serves the plugin's scripts, and adds them to each page, whatever makes that page.

import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { DIST_FOLDER } from "../dist-folder.js";
import { editOpening } from "./edit-response.js";
import { withScripts } from "./script-tags.js";

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

/** From `dist`, the folder of what runs in the page. */
export const PAGE_FOLDER = "runtime/tooling/page/";

/** Not from the start of the path, since a server that mounts Vite may or may not have taken off its base. */
const SERVED_FILE = /^[^?]*\/@loggrove\/((?:runtime\/tooling\/page|panel\/parts)\/[\w-][\w.-]*\.js(\.map)?)(?:\?|$)/;
/** With these, the answer could be compressed, or could send the browser to a copy that has no scripts. */
const UNWANTED_HEADERS = ["accept-encoding", "if-none-match", "if-modified-since"];

export function scriptUrl(base: string, name: "capture" | "panel-button"): string {
  return `${base}@loggrove/${PAGE_FOLDER}${name}.script.js`;
}

export function pageMiddleware(urls: string[]): Middleware {
  return (request, response, next) => {
    const [, file, isMap] = SERVED_FILE.exec(request.url ?? "") ?? [];
    if (file) {
      const headers = { "content-type": isMap ? "application/json" : "text/javascript", "cache-control": "no-cache" };
      readFile(DIST_FOLDER + file).then(
        (content) => response.writeHead(200, headers).end(content),
        () => response.writeHead(404).end(),
      );
      return;
    }
    if (isForPage(request)) {
      for (const name of UNWANTED_HEADERS) delete request.headers[name];
      editOpening(response, (html) => withScripts(html, urls, policyOf(response)));
    }
    next();
  };
}

/** HTML that the app fetches is its data, and stays as it is. Over plain HTTP, only localhost is told the mode. */
function isForPage({ method, headers }: IncomingMessage): boolean {
  if (method === "HEAD") return false;
  const mode = headers["sec-fetch-mode"];
  return mode ? mode === "navigate" : "upgrade-insecure-requests" in headers;
}

function policyOf(response: ServerResponse): string {
  const name = "content-security-policy";
  return [response.getHeader(name), response.getHeader(`${name}-report-only`)].join();
}
