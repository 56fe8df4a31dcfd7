import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bin, cutplane, scratch } from "./process.ts";

const { folder, file } = scratch();
const blend = file(
  "blend.lp",
  "Maximize\n 2 x + 3 y + z\nSubject To\n a: 3 x + y + z <= 5\n b: x + 4 y + 2 z <= 7\nBinary\n z\nEnd\n",
);
const total = file(
  "total.lp",
  "Maximize\n t\nSubject To\n 3 t - a - 2 b - 4 c = 0\n b + c <= 1\nBinary\n a b c\nEnd\n",
);
const SLOW = 60_000;

test(
  "values are exact, in the lines and in JSON, and check accepts them",
  async () => {
    const [{ stdout, stderr }, json] = await Promise.all([
      cutplane([blend, "--threads", "2"]),
      cutplane([blend, "--json"]),
    ]);
    expect(stdout).toMatch(/o 74\/11\ns OPTIMUM FOUND\nv x=13\/11 y=16\/11 z=0\n$/);
    expect(stderr).toMatch(/^warning: .* one thread\n$/);
    expect((await cutplane(["check", blend, "-"], stdout)).stdout).toMatch(/^valid/);
    const { objective, bound, model, exact } = JSON.parse(json.stdout);
    expect([Number(objective), Number(bound), model]).toEqual([74 / 11, 74 / 11, { x: 13 / 11, y: 16 / 11, z: 0 }]);
    expect(exact).toEqual({ objective: "74/11", bound: "74/11", model: { x: "13/11", y: "16/11" } });
  },
  SLOW,
);

test(
  "without a real left, a proof is about the written formula, and a log replays",
  async () => {
    const [proof, log] = [join(folder, "total.pbp"), join(folder, "total.log")];
    const [proved] = await Promise.all([cutplane([total, "--proof", proof]), cutplane([total, "--record", log])]);
    expect(proved.stdout).toMatch(/what presolve left.*o 5\/3\ns OPTIMUM FOUND\nv t=5\/3 a=1 b=0 c=1\n$/s);
    expect(readFileSync(proof, "utf8")).toMatch(/conclusion BOUNDS/);
    expect(await cutplane(["--replay", log])).toMatchObject({ status: 0, stderr: "" });
  },
  SLOW,
);

test(
  "with a real left, a proof is refused by name",
  async () => {
    const { status, stderr } = await cutplane([blend, "--proof", join(folder, "blend.pbp")]);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^error: a proof needs integer variables, and "[xy]" is real/),
    ]);
  },
  SLOW,
);

test(
  "explain gives the exact bounds of reals",
  async () => {
    const text = "Minimize\n x\nSubject To\n far: x + y >= 1\n idle: x - y <= 3\nBounds\n x <= 0.25\n y <= 0.5\nEnd\n";
    const { stdout } = await cutplane(["explain", file("tight.lp", text)]);
    expect(stdout).toMatch(/^This constraint cannot hold:\n.*far: .*\ngiven 0 <= x <= 0.25\ngiven 0 <= y <= 0.5\n$/);
  },
  SLOW,
);

test("the command starts without the code for reals", () => {
  expect(readFileSync(join(bin, "../../dist/main.cjs"), "utf8")).not.toMatch(
    /region .*(run\/mixed|src\/reals|src\/mixed)\//,
  );
});
