import { ZSTDDecoder } from "zstddec/stream";
import type { Chunks } from "./containers.ts";

/** A step without output uses up its chunk, or at least a frame, which is never smaller than this. */
const FRAME_BYTES = 8;

// The library pulls its input synchronously, at most one chunk per step, so one chunk is always kept ready. It does
// not report damage: it then steps for ever without output and without taking input.
export async function* unzstd(chunks: Chunks): Chunks {
  const decoder = new ZSTDDecoder();
  await decoder.init();
  const source = chunks[Symbol.asyncIterator]();
  const ready: Uint8Array[] = [];
  let idleStepsLeft = 0;
  function* input(): Generator<Uint8Array> {
    for (let chunk = ready.pop(); chunk !== undefined; chunk = ready.pop()) {
      idleStepsLeft = 2 + chunk.length / FRAME_BYTES;
      yield chunk;
    }
  }
  const steps = decoder.decodeStreaming(input());
  for (;;) {
    if (ready.length === 0) {
      const { done, value } = await source.next();
      if (!done) ready.push(value);
    }
    const { done, value } = steps.next();
    if (done) return;
    if (value.length > 0) yield value;
    else if (--idleStepsLeft < 0) throw new Error("the decoder makes no progress");
  }
}
