// The one reader of live values. The panel, the formats, redaction and held copies all start here.

import { ownValue } from "./reflect.js";
import { mobxStateOf, type Untrack, untracked } from "./untracked.js";
import { type Container, GETTER, isPrimitive, objectOf, UNREADABLE, type Value } from "./value.js";
import { type Walk, Walker } from "./walker.js";

/** What the reader needs of a record. */
export interface Call {
  args: readonly unknown[];
  fields: object;
  /** Its values are copies that were finished after the call. Until they are, each object is behind a getter. */
  isLate?: boolean | undefined;
}

/** What the reader needs of the tree's hook. */
export interface Surroundings {
  running: unknown[];
  untrack?: Untrack | undefined;
}

export interface ReadOptions {
  /** The window that made the record, if it is another frame's. */
  global?: object | undefined;
  /** With `false`, no `toJSON` or getter of the app's runs. */
  runsCode?: boolean;
  /** The reading is for copies, which also keep the members that a `toJSON` leaves out, though not enumerable. */
  isForCopy?: boolean;
  /** Each value keeps the object that it was read from, for `sourceOf`, and so keeps it alive. */
  keepsSources?: boolean;
}

/** On the hook's list of what is running, while a value is read. */
const READER = Symbol.for("loggrove.reader");

/** Whether the app's code that is running now was called by a reader. */
export function isReading({ running }: Surroundings): boolean {
  return running.includes(READER);
}

/** A record's values, read without subscribing to anything. Those that cannot be read so at once wait. It never throws. */
export class Reading {
  args: Value[] = [UNREADABLE];
  fields: Container = objectOf("", [], () => undefined) as Container;
  /** Whether any value was, or will be, read after the call. */
  isLate: boolean;
  private readonly walk: Walk;

  constructor(
    call: Call,
    private readonly hook: Surroundings,
    { global = globalThis, runsCode = true, isForCopy = false, keepsSources = false }: ReadOptions = {},
  ) {
    // A `toJSON` or a computed value that logs its own object would otherwise never end.
    const isNested = isReading(hook);
    this.walk = {
      global,
      mobx: mobxStateOf(global),
      isUntracked: !!hook.untrack && !isNested,
      isNested,
      isForCopy,
      runsCode: runsCode && !isNested,
      isReactive: false,
      waiting: [],
      keepsSources,
    };
    const isRead = this.guarded(() => untracked(hook.untrack, () => this.start(call), global));
    if (!isRead) this.guarded(() => this.giveUp(call));
    this.isLate = !!call.isLate || this.isWaiting;
  }

  get isWaiting(): boolean {
    return this.walk.waiting.length > 0;
  }

  /** Whether the app's own code would subscribe if it read the live values now. */
  get isReactive(): boolean {
    return this.walk.isReactive || this.isWaiting;
  }

  /** Reads the values that wait. Call it in a microtask: called at once, it subscribes as any other code would. */
  finish(): this {
    const { walk } = this;
    if (!this.isWaiting) return this;
    walk.isUntracked = true;
    for (const read of walk.waiting.splice(0)) this.guarded(() => untracked(undefined, read, walk.global));
    return this;
  }

  private guarded<Result>(read: () => Result): Result | undefined {
    this.hook.running.push(READER);
    try {
      return read();
    } catch {
      // The stack is full, or the record is not one of ours.
    } finally {
      this.hook.running.pop();
    }
  }

  private start({ args, fields, isLate }: Call): true {
    const member = (walker: Walker, holder: object, key: string | number, depth: number): Value => {
      const value = ownValue(holder, key);
      if (value !== GETTER || !isLate) return walker.read(value, depth);
      return walker.later(() => walker.read(Reflect.get(holder, key), depth));
    };
    // Each has its own room, so that a huge argument cannot crowd out the fields, nor they the message.
    const names = Object.keys(fields);
    if (names.length) {
      const ofFields = new Walker(this.walk);
      this.fields = objectOf("", names, (key) => member(ofFields, fields, key, 1)) as Container;
    }
    const ofArgs = new Walker(this.walk);
    const read: Value[] = [];
    while (read.length < args.length) read.push(member(ofArgs, args, read.length, 0));
    this.args = read;
    return true;
  }

  /** If the app's `untrack` fails, reading an object could subscribe. */
  private giveUp({ args, fields }: Call): void {
    const member = (holder: object, key: string | number): Value => {
      const value = ownValue(holder, key);
      return isPrimitive(value) ? value : UNREADABLE;
    };
    this.args = Object.keys(args).map((index) => member(args, index));
    this.fields = objectOf("", Object.keys(fields), (key) => member(fields, key)) as Container;
  }
}
