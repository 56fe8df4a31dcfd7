import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cutplane } from "./process.ts";

const page = readFileSync(new URL("../../../docs/schemes.md", import.meta.url), "utf8");
const block = (language) => page.split(`\`\`\`${language}\n`)[1].split("```")[0];
const example = block("opb");

test("the trace in docs/schemes.md is what the command prints", async () => {
  const { stdout } = await cutplane(["--learning", "galena-lpb", "--trace", "1", "-"], example);
  expect(stdout.slice(0, stdout.indexOf("s SATISFIABLE"))).toBe(block("text"));
});

test.each(["clause", "galena-cnf", "pueblo", "galena-card", "sat4j", "division"])(
  "docs/schemes.md shows what %s learns",
  async (learning) => {
    const { stdout } = await cutplane(["--learning", learning, "--trace", "1", "-"], example);
    const lessons = [...stdout.matchAll(/learned, back at level 2: (.*)/g)].map(([, lesson]) => `\`${lesson}\``);
    const row = page.split("\n").find((line) => line.startsWith(`| \`${learning}\``) && line.includes(">="));
    expect(row.split("|").at(-2).trim()).toBe(lessons.join(" and "));
  },
);

const hole = (name) => `${["ann", "bo", "cy", "di"].map((pigeon) => `-1 ${pigeon}_${name}`).join(" ")} >= -1 ;\n`;
const pigeon = (name) => `${["a", "b", "c"].map((place) => `+1 ${name}_${place}`).join(" ")} >= 1 ;\n`;
const pigeons = [...["a", "b", "c"].map(hole), ...["ann", "bo", "cy", "di"].map(pigeon)].join("");

test("--trace stops after N conflicts, uses the file's names, and changes no search", async () => {
  const flags = ["--learning", "clause", "--json", "--stats", "-"];
  const [plain, traced] = await Promise.all([cutplane(flags, pigeons), cutplane(["--trace", "2", ...flags], pigeons)]);
  expect(traced.stderr.match(/^conflict \d+$/gm)).toEqual(["conflict 1", "conflict 2"]);
  expect(traced.stderr).toContain("level 1: decide ~ann_a");
  const { stats } = JSON.parse(traced.stdout);
  expect(stats.conflicts).toBeGreaterThan(2);
  expect(stats.work).toBe(JSON.parse(plain.stdout).stats.work);
  expect(stats.timeShare.analysis).toBeCloseTo(stats.analysisSeconds / stats.seconds);
});

test("--trace refuses what is not a count", async () => {
  expect(await cutplane(["--trace", "many", "-"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("number of conflicts"),
  });
});
