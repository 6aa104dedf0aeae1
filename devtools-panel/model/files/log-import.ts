import { inNextTask } from "../common/next-task.js";
import type { Origin } from "../origin/origin.js";
import type { RecordStore } from "../records/record-store.js";
import { RecordView } from "../records/record-view.js";
import type { RecordRow } from "../records/row.js";
import type { LevelDoubts, Numbering } from "./foreign-levels.js";
import { LogReader, type LogSummary } from "./log-reader.js";
import { LogRows } from "./log-rows.js";
import { type Entry, LogSplitter } from "./log-splitter.js";
import type { Position } from "./read-bytes.js";
import { readText } from "./read-text.js";

const MAX_MEGABYTES = 256;
const ENTRIES_PER_BATCH = 500;
const SLICE_MS = 12;

export interface ImportedLog {
  file: File;
  origin: Origin;
  store: RecordStore;
  view: RecordView;
  summary: LogSummary;
  doubts: LevelDoubts;
  /** The line on which a record starts that was cut off and left out. */
  cutLine: number | undefined;
  /** Whether more than the end of one line is missing. */
  endsEarly: boolean;
}

export interface ImportOptions {
  /** What the level numbers mean, where the log leaves that open. */
  numbering?: Numbering | undefined;
  signal?: AbortSignal;
  /** With the share of the file that has been read. It is not called for a file that takes no time. */
  onProgress?(share: number): void;
}

/** Reads a log, in slices between which the panel can draw. It throws a `FileError` for what it cannot read. */
export async function importLog(file: File, options: ImportOptions = {}): Promise<ImportedLog> {
  const position: Position = { bytes: 0, endsEarly: false };
  const splitter = new LogSplitter(file.name);
  const reader = new LogReader(file.name);
  const rows = new LogRows(file.name);

  let deadline = performance.now() + SLICE_MS;
  const addBatch = async (entries: Entry[]): Promise<void> => {
    const batch: RecordRow[] = [];
    reader.read(entries, (record) => batch.push(rows.create(record)));
    rows.store.add(batch);
    if (performance.now() > deadline) {
      options.onProgress?.(position.bytes / file.size);
      await new Promise<void>(inNextTask);
      deadline = performance.now() + SLICE_MS;
    }
    options.signal?.throwIfAborted();
  };
  const addAll = async (entries: Iterable<Entry>): Promise<void> => {
    const batch: Entry[] = [];
    for (const entry of entries) if (batch.push(entry) === ENTRIES_PER_BATCH) await addBatch(batch.splice(0));
    await addBatch(batch);
  };
  for await (const text of readText(file, MAX_MEGABYTES, position)) await addAll(splitter.take(text));
  await addAll(splitter.take());

  const { cutLine } = splitter;
  const { meanings, doubts } = reader.finish(options.numbering, cutLine);
  rows.finish(reader.levels, meanings);
  const { origin, store } = rows;
  const endsEarly = splitter.endsEarly || position.endsEarly;
  return { file, origin, store, view: new RecordView(store), summary: reader.summary, doubts, cutLine, endsEarly };
}
