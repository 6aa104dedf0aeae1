import { signal } from "@preact/signals";
import { type FetchedMap, WEBPACK_MODULE } from "../../../runtime/common/protocol.js";
import type { SourceLocation } from "../../host.js";
import { findOnlyDeclaration } from "./declarations.js";
import type { EvaluatedScripts } from "./evaluated-scripts.js";
import { ScriptMap, type Trace } from "./script-map.js";
import { hasBorrowedName, isEvaluated, isFetchable } from "./script-urls.js";

/** Goes up whenever a map has given call sites their originals, so that a query on files can look again. */
export const mapsRevision = signal(0);

interface Script {
  map: ScriptMap | undefined;
  code: string | undefined;
  hasChanged: boolean;
  /** The answers of `sourceNameOf` so far. */
  names: Map<string, string | undefined>;
}

/** One document's scripts and their source maps. Its agent fetches them, since the panel has no permission to. */
export class SourceMaps {
  /** Scripts to ask the agent about. */
  readonly wanted: string[] = [];
  private readonly scripts = new Map<string, Script>();
  private readonly waiting = new Map<string, (() => void)[]>();
  private readonly reading = new Map<string, ((code: string | undefined) => void)[]>();
  private evaluating = 0;

  /** `evaluated` is given for a page, and not for a file. */
  constructor(readonly evaluated?: EvaluatedScripts) {}

  /** Calls back once, now or when the script's map is here. `json` is that of a record from the place. */
  resolve(generated: SourceLocation, onTrace: (trace: Trace) => void, json = ""): void {
    const { url } = generated;
    const finish = (): void => onTrace(traceIn(this.scripts.get(url), generated));
    if (this.evaluated && isEvaluated(url)) {
      this.evaluating++;
      this.evaluated.trace(generated, json).then((trace) => {
        onTrace(trace);
        if (!--this.evaluating) mapsRevision.value++;
      });
    } else if (this.scripts.has(url) || !isFetchable(url)) finish();
    else if (this.waiting.has(url)) this.waiting.get(url)?.push(finish);
    else {
      this.waiting.set(url, [finish]);
      this.wanted.push(url);
    }
  }

  /** The code that webpack last ran under a name, as the agent finds it in the page's scripts. */
  async readModule(name: string): Promise<string | undefined> {
    if (!name.startsWith(WEBPACK_MODULE)) return;
    this.wanted.push(name);
    return new Promise((resolve) => this.reading.set(name, [...(this.reading.get(name) ?? []), resolve]));
  }

  /** What the source calls the script's function of this name. Nothing if there may be two, or the script is unread. */
  sourceNameOf(url: string, name: string): string | undefined {
    const script = this.scripts.get(url);
    if (!script?.code) return;
    if (!script.names.has(name)) {
      const offset = findOnlyDeclaration(script.code, name);
      script.names.set(name, offset === undefined ? undefined : (script.map?.nameAt(script.code, offset) ?? name));
    }
    return script.names.get(name);
  }

  receive({ script, url, text, code, hasChanged = false }: FetchedMap): void {
    this.reading.get(script)?.shift()?.(code);
    const waiting = this.waiting.get(script);
    if (!waiting) return;
    this.waiting.delete(script);
    this.scripts.set(script, { map: ScriptMap.parse(text, url), code, hasChanged, names: new Map() });
    for (const finish of waiting) finish();
    if (text) mapsRevision.value++;
  }

  /** Frees the maps. Call sites that were resolved stay so. */
  forget(): void {
    this.scripts.clear();
    this.evaluated?.forget();
  }
}

function traceIn(script: Script | undefined, generated: SourceLocation): Trace {
  if (script?.hasChanged) return { doubt: "changed" };
  const trace = script?.map?.trace(generated);
  // A bundle's line under the bundle's name is true as it is.
  if (trace || !hasBorrowedName(generated.url)) return trace ?? {};
  return { doubt: script?.code ? "no map" : "unread" };
}
