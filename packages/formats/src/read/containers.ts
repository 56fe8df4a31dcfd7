import { InputError } from "../input-error.ts";
import { concat } from "./transcoder.ts";

export type Chunks = AsyncIterable<Uint8Array>;
export type Decompressor = (chunks: Chunks) => Chunks;

export async function* webGunzip(chunks: Chunks): Chunks {
  const source = chunks[Symbol.asyncIterator]();
  const input = new ReadableStream({
    async pull(controller): Promise<void> {
      const { done, value } = await source.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  const reader = input.pipeThrough(new DecompressionStream("gzip")).getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

/** The input's bytes, decompressed if they start like an archive. */
export async function* unpack(chunks: Chunks, file: string, gunzip: Decompressor): Chunks {
  const source = chunks[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array(0);
  while (head.length < 10) {
    const { done, value } = await source.next();
    if (done) break;
    head = concat(head, value);
  }
  async function* whole(): Chunks {
    yield head;
    yield* { [Symbol.asyncIterator]: () => source };
  }
  try {
    yield* head[0] === 0x1f && head[1] === 0x8b ? gunzip(whole()) : whole();
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(file, 0, 0, "the gzip archive is damaged");
  }
}
