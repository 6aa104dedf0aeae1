import {
  decodedMappings,
  FlattenMap,
  LEAST_UPPER_BOUND,
  originalPositionFor,
  type TraceMap,
  traceSegment,
} from "@jridgewell/trace-mapping";
import type { SourceLocation } from "../../host.js";
import { clipName } from "./limits.js";

/** Why a place may not be the source's. */
export type Doubt = "unread" | "no map" | "changed" | "loader output" | "two versions" | "exported";

/** What has been found out about a place in a script. */
export interface Trace {
  original?: SourceLocation | undefined;
  doubt?: Doubt | undefined;
  /** If versions of the script differ on the place, this is true only of records whose JSON has this text. */
  evidence?: string | undefined;
}

/** One script's source map. It comes from a page, so any reading of it may fail. */
export class ScriptMap {
  private readonly loaderOutputs = new Map<string, boolean>();

  private constructor(private readonly map: TraceMap) {}

  static parse(text: string, url: string): ScriptMap | undefined {
    // Some servers guard JSON with this line.
    return attempt(() => new ScriptMap(new FlattenMap(text.replace(/^\)\]\}'.*\n/, ""), url)));
  }

  trace({ line, column }: SourceLocation): Trace | undefined {
    return attempt(() => {
      const needle = { line, column: column - 1 };
      const exact = originalPositionFor(this.map, needle);
      const found = exact.source ? exact : originalPositionFor(this.map, { ...needle, bias: LEAST_UPPER_BOUND });
      if (!found.source) return;
      const original = { url: String(found.source), line: Number(found.line), column: Number(found.column) + 1 };
      if (!this.loaderOutputs.has(original.url)) {
        this.loaderOutputs.set(original.url, mayBeLoaderOutput(this.map, original.url));
      }
      return { original, doubt: this.loaderOutputs.get(original.url) ? "loader output" : undefined };
    });
  }

  /** The original of the name that starts at the offset, if the map has one for just that place. */
  nameAt(code: string, offset: number): string | undefined {
    const lines = code.slice(0, offset).split("\n");
    const column = lines.at(-1)?.length ?? 0;
    return attempt(() => {
      const [start, , , , index] = traceSegment(this.map, lines.length - 1, column) ?? [];
      const name: unknown = start === column && index !== undefined && this.map.names[index];
      return typeof name === "string" && name ? clipName(name) : undefined;
    });
  }
}

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/**
 * webpack's `cheap` kinds of devtool have no columns. Those without `module` lead to what the loaders made of a file,
 * under the file's name. Such a map covers even blank lines, which a compiler's map never does.
 */
function mayBeLoaderOutput(map: TraceMap, source: string): boolean {
  const index = map.resolvedSources.indexOf(source);
  const content = map.sourcesContent?.[index];
  if (!source.startsWith("webpack://") || typeof content !== "string") return false;
  const mapped = new Set<number | undefined>();
  for (const segments of decodedMappings(map)) {
    for (const [, from, line, column] of segments) {
      if (from !== index) continue;
      if (column) return false;
      mapped.add(line);
    }
  }
  const lines = content.trimEnd().split("\n");
  const blank = [...lines.keys()].filter((at) => !lines[at]?.trim());
  return blank.length ? blank.some((at) => mapped.has(at)) : lines.every((_, at) => mapped.has(at));
}
