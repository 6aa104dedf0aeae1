import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import type { Line } from "../line-queue.js";

/** Whole lines, written together. One without text counts records that were dropped before they could be written. */
interface Chunk extends Line {
  count: number;
}

interface Totals {
  /** The key of the last chunk that `bytes` includes. */
  counted: number;
  bytes: number;
  /** The records that rotation has removed. */
  dropped: number;
}

/** Version 1 of the database. It is a stored format. */
interface Schema extends DBSchema {
  chunks: { key: number; value: Chunk };
  meta: { key: "totals"; value: Totals };
}

export type LogDatabase = IDBPDatabase<Schema>;

/** Fails with a `VersionError`, and touches nothing, if a later Loggrove made the database. */
export async function openLog(name: string, onClosed: () => void): Promise<LogDatabase> {
  const database: LogDatabase = await openDB<Schema>(name, 1, {
    upgrade(created) {
      created.createObjectStore("chunks", { autoIncrement: true });
      created.createObjectStore("meta");
    },
    // Another tab wants to upgrade or delete it.
    blocking() {
      database.close();
      onClosed();
    },
    terminated: onClosed,
  });
  return database;
}

export interface Append {
  transaction: IDBPTransaction<Schema, ["chunks"], "readwrite">;
  isFilled: boolean;
}

export function beginAppend(database: LogDatabase): Append {
  return { transaction: database.transaction("chunks", "readwrite"), isFilled: false };
}

/** Returns false if it is too late, because the chunks were committed. */
export function cancelAppend({ transaction, isFilled }: Append): boolean {
  transaction.done.catch(() => {});
  try {
    transaction.abort();
    return true;
  } catch {
    // A transaction with no request commits by itself.
    return !isFilled;
  }
}

/** It reads nothing and commits at once, so that the write needs no more of a page that is closing. */
export async function commitAppend(append: Append, chunks: Chunk[]): Promise<void> {
  const { transaction } = append;
  const added = chunks.map((chunk) => transaction.store.add(chunk));
  append.isFilled = true;
  transaction.commit();
  // A request's own error only says that the transaction was aborted.
  await Promise.all([transaction.done, Promise.allSettled(added)]);
}

/** Removes the oldest chunks until the rest fit. Tabs may do so at once, since their transactions take turns. */
export async function rotate(database: LogDatabase, maxBytes: number): Promise<void> {
  const transaction = database.transaction(["chunks", "meta"], "readwrite");
  const [chunks, meta] = [transaction.objectStore("chunks"), transaction.objectStore("meta")];
  const work = async (): Promise<void> => {
    const totals = (await meta.get("totals")) ?? { counted: 0, bytes: 0, dropped: 0 };
    for await (const { key, value } of chunks.iterate(IDBKeyRange.lowerBound(totals.counted, true))) {
      totals.counted = key;
      totals.bytes += value.bytes;
    }
    for await (const cursor of totals.bytes > maxBytes ? chunks.iterate() : []) {
      totals.bytes -= cursor.value.bytes;
      totals.dropped += cursor.value.count;
      await cursor.delete();
      if (totals.bytes <= maxBytes) break;
    }
    await meta.put(totals, "totals");
  };
  await Promise.all([work(), transaction.done]);
}

export async function readLog(database: LogDatabase): Promise<{ text: string; dropped: number }> {
  const transaction = database.transaction(["chunks", "meta"]);
  const [chunks, totals] = await Promise.all([
    transaction.objectStore("chunks").getAll(),
    transaction.objectStore("meta").get("totals"),
    transaction.done,
  ]);
  const dropped = chunks.reduce((sum, chunk) => sum + (chunk.text ? 0 : chunk.count), totals?.dropped ?? 0);
  return { text: chunks.map((chunk) => chunk.text).join(""), dropped };
}

export async function clearLog(database: LogDatabase): Promise<void> {
  const transaction = database.transaction(["chunks", "meta"], "readwrite");
  const cleared = [transaction.objectStore("chunks").clear(), transaction.objectStore("meta").clear()];
  await Promise.all([...cleared, transaction.done]);
}
