import { createHash } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { NODE, unpack } from "@cutplane/formats/internal";
import type { Source } from "./manifest.ts";

export interface Transfer {
  readonly baseUrl: string;
  /** In milliseconds, one before each further attempt. */
  readonly pauses: readonly number[];
  /** The milliseconds of silence after which an attempt is given up. */
  readonly patience: number;
  readonly signal: AbortSignal;
}

/** An answer that asking again would not change. */
class Refusal extends Error {}

export async function isPresent({ target, sha256 }: Source): Promise<boolean> {
  if (!existsSync(target)) return false;
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(target)) hash.update(chunk);
  return hash.digest("hex") === sha256;
}

/** The target gets the whole, verified content, or stays as it was. */
export async function download(source: Source, transfer: Transfer): Promise<void> {
  await mkdir(dirname(source.target), { recursive: true });
  for (const pause of transfer.pauses) {
    try {
      return await attempt(source, transfer);
    } catch (error) {
      if (error instanceof Refusal) throw error;
    }
    await sleep(pause, null, { signal: transfer.signal });
  }
  await attempt(source, transfer);
}

async function attempt({ target, address, sha256 }: Source, transfer: Transfer): Promise<void> {
  const url = `${transfer.baseUrl.replace(/\/+$/, "")}/${address}`;
  const partial = `${target}.${process.pid}.partial`;
  const hash = createHash("sha256");
  async function* content(): AsyncIterable<Uint8Array> {
    for await (const chunk of unpack(received(url, transfer), url, NODE)) {
      hash.update(chunk);
      // A decompressor may reuse its buffer while the write is still queued.
      yield Buffer.from(chunk);
    }
  }
  try {
    await pipeline(content, createWriteStream(partial));
    const found = hash.digest("hex");
    if (found !== sha256) throw new Error(`${url}: the content has the sha256 ${found}, not the listed one`);
    await rename(partial, target);
  } finally {
    await rm(partial, { force: true });
  }
}

async function* received(url: string, { patience, signal }: Transfer): AsyncIterable<Uint8Array> {
  const request = new AbortController();
  const silence = setTimeout(() => request.abort(new Error(`no data for ${patience / 1000} s`)), patience);
  try {
    const response = await fetch(url, { signal: AbortSignal.any([signal, request.signal]) });
    const { ok, status, body } = response;
    const mayPass = status >= 500 || status === 408 || status === 429;
    if (!ok) throw new (mayPass ? Error : Refusal)(`HTTP ${status}`);
    for await (const chunk of body ?? []) {
      silence.refresh();
      yield chunk;
    }
  } catch (error) {
    // Of a network's failure, fetch itself says only "fetch failed" or "terminated".
    const { message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    throw new (error instanceof Refusal ? Refusal : Error)(`${url}: ${cause?.message || cause?.code || message}`);
  } finally {
    clearTimeout(silence);
    request.abort();
  }
}
