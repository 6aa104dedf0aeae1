import { toJson } from "../../../runtime/common/json.js";
import { leadingArgs } from "../../../runtime/common/values/leading-text.js";
import { type RecordRow, type Row, type RowLogger, readValues } from "../records/row.js";
import { findChangingWords, type Sample } from "./changing-words.js";
import { writeShape } from "./draft.js";
import { DraftCache } from "./draft-cache.js";

/** How many different messages are kept to learn from: in all, and with one layout. */
const MAX_SAMPLES = 5000;
const MAX_PEERS = 64;

/** The records of one logger and level that are sure to have one shape. */
export interface Message extends Sample {
  /** Tells it from other messages. */
  key: string;
  logger: RowLogger;
  /** The samples of the same logger, level and layout. */
  peers: readonly Sample[];
  /** The shape, as it was when there were so many peers. */
  known?: { shape: string; peers: number };
}

/** Learns the shapes of a log's messages from the records that it is shown. */
export class Learner {
  private readonly samples = new Map<string, Message>();
  private readonly layouts = new Map<string, Sample[]>();
  private readonly drafts = new DraftCache();

  /** Goes up when a record may have changed other records' shapes. */
  get revision(): number {
    return this.samples.size;
  }

  see(row: RecordRow): Message {
    const { logger, level, callSite } = row;
    const draft = this.drafts.get(leadingArgs(readValues(row.json)));
    const owner = `${level} ${logger.originName} ${logger.name}\n`;
    const key = owner + draft.text;
    const seen = this.samples.get(key);
    if (seen) return seen;

    const layout = owner + toJson(draft.gaps);
    const peers = this.layouts.get(layout) ?? [];
    const position = callSite?.generated && `${callSite.generated.line}:${callSite.generated.column}`;
    const message: Message = { key, logger, level, draft, position, peers };
    const { places, isSettled } = findChangingWords(message, peers);
    if (isSettled || peers.length >= MAX_PEERS || this.samples.size >= MAX_SAMPLES) {
      // There is nothing more to learn of it, so it goes with all others of its shape.
      const shape = writeShape(draft, places);
      return { ...message, key: `shape ${owner}${shape}`, known: { shape, peers: peers.length } };
    }
    peers.push(message);
    this.layouts.set(layout, peers);
    this.samples.set(key, message);
    return message;
  }
}

/** A message's shape, by what has been learned so far. */
export function shapeOfMessage(message: Message): string {
  const { draft, peers } = message;
  if (message.known?.peers !== peers.length) {
    message.known = { shape: writeShape(draft, findChangingWords(message, peers).places), peers: peers.length };
  }
  return message.known.shape;
}

const learners = new WeakMap<readonly Row[], Learner>();

/** A store's list has one learner, so that a record's menu and Patterns agree. Clearing the store starts a new list. */
export function learnerOf(rows: readonly Row[]): Learner {
  const learner = learners.get(rows) ?? new Learner();
  learners.set(rows, learner);
  return learner;
}

export function forgetLearner(rows: readonly Row[]): void {
  learners.delete(rows);
}
