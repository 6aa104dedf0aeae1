import { FileError } from "./file-error.js";

const CHUNK_BYTES = 2 ** 20;

/** By the byte-order mark, or else by the zero byte that UTF-16 gives the first character of any JSON. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

/** A text file's lines, a chunk at a time, in UTF-8 or UTF-16 with any line ending. The last may be empty. */
export async function* readLines(file: File, maxMegabytes: number): AsyncGenerator<string[]> {
  if (file.size > maxMegabytes * 2 ** 20) {
    throw new FileError(file.name, undefined, `it is larger than the limit of ${maxMegabytes} MB.`);
  }
  const read = async (from: number, length: number): Promise<Uint8Array> =>
    new Uint8Array(await file.slice(from, from + length).arrayBuffer());
  const encoding = encodingOf(await read(0, 2));
  const decoder = new TextDecoder(encoding, { fatal: true });
  let unfinished: string[] = [];
  let endsInReturn = false;
  let count = 0;

  for (let at = 0; at < file.size; at += CHUNK_BYTES) {
    const bytes = await read(at, CHUNK_BYTES);
    let text: string;
    try {
      // It is never flushed, so a character that the end of the file cut in half is left out.
      text = decoder.decode(bytes, { stream: true });
    } catch {
      // The chunk may begin in the middle of a valid character.
      const loose = new TextDecoder(encoding).decode(bytes).replace(at ? /^\ufffd+/ : /^/, "");
      const line = count + loose.slice(0, loose.indexOf("\ufffd")).split(/\r\n?|\n/).length;
      throw new FileError(file.name, line, "this is not UTF-8 or UTF-16 text. Save the file as UTF-8.");
    }
    const lines = (endsInReturn ? text.replace(/^\n/, "") : text).split(/\r\n?|\n/);
    endsInReturn = text.endsWith("\r");
    const rest = lines.pop() as string;
    if (lines.length) {
      lines[0] = unfinished.join("") + lines[0];
      unfinished = [];
      count += lines.length;
      yield lines;
    }
    unfinished.push(rest);
  }
  yield [unfinished.join("")];
}
