// An xz file may hold several streams, and the library silently stops after the first. So the input is cut after
// each stream's footer, and each piece is decoded alone.

import xz from "xz-decompress";
import type { Chunks } from "./containers.ts";
import { concat } from "./transcoder.ts";
import { chunksOfStream, streamOf } from "./web-streams.ts";

/** A checksum (4 bytes) of the index's size (4) and the flags (2), then "YZ". */
const FOOTER_BYTES = 12;

export async function* unxz(chunks: Chunks): Chunks {
  const source = chunks[Symbol.asyncIterator]();
  let rest: Uint8Array = new Uint8Array(0);
  async function readMore(): Promise<boolean> {
    const { done, value } = await source.next();
    if (!done) rest = concat(rest, value);
    return !done;
  }
  async function* oneStream(): Chunks {
    for (;;) {
      const footerEnd = endOfFooter(rest);
      const cut = footerEnd > 0 ? footerEnd : Math.max(0, rest.length - FOOTER_BYTES);
      const piece = rest.subarray(0, cut);
      rest = rest.subarray(cut);
      if (piece.length > 0) yield piece;
      if (footerEnd > 0) return;
      if (!(await readMore())) throw new Error("the stream has no footer");
    }
  }
  while (rest.length > 0 || (await readMore())) {
    // Zeros may pad the space between streams.
    const start = rest.findIndex((byte) => byte !== 0);
    rest = rest.subarray(start < 0 ? rest.length : start);
    if (start >= 0) yield* chunksOfStream(new xz.XzReadableStream(streamOf(oneStream())));
  }
}

/** Where the first footer in some bytes ends, or 0. */
function endOfFooter(bytes: Uint8Array): number {
  for (let at = bytes.indexOf(0x5a, FOOTER_BYTES - 1); at >= 0; at = bytes.indexOf(0x5a, at + 1)) {
    if (bytes[at - 1] !== 0x59 || bytes[at - 3] !== 0) continue;
    const stored = new DataView(bytes.buffer, bytes.byteOffset).getInt32(at - 11, true);
    if (stored === crc32(bytes.subarray(at - 7, at - 1))) return at + 1;
  }
  return 0;
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}
