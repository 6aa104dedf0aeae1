import { outsideZone } from "../../common/scheduling.js";
import type { Handler } from "../../core/types.js";
import type { Format } from "../../formats/format.js";
import { jsonFormat } from "../../formats/json.js";
import { toLine } from "../line-queue.js";
import { lineWriter } from "../line-writer.js";
import { checkAmounts, type HandlerOptions, readHandlerOptions } from "../options.js";
import { watchPageExit } from "../page-exit.js";
import { readCredentials, readHeaders, readUrl, refuse } from "./endpoint.js";
import { Shipper } from "./shipper.js";

export interface HttpOptions extends HandlerOptions {
  /** It may not hold a user or a password. */
  url: string | URL;
  /** As for `fetch`: an object, a `Headers` or a list of pairs. They are read once, at set-up. */
  headers?: ConstructorParameters<typeof Headers>[0];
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
  /**
   * Flushes, with five seconds for retries, and removes its listeners. Later records are dropped, counted and reported
   * once, so remove the handler from its loggers first.
   */
  close(): Promise<void>;
}

const AMOUNTS = ["batchSize", "interval", "maxQueue", "retries", "retryDelay", "timeout"];

/**
 * Posts records in batches, as JSON Lines. It retries what may yet succeed, and sends the rest as the page closes.
 *
 * @example getLogger().addHandler(httpHandler({ url: "/logs", level: "warn" }));
 */
export function httpHandler(options: HttpOptions): HttpHandler {
  // The usual message would print the address.
  if (typeof options === "string" || Array.isArray(options)) refuse("url", "belongs in an object: { url }");
  const common = readHandlerOptions(options, "httpHandler", ["url", "headers", "credentials", "format", ...AMOUNTS]);
  const { batchSize = 100, interval = 2000, maxQueue = 10_000, retries = 5, retryDelay = 1000 } = options;
  const { timeout = 10_000, format = jsonFormat() } = options;
  checkAmounts({ batchSize, maxQueue, timeout }, "httpHandler", 1);
  checkAmounts({ interval, retries, retryDelay }, "httpHandler", 0);
  const url = readUrl(options.url);
  const headers = readHeaders(options.headers);
  const credentials = readCredentials(options.credentials);

  const endpoint = { url, headers, credentials, timeout };
  const shipper = new Shipper({ ...endpoint, format, batchSize, interval, maxQueue, retries, retryDelay });
  const stopWatching = watchPageExit(shipper.hurry, (isLeaving) => shipper.setLeaving(isLeaving));
  const { emit, afterTurns } = lineWriter(format, (line) => shipper.add(toLine(line)));
  return {
    ...common,
    emit,
    flush: () => afterTurns(() => shipper.flush()),
    // The page may close during the flush, so the listeners go last.
    close: () => outsideZone(() => afterTurns(() => shipper.close()).then(stopWatching)),
    get dropped() {
      return shipper.dropped;
    },
  };
}
