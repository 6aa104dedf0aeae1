import { fail } from "../core/fail.js";
import { checkObject } from "../core/options.js";
import type { Handler } from "../core/types.js";
import { Shipper } from "./http-shipper.js";
import { jsonFormat } from "./json-format.js";
import { toLine } from "./line-queue.js";
import { checkAmounts, type Format, type HandlerOptions, readHandlerOptions } from "./options.js";
import { watchPageExit } from "./page-exit.js";

export interface HttpOptions extends HandlerOptions {
  url: string | URL;
  headers?: Record<string, string> | undefined;
  /** As for `fetch`. */
  credentials?: "omit" | "same-origin" | "include" | undefined;
  /** Makes each line of the body; `jsonFormat()` by default. */
  format?: Format | undefined;
  /** The most records in one request; 100 by default. */
  batchSize?: number | undefined;
  /** How long a record waits for its batch to fill; 2,000 ms by default. */
  interval?: number | undefined;
  /** The most records that wait; 10,000 by default. Past it the oldest are dropped. */
  maxQueue?: number | undefined;
  /** How often a failed batch is tried again; 5 by default. */
  retries?: number | undefined;
  /** The pause before the first retry, which then doubles; 1,000 ms by default. */
  retryDelay?: number | undefined;
  /** How long one request may take; 10,000 ms by default. */
  timeout?: number | undefined;
}

export interface HttpHandler extends Handler {
  /** How many records it has given up on. */
  readonly dropped: number;
  /** Sends what waits, and settles when all of it has been accepted or dropped. */
  flush(): Promise<void>;
}

const AMOUNTS = ["batchSize", "interval", "maxQueue", "retries", "retryDelay", "timeout"];

/**
 * Posts records in batches, as JSON Lines. It retries what may yet succeed, and sends the rest as the page closes.
 *
 * @example getLogger().addHandler(httpHandler({ url: "/logs", level: "warn" }));
 */
export function httpHandler(options: HttpOptions): HttpHandler {
  const common = readHandlerOptions(options, "httpHandler", ["url", "headers", "credentials", "format", ...AMOUNTS]);
  const { batchSize = 100, interval = 2000, maxQueue = 10_000, retries = 5, retryDelay = 1000 } = options;
  const { timeout = 10_000, format = jsonFormat(), credentials } = options;
  checkAmounts({ batchSize, maxQueue, timeout }, "httpHandler", 1);
  checkAmounts({ interval, retries, retryDelay }, "httpHandler", 0);
  if (![undefined, "omit", "same-origin", "include"].includes(credentials)) {
    fail(credentials, "omit, same-origin or include, for credentials of httpHandler");
  }
  checkObject(options.headers ?? {}, "headers of httpHandler");
  const headers = new Headers(options.headers);
  if (!headers.has("Content-Type")) headers.set("Content-Type", "application/x-ndjson");

  const endpoint = { url: readUrl(options.url), headers, credentials, timeout };
  const shipper = new Shipper({ ...endpoint, format, batchSize, interval, maxQueue, retries, retryDelay });
  watchPageExit(
    () => shipper.hurry(),
    (isLeaving) => shipper.setLeaving(isLeaving),
  );
  return {
    ...common,
    emit: (record) => shipper.add(toLine(format(record))),
    flush: () => shipper.flush(),
    get dropped() {
      return shipper.dropped;
    },
  };
}

/** A relative address passes without a page too, so that set-up code can be shared with a server render. */
function readUrl(url: string | URL): string {
  try {
    const isGiven = url instanceof URL || (url && typeof url === "string");
    if (isGiven && /^https?:$/.test(new URL(url, "http://localhost").protocol)) return `${url}`;
  } catch {
    // Reported below.
  }
  return fail(url, "an http or https address, for url of httpHandler");
}
