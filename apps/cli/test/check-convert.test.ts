import { linkSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { cutplane, scratch } from "./process.ts";

const { folder, file } = scratch();
const opb = file("pick.opb", "min: +2 a +3 b ;\n* pick one\n+1 a +1 b >= 1 ;\n@apart +1 a +1 b <= 1 ;\n");
const lp = file("plan.lp", "Maximize\n 0.5 n\nSubject To\n cap: n <= 7\nGeneral\n n\nEnd\n");
const wcnf = file("soft.wcnf", "h 1 2 0\n3 -1 0\n4 -2 0\n");

describe("check", () => {
  test.each([
    [opb, "c any solver\no 3\nv -a b\no 2\ns OPTIMUM FOUND\nv a\nv -b\n", 0, /^valid: .* objective 2 /],
    [opb, "s SATISFIABLE\nv a b\n", 1, /^invalid: constraint apart on line 4 is violated: 2 <= 1 is false/],
    [opb, "o 1\nv a -b\n", 1, /^invalid: the model's objective is 2, but the last o line says 1/],
    [opb, "v a\n", 1, /^invalid: the model leaves out "b"/],
    [opb, "s UNSATISFIABLE\n", 1, /^unchecked: /],
    [lp, "o 3.50\r\nv n=7\r\n", 0, /^valid: .* objective 3.5/],
    [lp, "v n=8\n", 1, /^invalid: constraint cap on line 4/],
    [wcnf, "o 3\nv 10\n", 0, /^valid/],
    [wcnf, "v -1 -2\n", 1, /^invalid: clause 1 on line 1/],
  ])("answer %#", async (problem, answer, status, verdict) => {
    expect(await cutplane(["check", problem, "-"], answer)).toEqual({
      status,
      stdout: expect.stringMatching(verdict),
      stderr: "",
    });
  });

  test("a malformed answer is a located error", async () => {
    const answer = file("answer.txt", "s SATISFIABLE\nv a -c\n");
    expect(await cutplane(["check", opb, answer])).toEqual({
      status: 1,
      stdout: "",
      stderr: `${answer}:2:5: the problem has no variable "c"\n`,
    });
  });
});

describe("convert", () => {
  test("writes the format that the name says, gzipped or to standard output", async () => {
    const output = join(folder, "pick.mps.gz");
    expect((await cutplane(["convert", opb, output])).status).toBe(0);
    const piped = await cutplane(["convert", "-", "-", "--to", "mps"], readFileSync(opb));
    expect(piped.stdout).toContain(" L  apart\n");
    expect(gunzipSync(readFileSync(output)).toString()).toBe(piped.stdout);
  });

  test("never overwrites its input, under any name", async () => {
    const before = readFileSync(opb, "utf8");
    linkSync(opb, join(folder, "link.lp"));
    const { status, stderr } = await cutplane(["convert", opb, join(folder, "link.lp")]);
    expect([status, stderr, readFileSync(opb, "utf8")]).toEqual([
      2,
      expect.stringContaining("never overwritten"),
      before,
    ]);
  });

  test("a failure leaves the old output and no other file", async () => {
    const [output, broken] = [file("kept.cnf", "old"), file("broken.opb", "+1 x1 >=")];
    const files = readdirSync(folder);
    for (const [input, message] of [
      [opb, "CNF cannot hold an objective"],
      [broken, "broken.opb:1:9: expected an integer"],
    ]) {
      expect(await cutplane(["convert", input, output])).toEqual({
        status: 1,
        stdout: "",
        stderr: expect.stringContaining(message),
      });
    }
    expect([readFileSync(output, "utf8"), readdirSync(folder)]).toEqual(["old", files]);
  });
});
