import { execFile, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { solutionsOf } from "../../../packages/flatzinc/test/support.ts";
import { cutplane, scratch, start } from "./process.ts";

const { folder, file } = scratch();
const fromInput = (text, ...flags) => cutplane(["--format", "fzn", ...flags, "-"], text);
const THREE = "var 1..3: x :: output_var; solve satisfy;";

/** Any solution is easy to find, but to show that two pigeons must share a hole is not. */
function crowded(count) {
  const pigeons = Array.from({ length: count }, (_, at) => `p${at}`);
  const apart = (one, other) => `constraint int_lin_ne([2, -2, 1], [${one}, ${other}, shared], 0);`;
  return `var 0..1: shared :: output_var; ${pigeons.map((one) => `var 2..${count}: ${one};`).join("")}
    ${pigeons.flatMap((one, at) => pigeons.slice(0, at).map((other) => apart(one, other))).join("")}
    solve minimize shared;`;
}

describe.concurrent("a FlatZinc file", () => {
  test("gives one solution, some or all", async () => {
    const packed = file("three.fzn.gz", gzipSync(THREE));
    const [one, two, all] = await Promise.all([[], ["-n", "2"], ["-a"]].map((flags) => cutplane([...flags, packed])));
    expect(one.stdout).toMatch(/^x = \d;\n-{10}\n$/);
    expect(two.stdout).toMatch(/^(x = \d;\n-{10}\n){2}$/);
    expect(all.stdout).toMatch(/^(x = \d;\n-{10}\n){3}={10}\n$/);
  });

  test("gives an optimum, with statistics and progress", async () => {
    const text = "var {1,4,6}: x :: output_var; constraint int_lt(x, 6); solve maximize x;";
    const { stdout, stderr } = await fromInput(text, "-s", "-v", "-f", "-r", "-7", "-p", "1", "-t", "60000");
    expect(stdout).toMatch(/^x = 4;\n-{10}\n={10}\n(%%%mzn-stat: \w+=\S+\n)+%%%mzn-stat-end\n$/);
    expect(stderr).toMatch(/^% .* read 1 variables/);
  });

  test.each([
    ["UNSATISFIABLE", "var 1..3: x; constraint int_lt(x, 1); solve satisfy;", []],
    ["UNBOUNDED", "var int: x; solve minimize x;", []],
    ["UNKNOWN", THREE, ["-t", "1"]],
  ])("can be %s", async (word, text, flags) => {
    expect(await fromInput(text, ...flags)).toMatchObject({ stdout: `=====${word}=====\n`, status: 0 });
  });

  test("prints its best solution on a signal", async () => {
    const { child, ended } = start(["-v", file("crowded.fzn", crowded(40))]);
    child.stderr.on("data", (text) => text.includes("objective") && child.kill("SIGINT"));
    expect(await ended).toMatchObject({ stdout: expect.stringMatching(/^shared = 1;\n-{10}\n/), status: 0 });
  });

  test("is named as such by the commands that do not read it, as is a MiniZinc model", async () => {
    const [flat, model] = [file("named.fzn", THREE), file("named.mzn", THREE)];
    const lines = [["explain", flat], ["check", flat, "-"], ["convert", flat, "-", "--to", "lp"], [model]];
    const runs = await Promise.all(lines.map((line) => cutplane(line)));
    expect(runs.map(({ status, stderr }) => [status, / is (FlatZinc|a MiniZinc model)/.exec(stderr)?.[1]])).toEqual([
      ...Array(3).fill([1, "FlatZinc"]),
      [1, "a MiniZinc model"],
    ]);
  });

  test("keeps its flags and those of other formats apart", async () => {
    const [json, all, bad] = await Promise.all([fromInput(THREE, "--json"), cutplane(["-a", "-"]), fromInput("var")]);
    expect(json).toMatchObject({ stderr: "error: --json is not for FlatZinc files\n", status: 2 });
    expect((await fromInput(THREE, "--print-bounds")).stderr).toContain("--print-bounds is not for FlatZinc");
    expect(all).toMatchObject({ stderr: expect.stringContaining("-a is only for FlatZinc"), status: 2 });
    expect(bad).toMatchObject({ stderr: expect.stringMatching(/^<stdin>:1:4: expected .*\n$/), status: 1 });
  });
});

/** One model holds them all, since MiniZinc takes long to start. Each has variables of its own. */
const PARTS = [
  "all_different(x)",
  "alldifferent_except_0(x)",
  "alldifferent_except_0([9 * x[1] * x[2], x[2], x[3]])",
  "circuit(array1d(0..2, x))",
  "table(x, [| 0, 1, 2 | 2, 2, 0 | 7, 0, 0 |])",
  "table([x[1] > 0, x[2] > 1], [| true, false | false, false |])",
  "regular([v + 1 | v in x], 2, 3, [| 1, 2, 0 | 2, 0, 1 |], 1, {2})",
  "inverse(array1d(0..2, x), array1d(0..2, [x[2], x[3], x[1]]))",
  "disjunctive([0, x[1], 1], [2, x[2], x[3]])",
  "disjunctive_strict([0, x[1], 2], [2, x[2], x[3]])",
  "disjunctive([0, maybe], [2, x[2]])",
  "disjunctive_strict([0, maybe], [2, x[2]])",
  "cumulative([0, x[1]], [2, x[2]], [1, x[3]], x[1])",
  "cumulative([0, maybe], [2, x[2]], [1, 2], x[1] + 1)",
  "max(x) = min(x) + 1",
  "array2d(0..1, 1..2, [x[3], 1, 2, x[3] - 1])[x[1], x[2]] = 1",
  "let { var set of 0..2: s } in card(s) = x[1] /\\ x[2] in s /\\ not (x[3] in s)",
];

/** The constraints that are connected to a variable, with only that one in the output. */
function partShowing(text, shown) {
  const lines = text.split("\n").filter((line) => /^(var|array|constraint)/.test(line));
  const declared = (line) => /^(?:var|array)[^:]*: *(\w+)/.exec(line)?.[1];
  const variables = new Set(lines.filter((line) => /^(var|array.* of var) /.test(line)).map(declared));
  const namesIn = new Map(lines.map((line) => [line, line.match(/\w+/g).filter((word) => variables.has(word))]));
  const reached = new Set([shown]);
  for (const name of reached) {
    for (const names of namesIn.values()) if (names.includes(name)) for (const other of names) reached.add(other);
  }
  const kept = lines.filter((line) => namesIn.get(line).every((name) => reached.has(name)));
  const hidden = (line) => (declared(line) === shown ? line : line.replace(/:: *output_(var|array\(.*?\))/, ""));
  return `${kept.map(hidden).join("\n")}\nsolve satisfy;`;
}

describe.skipIf(spawnSync("minizinc", ["--version"]).error !== undefined)("MiniZinc", () => {
  const env = { ...process.env, HOME: folder };
  const minizinc = async (...args) => (await promisify(execFile)("minizinc", args, { env })).stdout;
  beforeAll(() => cutplane(["minizinc"], "", { env }));

  test("optimises with the registered solver", async () => {
    const model = file("best.mzn", "int: n; var 1..n: x; constraint x mod 7 = 3; solve maximize x * x;");
    const output = await minizinc(
      "--solver",
      "cutplane",
      "-a",
      "--learning",
      "clause",
      model,
      file("n.dzn", "n = 30;"),
    );
    expect(output).toMatch(/x = 24;\n-{10}\n={10}\n$/);
  });

  test("the library keeps global constraints whole, with the solutions of the standard decompositions", async () => {
    const blocks = PARTS.map((part, at) => {
      const own = part.replace(/\bx\b/g, `x${at}`).replace("maybe", `maybe${at}`);
      return `array[1..3] of var 0..2: x${at}; var opt 0..2: maybe${at}; constraint ${own};
        var int: code${at} :: add_to_output = sum(i in 1..3)(pow(3, i - 1) * x${at}[i]) +
          27 * if occurs(maybe${at}) then deopt(maybe${at}) else 3 endif;`;
    });
    const model = file("parts.mzn", `include "globals.mzn";\n${blocks.join("\n")}`);
    const compile = (...flags) =>
      minizinc("-c", "--solver", "cutplane", "--output-fzn-to-stdout", "-O-", ...flags, model);
    const [ours, standard] = await Promise.all([
      compile(),
      compile("-G", "std", file("sets.mzn", 'include "nosets.mzn";')),
    ]);
    for (const name of ["table", "circuit", "regular", "disjunctive", "cumulative", "element2d"]) {
      expect(ours).toContain(`constraint cutplane_${name}(`);
      expect(standard).not.toContain(`cutplane_${name}`);
    }
    PARTS.forEach((part, at) => {
      const codes = (text) => solutionsOf(partShowing(text, `code${at}`));
      expect(codes(ours), part).toEqual(codes(standard));
      expect(codes(ours).length, part).toBeGreaterThan(0);
    });
  });

  test("a reified table takes Booleans, and meets its columns by position", async () => {
    const model = file(
      "reified.mzn",
      `include "table.mzn"; include "table_int.mzn";
      array[0..1] of var 0..2: x; array[0..1] of var bool: p; var bool: b;
      constraint table_int(x, [| 0, 1 | 2, 2 |]) \\/ table(p, array2d(1..1, 0..1, [true, false]));
      constraint b <-> table(p, array2d(1..0, 0..1, []));
      output [if fix(b) then "wrong" else "right" endif, show(x), show(p)];`,
    );
    // Either x is one of 2 rows and p is free, or x is one of the 7 others and p is its row.
    expect((await minizinc("--solver", "cutplane", "-a", model)).match(/right/g)).toHaveLength(2 * 4 + 7);
  });

  test("floats are solved exactly, under conditions too", async () => {
    const model = file(
      "floats.mzn",
      `var 0.0..10.0: x; var 0.0..10.0: y; var 0..3: n; var bool: b;
      constraint 3 * x + y <= n + 0.5;
      constraint x <= 0.25 \\/ y >= 2.5;
      constraint b -> y = 0.75;
      solve maximize 4 * x + min(y, 0.5) + b - 0.1 * n;
      output ["\\(x) \\(y) \\(n) \\(b)"];`,
    );
    expect(await minizinc("--solver", "cutplane", model)).toBe("0.25 0.75 1 true\n----------\n==========\n");
  });

  test("the registration can be removed", async () => {
    await cutplane(["minizinc", "--remove"], "", { env });
    expect(existsSync(join(folder, ".minizinc/solvers/cutplane.msc"))).toBe(false);
  });
});
