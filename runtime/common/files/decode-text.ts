import { FileError } from "./file-error.js";

/** By the byte-order mark, or else by the zero byte that UTF-16 gives the first character of any JSON. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** A file's text, a chunk at a time, from UTF-8 or UTF-16. Any line ending becomes `\n`. */
export async function* decodeText(
  file: string,
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let endsInReturn = false;
  let line = 1;

  for await (const bytes of chunks) {
    const isFirst = !decoder;
    decoder ??= new TextDecoder(encodingOf(bytes), { fatal: true });
    let decoded: string;
    try {
      // It is never flushed, so a character that the end of the file cut in half is left out.
      decoded = decoder.decode(bytes, { stream: true });
    } catch {
      // The chunk may begin in the middle of a valid character.
      const loose = new TextDecoder(decoder.encoding).decode(bytes).replace(isFirst ? /^/ : /^\ufffd+/, "");
      line += loose.slice(0, loose.indexOf("\ufffd")).split(/\r\n?|\n/).length - 1;
      throw new FileError(file, line, "this is not UTF-8 or UTF-16 text. Save the file as UTF-8.");
    }
    const text = (endsInReturn ? decoded.replace(/^\n/, "") : decoded).replace(/\r\n?/g, "\n");
    endsInReturn = decoded.endsWith("\r");
    line += countLineBreaks(text);
    yield text;
  }
}
