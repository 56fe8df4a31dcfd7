import { readFileSync } from "node:fs";

export const casesFolder = `${import.meta.dirname}/cases`;

/** The small files of every format, with their answers. */
export const samples = readFileSync(`${casesFolder}/cases.tsv`, "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"))
  .map(([name, answer]) => ({
    name,
    answer,
    format: name.split(".")[1],
    text: readFileSync(`${casesFolder}/${name}`, "utf8"),
  }));

export const COMMENT = { opb: "*", wbo: "*", cnf: "c", wcnf: "c", lp: "\\", mps: "*" };

/** Gives the bytes in pieces of the sizes listed, over and over. */
export async function* inPieces(bytes, sizes) {
  for (let at = 0, i = 0; at < bytes.length; at += sizes[i++ % sizes.length]) {
    yield bytes.subarray(at, at + sizes[i % sizes.length]);
  }
}
