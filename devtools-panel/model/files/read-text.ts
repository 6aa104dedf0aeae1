import { decodeText } from "../../../runtime/common/files/decode-text.js";
import { type Position, readBytes } from "./read-bytes.js";

/** A file's text, a chunk at a time. */
export function readText(
  file: File,
  maxMegabytes: number,
  position: Position = { bytes: 0, endsEarly: false },
): AsyncGenerator<string> {
  return decodeText(file.name, readBytes(file, maxMegabytes, position));
}
