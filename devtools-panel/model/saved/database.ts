import { type IDBPDatabase, openDB } from "idb";

const NAME = "loggrove-panel";
const VERSION = 1;

export type StoreName = "origins" | "preferences";

/** The panel's IndexedDB database, and word of what other panels write to it. */
export class Database {
  private connection: Promise<IDBPDatabase> | undefined;
  private readonly listeners = new Set<(key: string | undefined) => void>();
  private readonly channel = openChannel();
  isClosed = false;

  constructor() {
    if (this.channel) this.channel.onmessage = ({ data }) => this.tell(String(data));
  }

  /** Rejects if storage is blocked, or with a `VersionError` if a newer Loggrove owns the database. */
  open(): Promise<IDBPDatabase> {
    this.connection ??= this.connect().catch((error) => {
      this.connection = undefined;
      throw error;
    });
    return this.connection;
  }

  /** Makes the next `open` connect anew, since clearing site data can close a connection without notice. */
  disconnect(): void {
    this.connection?.then((connection) => connection.close(), Boolean);
    this.connection = undefined;
  }

  /** The listener gets the key that another panel changed, or nothing if the whole database may have. */
  listen(listener: (key: string | undefined) => void): void {
    this.listeners.add(listener);
  }

  announce(key: string): void {
    if (!this.isClosed) this.channel?.postMessage(key);
  }

  close(): void {
    this.isClosed = true;
    this.listeners.clear();
    this.channel?.close();
    this.disconnect();
  }

  private async connect(): Promise<IDBPDatabase> {
    const lose = (): void => {
      this.connection = undefined;
      this.tell(undefined);
    };
    const connection = await openDB(NAME, VERSION, {
      upgrade(created) {
        created.createObjectStore("origins");
        created.createObjectStore("preferences");
      },
      blocking() {
        connection.close();
        lose();
      },
      terminated: lose,
    });
    return connection;
  }

  private tell(key: string | undefined): void {
    for (const listener of this.listeners) listener(key);
  }
}

function openChannel(): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel(NAME);
  } catch {
    // Storage is blocked, and saving will say so.
  }
}
