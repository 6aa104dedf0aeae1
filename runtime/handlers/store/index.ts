import { outsideZone } from "../../common/scheduling.js";
import { fail } from "../../core/checks.js";
import type { Handler } from "../../core/types.js";
import { jsonFormat } from "../../formats/json.js";
import { toLine } from "../line-queue.js";
import { lineWriter } from "../line-writer.js";
import { checkAmounts, type HandlerOptions, readHandlerOptions } from "../options.js";
import { watchPageExit } from "../page-exit.js";
import { LogFile } from "./log-file.js";

export interface StoreOptions extends HandlerOptions {
  /** The IndexedDB database, which the origin's tabs share; `loggrove-log` by default. */
  database?: string | undefined;
  /** The size of the log; 5,000,000 by default. Past it the oldest records are dropped. */
  maxBytes?: number | undefined;
  /** How long a record waits to be written; 1,000 ms by default. */
  interval?: number | undefined;
}

export interface StoreHandler extends Handler {
  flush(): Promise<void>;
  /**
   * Flushes, removes its listeners and lets go of the database. The log can still be read. Later records are dropped
   * and reported once, so remove the handler from its loggers first.
   */
  close(): Promise<void>;
  /** The log of all tabs as JSON Lines, oldest first. If records were dropped, its first line says how many. */
  read(): Promise<string>;
  /** Empties the log of all tabs. */
  clear(): Promise<void>;
  /** Offers the log as a file, which the panel can import. It needs a page. */
  download(filename?: string): Promise<void>;
}

/** The browser reads a download's address some time after the click. */
const DOWNLOAD_MS = 60_000;

/**
 * Keeps a rotating log in IndexedDB, for a user to attach to a bug report.
 *
 * @example
 * const store = storeHandler({ maxBytes: 2_000_000 });
 * getLogger().addHandler(store);
 * button.onclick = () => store.download();
 */
export function storeHandler(options: StoreOptions = {}): StoreHandler {
  const common = readHandlerOptions(options, "storeHandler", ["database", "maxBytes", "interval"]);
  const { database = "loggrove-log", maxBytes = 5_000_000, interval = 1000 } = options;
  if (typeof database !== "string" || !database) fail(database, "a name, for database of storeHandler");
  checkAmounts({ maxBytes }, "storeHandler", 1);
  checkAmounts({ interval }, "storeHandler", 0);

  const file = new LogFile(database, maxBytes, interval);
  file.prepare();
  const stopWatching = watchPageExit(
    () => file.saveNow(),
    (isLeaving) => file.setLeaving(isLeaving),
  );
  const { emit, afterTurns } = lineWriter(jsonFormat(), (line) => file.add(toLine(line)));
  const read = (): Promise<string> => afterTurns(() => file.read());
  return {
    ...common,
    // Two on one database would write each record twice.
    name: common.name ?? (options.database ? `store:${database}` : "store"),
    emit,
    flush: () => afterTurns(() => file.flush()),
    // The page may close during the flush, so the listeners go last.
    close: () => outsideZone(() => afterTurns(() => file.close()).then(stopWatching)),
    read,
    clear: () => afterTurns(() => file.clear()),
    async download(filename) {
      if (typeof document !== "object") throw new TypeError("Loggrove: download() needs a page; use read() here");
      const link = document.createElement("a");
      link.href = URL.createObjectURL(new Blob([await read()], { type: "application/x-ndjson" }));
      // As a click listener it is given an event.
      link.download = typeof filename === "string" ? filename : `${database}.jsonl`;
      link.click();
      outsideZone(() => setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS));
    },
  };
}
