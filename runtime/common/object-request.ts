/** From a record to one of its values: an argument's index or "fields", then a key or an index for each level. */
export type ValuePath = (string | number)[];

/** Asks the agent for an object that a record was made from. */
export interface ObjectRequest {
  tree: string;
  number: number;
  /** The record's. A later agent may give a rewound call's number to another. */
  time: number;
  path: ValuePath;
}

/** Why the agent has no such object. `refused` is for one that the browser allows no weak reference to. */
export type Absence = "collected" | "refused" | "unlinked" | "redacted" | "unloaded";

/** `taken` is for a variable's name, and `shadowed` for an app's own global `inspect`. */
export type ObjectOutcome = Absence | "done" | "taken" | "detached" | "shadowed";

export const OBJECT_LIMIT = {
  /** Weak links, for one tree and for one record. */
  links: 10_000,
  linksInRecord: 200,
  /** The latest records with objects, which are kept alive. */
  heldRecords: 100,
} as const;
