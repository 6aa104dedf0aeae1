import { FlattenMap, LEAST_UPPER_BOUND, originalPositionFor, type TraceMap } from "@jridgewell/trace-mapping";
import { signal } from "@preact/signals";
import type { FetchedMap } from "../../../runtime/common/protocol.js";
import type { SourceLocation } from "../../host.js";

/** Goes up whenever a map has given call sites their originals, so that a query on files can look again. */
export const mapsRevision = signal(0);

/** One document's source maps. Its agent fetches them, since the panel has no permission to. */
export class SourceMaps {
  /** Scripts to ask the agent about. */
  readonly wanted: string[] = [];
  private readonly maps = new Map<string, TraceMap | undefined>();
  private readonly waiting = new Map<string, (() => void)[]>();

  /** Calls back if the location has an original, now or once its map is here. */
  resolve(generated: SourceLocation, onOriginal: (original: SourceLocation) => void): void {
    const script = generated.url;
    const finish = (): void => {
      const original = trace(this.maps.get(script), generated);
      if (original) onOriginal(original);
    };
    if (this.maps.has(script)) finish();
    else if (this.waiting.has(script)) this.waiting.get(script)?.push(finish);
    else if (/^(https?|blob):/.test(script)) {
      this.waiting.set(script, [finish]);
      this.wanted.push(script);
    }
  }

  receive({ script, url, text }: FetchedMap): void {
    const waiting = this.waiting.get(script);
    if (!waiting) return;
    this.waiting.delete(script);
    this.maps.set(script, parseMap(text, url));
    for (const finish of waiting) finish();
    if (text) mapsRevision.value++;
  }

  /** Frees the maps. Call sites that were resolved stay so. */
  forget(): void {
    this.maps.clear();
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
