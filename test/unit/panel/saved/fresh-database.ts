import "fake-indexeddb/auto";
import { IDBFactory } from "fake-indexeddb";
import { beforeEach, onTestFinished } from "vitest";
import { Database } from "../../../../devtools-panel/model/saved/database.js";

beforeEach(() => {
  globalThis.indexedDB = new IDBFactory();
});

/** One panel's way to the database, which is empty at the start of each test. */
export function openDatabase() {
  const database = new Database();
  onTestFinished(() => database.close());
  return database;
}
