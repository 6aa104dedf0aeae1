import { FILE_CALLS } from "../common/file-calls.js";
import type { Report } from "../common/protocol.js";
import { STRIPPED } from "../common/stripped.js";

type Changes = Pick<Report, "stripped" | "fileCalls">;

/** A getter would be the page's code. */
function dataAt(owner: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(owner, key)?.value;
}

/** Finds what modules have noted on the global object since the last look. One may load at any time. */
export class BuildMarks {
  private stripped: unknown;
  private readonly fileCalls = new Map<string, string>();

  constructor(private readonly global: object) {}

  take(): Changes {
    try {
      return { ...this.takeStripped(), ...this.takeFileCalls() };
    } catch {
      // The frame has gone on to another origin. Its last records must still get out.
      return {};
    }
  }

  private takeStripped(): Changes {
    const stripped = dataAt(this.global, STRIPPED);
    if (Object.is(stripped, this.stripped)) return {};
    this.stripped = stripped;
    return typeof stripped === "string" || typeof stripped === "number" ? { stripped } : {};
  }

  private takeFileCalls(): Changes {
    const lists = Object(dataAt(this.global, FILE_CALLS));
    const fileCalls: Changes["fileCalls"] = [];
    for (const module of Object.keys(lists)) {
      const list = dataAt(lists, module);
      if (typeof list !== "string" || list === this.fileCalls.get(module)) continue;
      this.fileCalls.set(module, list);
      fileCalls.push([module, list]);
    }
    return fileCalls.length ? { fileCalls } : {};
  }
}
