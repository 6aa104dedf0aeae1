import { inMicrotaskOrAtExit } from "../scheduling.js";
import { type Call, isReading, Reading, type ReadOptions, type Surroundings } from "./read.js";

interface Turn {
  isReady: boolean;
  run(): void;
  /** The handlers that were running when it was added. They must not get what it logs. */
  running: unknown[];
}

export interface QueueOptions extends ReadOptions {
  /** Gets what a turn throws, and the handler that added it. */
  onError?(error: unknown, handler: unknown): void;
}

/** Keeps one consumer's records in order while some of them wait for a microtask. The others go at once. */
export class ReadingQueue {
  private turns: Turn[] = [];
  private next = 0;

  constructor(
    private readonly hook: Surroundings,
    private readonly options: QueueOptions = {},
  ) {}

  get isWaiting(): boolean {
    return this.next < this.turns.length;
  }

  /** Reads a record for the handler that is running, and gives it the finished reading in its turn. */
  read(call: Call, use: (reading: Reading) => void): void {
    this.reserve(call, use)();
  }

  /** Takes a record's turn, and returns how to read it. The turn comes first, because a `toJSON` may log. */
  reserve(call: Call, use: (reading: Reading) => void): () => void {
    const { hook } = this;
    let reading: Reading;
    const turn = this.take(() => use(reading));
    return () => {
      // What a `toJSON` logs is the app's record, and not the handler's own, so the handler is to get it too.
      const isInHandler = hook.running.length > 0 && !isReading(hook);
      const handler = isInHandler && hook.running.pop();
      reading = new Reading(call, hook, this.options);
      if (isInHandler) hook.running.push(handler);
      this.release(turn, reading);
    };
  }

  /** Runs a task after the turns that wait, and after `reading` is finished. */
  add(task: () => void, reading?: Reading): void {
    this.release(this.take(task), reading);
  }

  /** Runs `next` at once, or else after the turns that wait. A handler's `flush` goes through here. */
  afterTurns<Result>(next: () => Result): Result | Promise<Awaited<Result>> {
    if (!this.isWaiting) return next();
    return new Promise<void>((resolve) => this.add(resolve)).then(next) as Promise<Awaited<Result>>;
  }

  private take(run: () => void): Turn {
    const turn = { isReady: false, run, running: this.hook.running.slice() };
    this.turns.push(turn);
    return turn;
  }

  private release(turn: Turn, reading?: Reading): void {
    if (reading?.isWaiting) {
      inMicrotaskOrAtExit(() => this.release(turn, reading.finish()));
      return;
    }
    turn.isReady = true;
    while (this.turns[this.next]?.isReady) this.runTurn(this.turns[this.next++] as Turn);
    if (this.isWaiting) return;
    this.turns = [];
    this.next = 0;
  }

  private runTurn({ run, running }: Turn): void {
    const { hook } = this;
    const outer = hook.running;
    hook.running = running;
    try {
      run();
    } catch (error) {
      this.options.onError?.(error, running.at(-1));
    } finally {
      hook.running = outer;
    }
  }
}
