import { type Signal, signal } from "@preact/signals";
import { isFromNewerVersion } from "../../../runtime/common/settings/stamps.js";
import type { Database, StoreName } from "./database.js";

const RETRY_MS = 2000;
/** The database can keep us waiting for ever, behind another tab's upgrade, deletion or transaction. */
const TIMEOUT_MS = 3000;

export type SaveProblem = "newer" | "full" | "blocked";
type Edit<Value> = (value: Value) => Value;

export interface Slot {
  database: Database;
  store: StoreName;
  key: string;
}

/**
 * One row of the database, or of memory if there is no slot. An edit shows at once, and is then replayed on the stored
 * row inside a transaction, so two panels that save together lose neither's change. Edits that fail to save wait.
 */
export class SavedValue<Value> {
  readonly value: Signal<Value>;
  readonly problem = signal<SaveProblem | undefined>(undefined);
  /** Settles when the row has been read and the edits so far have been saved, or as soon as there is a problem. */
  settled: Promise<void> = Promise.resolve();
  private turn: Promise<void> = Promise.resolve();
  private base: Value;
  private readonly pending: Edit<Value>[] = [];
  private hasRow = false;
  private isQueued = false;
  private retry: ReturnType<typeof setTimeout> | undefined;

  /** `read` makes a valid value of whatever is stored, or of `undefined`. */
  constructor(
    private readonly slot: Slot | undefined,
    private readonly read: (stored: unknown) => Value,
  ) {
    this.base = read(undefined);
    this.value = signal(this.base);
    slot?.database.listen((key) => (key === undefined || key === slot.key) && this.sync());
    this.sync();
  }

  /** Whether the value is ahead of the database for the moment, and may yet be merged with another panel's. */
  get isSaving(): boolean {
    return this.pending.length > 0 && !this.problem.peek();
  }

  update(edit: Edit<Value>): void {
    if (this.slot) this.pending.push(edit);
    this.value.value = edit(this.value.peek());
    this.sync();
  }

  private sync(): void {
    const { slot } = this;
    if (!slot || this.isQueued || slot.database.isClosed) return;
    this.isQueued = true;
    clearTimeout(this.retry);
    const turn = this.turn.then(async () => {
      this.isQueued = false;
      const problem = await this.exchange(slot).catch(problemOf);
      this.problem.value = problem;
      if (problem === "blocked") slot.database.disconnect();
      if (problem && problem !== "newer") this.retry = setTimeout(() => this.sync(), RETRY_MS);
    });
    this.turn = turn;
    // Records wait for `settled`, so it does not wait for storage that is known to fail.
    if (this.problem.peek()) return;
    this.settled = new Promise((resolve) => {
      const timer = setTimeout(() => {
        this.problem.value = "blocked";
        resolve();
      }, TIMEOUT_MS);
      turn.finally(() => clearTimeout(timer)).then(resolve);
    });
  }

  private async exchange({ database, store, key }: Slot): Promise<SaveProblem | undefined> {
    const transaction = (await database.open()).transaction(store, "readwrite");
    transaction.done.catch(Boolean);
    const stored = await transaction.store.get(key);
    if (isFromNewerVersion(stored) || isFromNewerVersion(stored?.settings)) return "newer";

    // A row that was cleared while the panel was open is put back.
    const wasCleared = stored === undefined && this.hasRow;
    const edits = [...this.pending];
    const next = replay(edits, stored === undefined ? this.base : this.read(stored));
    if (edits.length || wasCleared) {
      await transaction.store.put(next, key);
      await transaction.done;
      database.announce(key);
    }
    this.hasRow ||= stored !== undefined || edits.length > 0;
    this.base = next;
    this.pending.splice(0, edits.length);
    this.value.value = replay(this.pending, next);
  }
}

function replay<Value>(edits: Edit<Value>[], start: Value): Value {
  return edits.reduce((value, edit) => edit(value), start);
}

function problemOf(error: Error | undefined): SaveProblem {
  return error?.name === "VersionError" ? "newer" : error?.name === "QuotaExceededError" ? "full" : "blocked";
}
