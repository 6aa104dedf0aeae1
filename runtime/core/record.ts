import { nameOfLevel } from "../common/rules/levels.js";
import { hook } from "./current-hook.js";
import type { DraftRecord } from "./hook.js";
import { formatMessage } from "./message.js";
import type { Fields } from "./types.js";

/** A class, so that the text members cost nothing until they are read. */
export class CallRecord implements DraftRecord {
  declare readonly time: number;
  declare readonly name: string;
  declare readonly level: number;
  declare args: readonly unknown[];
  declare fields: Fields;
  declare site?: string | undefined;

  constructor(time: number, name: string, level: number, args: unknown[], fields: Fields) {
    this.time = time;
    this.name = name;
    this.level = level;
    this.args = args;
    this.fields = fields;
  }

  get levelName(): string {
    return nameOfLevel(hook.levels, this.level);
  }

  get message(): string {
    const format = (): string => formatMessage(this.args);
    return hook.untrack?.(format) ?? format();
  }
}
