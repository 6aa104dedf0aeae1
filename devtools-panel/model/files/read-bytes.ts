import { Gunzip } from "fflate";
import { FileError } from "../../../runtime/common/files/file-error.js";

const CHUNK_BYTES = 2 ** 20;
/** Deflate grows by up to 1,032 times, so a step unpacks to about 8 MB at most. */
const PACKED_STEP_BYTES = 2 ** 13;
const TRAILER_BYTES = 8;
/** The start of one more part. fflate reports it only if the part before it was whole. */
const NEXT_HEADER = new Uint8Array([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0]);
const GZIP = "1f8b";
const OTHER_PACKINGS = { "504b0304": "zip", "28b52ffd": "zstd", fd377a58: "xz", "425a6839": "bzip2", "377abcaf": "7z" };

/** How far the reading of a file has come. The reader keeps it up to date. */
export interface Position {
  /** Of the file as it is stored. */
  bytes: number;
  /** The file is a gzip whose end is missing. */
  endsEarly: boolean;
}

/** A file's contents, a chunk at a time, unpacked if it is a gzip. The limit holds for both sizes. */
export async function* readBytes(file: File, maxMegabytes: number, position: Position): AsyncGenerator<Uint8Array> {
  const reject = (cause: string): never => {
    throw new FileError(file.name, undefined, cause);
  };
  let room = maxMegabytes * 2 ** 20;
  if (file.size > room) reject(`it is larger than the limit of ${maxMegabytes} MB.`);
  const start = [...(await read(file, 0, 4))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const [, packing] = Object.entries(OTHER_PACKINGS).find(([signature]) => signature === start) ?? [];
  if (packing) reject(`it is a ${packing} file. Unpack it first, or pack it with gzip.`);

  if (start.startsWith(GZIP)) {
    for await (const bytes of unpack(file, position, () => reject("it is a damaged gzip file."))) {
      room -= bytes.length;
      if (room < 0) reject(`unpacked, it is larger than the limit of ${maxMegabytes} MB.`);
      yield bytes;
    }
    return;
  }
  for (let at = 0; at < file.size; at += CHUNK_BYTES) {
    position.bytes = Math.min(file.size, at + CHUNK_BYTES);
    yield await read(file, at, CHUNK_BYTES);
  }
}

async function read(file: File, from: number, length: number): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(from, from + length).arrayBuffer());
}

/** Not `DecompressionStream`, which refuses gzips that were joined, as `cat` and log rotation join them. */
async function* unpack(file: File, position: Position, rejectDamage: () => never): AsyncGenerator<Uint8Array> {
  const unpacked: Uint8Array[] = [];
  /** The checksum of each joined part, with the offset of the part's end. */
  const parts: [checksum: number, end: number][] = [];
  let checksum = 0;
  const gunzip = new Gunzip((bytes) => {
    checksum = crc32(checksum, bytes);
    if (bytes.length) unpacked.push(bytes);
  });
  gunzip.onmember = (offset) => {
    parts.push([checksum, offset]);
    checksum = 0;
  };

  let previous: Uint8Array = new Uint8Array();
  let chunk = previous;
  let chunkStart = 0;
  // fflate skips the checksums, and would pass a changed byte on as if it had been logged.
  const checkParts = (): void => {
    for (const [expected, end] of parts.splice(0)) {
      const from = end - TRAILER_BYTES - chunkStart;
      const stored = [0, 1, 2, 3].map((i) => (from + i < 0 ? previous.at(from + i) : chunk[from + i]) ?? 0);
      if (stored.reduceRight((sum, byte) => sum * 256 + byte) !== expected) rejectDamage();
    }
  };
  const push = (bytes: Uint8Array): boolean => {
    try {
      gunzip.push(bytes);
      return true;
    } catch {
      return false;
    }
  };

  for (let at = 0; at < file.size; at += CHUNK_BYTES) {
    [previous, chunk, chunkStart] = [chunk, await read(file, at, CHUNK_BYTES), at];
    for (let step = 0; step < chunk.length; step += PACKED_STEP_BYTES) {
      position.bytes = Math.min(file.size, at + step + PACKED_STEP_BYTES);
      if (!push(chunk.subarray(step, step + PACKED_STEP_BYTES))) rejectDamage();
      checkParts();
      yield* unpacked.splice(0);
    }
  }
  // Told that the data ends, fflate takes some cuts for a proper end. What this unpacks is not from the file.
  push(NEXT_HEADER);
  position.endsEarly = !parts.some(([, end]) => end === file.size);
  if (!position.endsEarly) checkParts();
}

const CRC_TABLE = new Uint32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** Continues gzip's checksum, of RFC 1952, over more bytes. */
function crc32(before: number, bytes: Uint8Array): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = (CRC_TABLE[(crc ^ (bytes[i] as number)) & 255] as number) ^ (crc >>> 8);
  return ~crc >>> 0;
}
