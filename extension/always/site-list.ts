// The chosen origins are stored, because an update drops registered scripts and Firefox's permissions name no port.

import { type IDBPDatabase, openDB } from "idb";
import { isWebOrigin } from "../../runtime/common/web-origin.js";

const STORE = "sites";

async function withDatabase<Result>(use: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
  const database = await openDB("loggrove-sites", 1, { upgrade: (created) => void created.createObjectStore(STORE) });
  try {
    return await use(database);
  } finally {
    database.close();
  }
}

export async function readSites(): Promise<string[]> {
  return (await withDatabase((database) => database.getAllKeys(STORE))).filter(isWebOrigin);
}

export async function storeSite(origin: string): Promise<void> {
  await withDatabase((database) => database.put(STORE, { version: 1 }, origin));
}

export function forgetSite(origin: string): Promise<void> {
  return withDatabase((database) => database.delete(STORE, origin));
}
