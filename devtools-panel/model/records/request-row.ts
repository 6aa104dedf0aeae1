import { toJson } from "../../../runtime/common/json.js";
import { METHOD_LEVELS } from "../../../runtime/common/rules/levels.js";
import type { FailedRequest } from "../../host.js";
import { clipName, clipSite } from "./limits.js";
import { createRecord, type RecordRow, type RowLogger } from "./row.js";
import { createSource, PageDocument } from "./source.js";

const MASK = "[redacted]";
/** A word, a file's name or a small number. Anything else in a path could be a token, an address or a card's number. */
const PLAIN_SEGMENT = /^([a-z][a-z_-]{0,23}\d{0,2}(\.[a-z]{1,8}\d?){0,3}|\d{0,6})$/;

/** Stands where a record has its logger. No tree has it, so no rule can apply to it. */
export class RequestLogger implements RowLogger {
  readonly name = "browser.network";
  readonly source = createSource("browser", "", new PageDocument(""));

  constructor(readonly originName: string) {}
}

export function isRequest({ logger }: { logger: RowLogger }): boolean {
  return logger instanceof RequestLogger;
}

/**
 * The address without its fragment and credentials. The app's rules of redaction run only in the page, and the page
 * must not learn what other frames request, so masking takes everything that those rules might.
 */
export function addressOf(given: string, isMasked: boolean): string {
  if (!URL.canParse(given)) return isMasked ? MASK : given;
  const { protocol, host, pathname, search } = new URL(given);
  const start = host ? `${protocol}//${host}` : protocol;
  if (!isMasked) return start + pathname + search;
  const plain = (text: string): string => (PLAIN_SEGMENT.test(text) ? text : MASK);
  const parameter = (text: string): string => {
    const name = /^[a-z][\w.[\]-]{0,39}=/i.exec(text)?.[0] ?? "";
    return name + MASK;
  };
  const query = search && `?${search.slice(1).split("&").map(parameter).join("&")}`;
  return start + pathname.split("/").map(plain).join("/") + query;
}

/** It comes first in the message, since a narrow panel shows only the start. */
function outcomeOf({ status, problem, mayBeAborted }: FailedRequest): string {
  if (problem) return status >= 400 ? `${status} ${problem}:` : `${problem}:`;
  if (status) return `${status}`;
  return mayBeAborted ? "Failed or cancelled:" : "Blocked or refused:";
}

export function createRequestRow(request: FailedRequest, logger: RequestLogger, isMasked: boolean): RecordRow {
  const { status, started, failed, duration } = request;
  const url = clipSite(addressOf(request.url, isMasked));
  const brief = url.startsWith(`${logger.originName}/`) ? url.slice(logger.originName.length) : url;
  const fields = { ms: duration === undefined ? undefined : Math.round(duration), status: status || undefined, url };
  return createRecord({
    // Within a millisecond, it goes after what announced the request and before what reports its failure.
    order: Math.max(Math.floor(started) + 0.25, Math.floor(failed) - 0.25),
    time: Math.floor(failed),
    level: request.mayBeAborted ? METHOD_LEVELS.warn : METHOD_LEVELS.error,
    logger,
    source: logger.source,
    callSite: undefined,
    json: toJson({ args: [`${outcomeOf(request)} ${clipName(request.method)} ${brief}`], fields }),
  });
}
