import type { OutgoingHttpHeaders, ServerResponse } from "node:http";
import { findOpening } from "./script-tags.js";

type Method = (...args: unknown[]) => unknown;

/** These would describe the page as it was. */
const OUTDATED_HEADERS = ["content-length", "etag", "last-modified"];
const PARTIAL_CONTENT = 206;

/**
 * If the response turns out to be a whole HTML document, has `edit` change its first part. That is held back only until
 * the head opens, so a page streams as before. It is given as Latin-1, in which any encoding's bytes survive.
 */
export function editOpening(response: ServerResponse, edit: (html: string) => string): void {
  const { writeHead, write, end } = response as unknown as Record<"writeHead" | "write" | "end", Method>;
  let held: string | undefined;
  let isExamined = false;

  const examine = (status: number): void => {
    if (isExamined) return;
    isExamined = true;
    const isHtml = /^text\/html\b/i.test(`${response.getHeader("content-type")}`);
    const isDownload = /^\s*attachment/i.test(`${response.getHeader("content-disposition")}`);
    if (!isHtml || isDownload || response.hasHeader("content-encoding") || status === PARTIAL_CONTENT) return;
    held = "";
    for (const name of OUTDATED_HEADERS) response.removeHeader(name);
  };

  const send = (method: Method, args: unknown[]): unknown => {
    examine(response.statusCode);
    if (held === undefined) return method.apply(response, args);
    const html = held + textOf(args[0], args[1]);
    const opening = findOpening(html);
    held = opening.isComplete || method === end ? undefined : html;
    const text = held === undefined ? (opening.end ? edit(html) : html) : "";
    const callback = args.find((arg) => typeof arg === "function");
    return method.call(response, Buffer.from(text, "latin1"), ...(callback ? [callback] : []));
  };

  Object.assign(response, {
    write: (...args: unknown[]) => send(write, args),
    end: (...args: unknown[]) => send(end, args),
    writeHead(status: number, ...rest: unknown[]) {
      if (isExamined) return writeHead.call(response, status, ...rest);
      setHeaders(response, rest.find((arg) => typeof arg === "object") ?? {});
      examine(status);
      return writeHead.call(response, status, ...rest.filter((arg) => typeof arg === "string"));
    },
  });
}

function textOf(chunk: unknown, encoding: unknown): string {
  if (chunk instanceof Uint8Array) return Buffer.from(chunk).toString("latin1");
  if (typeof chunk !== "string") return "";
  return Buffer.from(chunk, typeof encoding === "string" ? (encoding as BufferEncoding) : "utf8").toString("latin1");
}

/** `writeHead` takes an object, a list of pairs, or names and values in turn. A list may repeat a name. */
function setHeaders(response: ServerResponse, headers: object): void {
  const list = (Array.isArray(headers) ? headers : Object.entries(headers as OutgoingHttpHeaders)) as unknown[];
  const flat = Array.isArray(list[0]) ? list.flat() : list;
  for (let index = 0; index < flat.length; index += 2) response.removeHeader(flat[index] as string);
  for (let index = 0; index < flat.length; index += 2) {
    response.appendHeader(flat[index] as string, flat[index + 1] as string);
  }
}
