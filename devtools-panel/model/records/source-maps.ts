import {
  FlattenMap,
  LEAST_UPPER_BOUND,
  originalPositionFor,
  type TraceMap,
  traceSegment,
} from "@jridgewell/trace-mapping";
import { signal } from "@preact/signals";
import type { FetchedMap } from "../../../runtime/common/protocol.js";
import type { SourceLocation } from "../../host.js";
import { findOnlyDeclaration } from "./declarations.js";
import { clipName } from "./limits.js";

/** Goes up whenever a map has given call sites their originals, so that a query on files can look again. */
export const mapsRevision = signal(0);

interface Script {
  map: TraceMap | undefined;
  code: string | undefined;
  /** The answers of `sourceNameOf` so far. */
  names: Map<string, string | undefined>;
}

/** One document's scripts and their source maps. Its agent fetches them, since the panel has no permission to. */
export class SourceMaps {
  /** Scripts to ask the agent about. */
  readonly wanted: string[] = [];
  private readonly scripts = new Map<string, Script>();
  private readonly waiting = new Map<string, (() => void)[]>();

  /** Calls back if the location has an original, now or once its map is here. */
  resolve(generated: SourceLocation, onOriginal: (original: SourceLocation) => void): void {
    const script = generated.url;
    const finish = (): void => {
      const original = trace(this.scripts.get(script)?.map, generated);
      if (original) onOriginal(original);
    };
    if (this.scripts.has(script)) finish();
    else if (this.waiting.has(script)) this.waiting.get(script)?.push(finish);
    else if (/^(https?|blob):/.test(script)) {
      this.waiting.set(script, [finish]);
      this.wanted.push(script);
    }
  }

  isAwaited(script: string): boolean {
    return this.waiting.has(script);
  }

  /** What the source calls the script's function of this name. Nothing if there may be two, or the script is unread. */
  sourceNameOf(url: string, name: string): string | undefined {
    const script = this.scripts.get(url);
    if (!script?.code) return;
    if (!script.names.has(name)) {
      const offset = findOnlyDeclaration(script.code, name);
      script.names.set(name, offset === undefined ? undefined : (nameAt(script.map, script.code, offset) ?? name));
    }
    return script.names.get(name);
  }

  receive({ script, url, text, code }: FetchedMap): void {
    const waiting = this.waiting.get(script);
    if (!waiting) return;
    this.waiting.delete(script);
    this.scripts.set(script, { map: parseMap(text, url), code, names: new Map() });
    for (const finish of waiting) finish();
    if (text) mapsRevision.value++;
  }

  /** Frees the maps. Call sites that were resolved stay so. */
  forget(): void {
    this.scripts.clear();
  }
}

function parseMap(text: string, url: string): TraceMap | undefined {
  try {
    // Some servers guard JSON with this line.
    return new FlattenMap(text.replace(/^\)\]\}'.*\n/, ""), url);
  } catch {
    return undefined;
  }
}

/** The original of the name that starts at the offset, if the map has one for just that place. */
function nameAt(map: TraceMap | undefined, code: string, offset: number): string | undefined {
  if (!map) return;
  const lines = code.slice(0, offset).split("\n");
  const column = lines.at(-1)?.length ?? 0;
  try {
    const [start, , , , index] = traceSegment(map, lines.length - 1, column) ?? [];
    const name: unknown = start === column && index !== undefined && map.names[index];
    if (typeof name === "string" && name) return clipName(name);
  } catch {
    // A damaged map.
  }
}

function trace(map: TraceMap | undefined, { line, column }: SourceLocation): SourceLocation | undefined {
  if (!map) return;
  try {
    const needle = { line, column: column - 1 };
    const exact = originalPositionFor(map, needle);
    const found = exact.source ? exact : originalPositionFor(map, { ...needle, bias: LEAST_UPPER_BOUND });
    if (found.source) return { url: String(found.source), line: Number(found.line), column: Number(found.column) + 1 };
  } catch {
    // A damaged map.
  }
}
