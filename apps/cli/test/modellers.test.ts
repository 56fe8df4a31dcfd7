import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cutplane } from "./process.ts";

const folder = join(import.meta.dirname, "modellers");
const cases = readFileSync(join(folder, "cases.tsv"), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"))
  .map(([name, expected, flags]) => ({ name, expected, flags: flags.split(" ").filter(Boolean) }));

/** A run that hangs is killed, and so fails, before the test's own time is up. */
const solve = ({ name, flags }) =>
  cutplane([name, "--json", ...flags], "", { cwd: folder, timeout: 20_000, killSignal: "SIGKILL" });

test("the table lists every file", () => {
  const names = cases.map(({ name }) => name);
  expect(readdirSync(folder).sort()).toEqual([...names, "cases.tsv"].sort());
});

test.each(cases)(
  "$name is $expected",
  async (each) => {
    const { stdout, stderr, status } = await solve(each);
    expect(status, stderr).toBe(0);
    const answer = JSON.parse(stdout);
    const spelt = {
      optimal: `OPT:${answer.exact?.objective ?? answer.objective}`,
      satisfiable: "SAT",
      unsatisfiable: "UNSAT",
      unbounded: "UNBOUNDED",
    };
    // The table has 83/5 for what is printed as 16.6.
    const expected = each.expected.replace(/(\d+)\/5$/, (_, fifths) => String(fifths / 5));
    expect(spelt[answer.status] ?? answer.status).toBe(expected);
  },
  30_000,
);
