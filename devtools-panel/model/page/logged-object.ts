import type { ValuePath } from "../../../runtime/common/object-request.js";
import type { ObjectPlace } from "../../host.js";
import type { RecordRow } from "../records/row.js";
import type { Connection } from "./connection.js";

/** Where to ask for one of a record's objects, or why no agent can be asked. */
export function placeOf(connection: Connection, row: RecordRow, path: ValuePath): ObjectPlace | "worker" | "unloaded" {
  const { source, number, time } = row;
  if (source.kind === "worker") return "worker";
  const link = [connection.page, ...connection.frames.links].find(({ document }) => document === source.document);
  const origin = link?.origin.peek();
  const [tree] = [...(origin?.sources ?? [])].find(([, other]) => other === source) ?? [];
  if (!origin || tree === undefined || number === undefined) return "unloaded";
  return { frameUrl: link?.frameUrl, origin: origin.name, request: { tree, number, time, path } };
}
