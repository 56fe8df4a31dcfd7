import { join } from "node:path";
import { expect, test } from "vitest";
import { cutplane, scratch } from "./process.ts";

const { folder, file } = scratch();
const problem = file("ray.lp", "Maximize\n x\nSubject To\n ratio: 2 x - 3 y = 1\nGeneral\n x y\nEnd\n");
const SLOW = 60_000;

test(
  "an unbounded answer has a ray, which check accepts",
  async () => {
    const { stdout, status } = await cutplane([problem, "--exit-codes", "sat"]);
    expect([status, stdout]).toEqual([40, expect.stringMatching(/s UNBOUNDED\nv x=\d+ y=\d+\nc ray x=3 y=2\n$/)]);
    expect((await cutplane(["check", problem, "-"], stdout)).stdout).toMatch(
      /^valid: .*the ray improves it without end/,
    );
    const wrong = await cutplane(["check", problem, "-"], stdout.replace("ray x=3", "ray x=4"));
    expect([wrong.status, wrong.stdout]).toEqual([1, "invalid: the ray is wrong: it does not keep constraint ratio\n"]);
  },
  SLOW,
);

test("a solution of the reduced problem is not reported again when the ray is sought", async () => {
  const text = "Maximize\n x + y\nSubject To\n 2 x - 3 y <= 11\nGeneral\n x y\nEnd\n";
  const { stdout } = await cutplane(["--format", "lp", "-"], text);
  const values = stdout.match(/^o .*/gm);
  expect(stdout).toContain("s UNBOUNDED");
  expect(values).toEqual([...new Set(values)]);
});

test(
  "JSON has the ray and no bound",
  async () => {
    const { stdout } = await cutplane([problem, "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ status: "unbounded", bound: null, ray: { x: 3, y: 2 } });
  },
  SLOW,
);

test(
  "a recording is refused by name",
  async () => {
    const { status, stderr } = await cutplane([problem, "--record", join(folder, "log")]);
    expect([status, stderr]).toEqual([2, 'error: a recording needs bounded integers, and "x" has no upper bound\n']);
  },
  SLOW,
);
