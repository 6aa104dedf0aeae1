import { escapeCharacter } from "../escape.js";
import { toJson } from "../json.js";
import { messageText } from "./text.js";
import type { Values } from "./types.js";

export interface LineFacts {
  time: number;
  level: number;
  levelName: string;
  name: string;
  /** The caller's stack frame, where the panel knew it. */
  site?: string | undefined;
  /** The site may be a line of compiled code, under the name of its source. */
  unmapped?: true | undefined;
  /** The frame or worker that logged it, where the panel knew of one. */
  frame?: string | undefined;
}

/** One record as a line of a log in format 1, without the line break. `jsonFormat` and the panel's export share it. */
export function toJsonLine(
  { time, level, levelName, name, site, unmapped, frame }: LineFacts,
  { args, fields, late, rewound, unfiltered, console }: Values,
): string {
  const line = toJson({
    version: 1,
    // A record that the panel imported from another logger may have none.
    time: Number.isNaN(time) ? null : new Date(time).toISOString(),
    // JSON has no Infinity.
    level: Math.min(level, Number.MAX_SAFE_INTEGER),
    levelName,
    name,
    message: messageText(args),
    fields: fields ?? {},
    args,
    late,
    rewound,
    unfiltered,
    site,
    unmapped,
    frame,
    console,
  });
  // JSON allows these, but some readers break lines at them.
  return line.replace(/[\u0085\u2028\u2029]/g, escapeCharacter);
}
