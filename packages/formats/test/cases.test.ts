import { readFileSync } from "node:fs";
import { readProblemFile } from "@cutplane/formats/node";
import { expect, test } from "vitest";
import { answerOf } from "./brute-force.ts";

const folder = `${import.meta.dirname}/cases`;
const rows = readFileSync(`${folder}/cases.tsv`, "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"));

test.each(rows.filter(([file]) => !/lp$|mps$/.test(file)))("%s is %s", async (file, expected) => {
  expect(answerOf(await readProblemFile(`${folder}/${file}`))).toBe(expected);
});
