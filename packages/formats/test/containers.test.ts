import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { parseProblem, readProblem } from "@cutplane/formats";
import { describe, expect, test } from "vitest";
import { inPieces } from "./samples.ts";

const ROWS = 12_000;
/** The content of the files in ./archives. */
const text = Array.from({ length: ROWS }, (_, i) => `+${(i % 7) + 1} x${(i % 13) + 1} >= 0 ;\n`).join("");
const archive = (ending) => readFileSync(`${import.meta.dirname}/archives/rows.opb.${ending}`);
const lastRow = parseProblem(text).row(ROWS - 1);

describe.each([
  ["gzip", gzipSync(text)],
  ["bzip2", archive("bz2")],
  ["xz", archive("xz")],
  ["zstd", archive("zst")],
])("%s", (name, bytes) => {
  test("is found by its first bytes, in chunks of any size", async () => {
    for (const sizes of [[1], [5, 64], [1 << 20]]) {
      const problem = await readProblem(inPieces(bytes, sizes));
      expect([problem.rowCount, problem.row(ROWS - 1)]).toEqual([ROWS, lastRow]);
    }
  });

  test("may hold several streams", async () => {
    const problem = await readProblem(inPieces(Buffer.concat([bytes, bytes, bytes]), [101]));
    expect(problem.rowCount).toBe(3 * ROWS);
  });

  test("is an error when cut off", async () => {
    for (const length of [5, 20, bytes.length >> 1, bytes.length - 4, bytes.length - 1, bytes.length + 3]) {
      const cut = Buffer.concat([bytes, bytes]).subarray(0, length);
      await expect(readProblem(cut, { name: "f" }), `${length}`).rejects.toThrow(`f: the ${name} archive is damaged`);
    }
  });

  test("never gives another problem when damaged", async () => {
    for (let at = 11; at < bytes.length; at += Math.ceil(bytes.length / 12)) {
      const damaged = Uint8Array.from(bytes);
      damaged[at] ^= 4;
      await expect(readProblem(damaged), `${at}`).rejects.toHaveProperty("name", "InputError");
    }
  });

  test("passes on an error of its source", async () => {
    async function* failing() {
      yield bytes.subarray(0, 30);
      throw new Error("the disk failed");
    }
    await expect(readProblem(failing())).rejects.toThrow("the disk failed");
  });
});

test("archives that are not read are named", async () => {
  await expect(readProblem(Buffer.from("PK\x03\x04rest"))).rejects.toThrow("zip archives are not read");
  expect(() => parseProblem(gzipSync(text))).toThrow("this is a gzip archive");
});

test("an abort stops endless input, and input that never comes", async () => {
  const bytes = Buffer.from(text);
  async function* endless() {
    for (;;) yield bytes;
  }
  async function* silent() {
    yield await new Promise(() => {});
  }
  for (const input of [endless(), silent()]) {
    await expect(readProblem(input, { signal: AbortSignal.timeout(1) })).rejects.toHaveProperty("name", "TimeoutError");
  }
});

test("endless input without terms is refused", async () => {
  const filler = Buffer.alloc(1 << 20, "*");
  async function* endless() {
    for (;;) yield filler;
  }
  await expect(readProblem(endless(), { format: "opb" })).rejects.toThrow("without a term for more than the limit");
});
