import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { bin, cutplane, scratch, start } from "./process.ts";

const { folder, file } = scratch();
const example = (name) => fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));
const range = (length) => Array.from({ length }, (_, at) => at);
const json = async (args, input) => JSON.parse((await cutplane(["--json", ...args], input)).stdout);

const knapsack = file("knapsack.opb", "max: +8 tent +7 stove +3 book ;\n+5 tent +4 stove +2 book <= 7 ;\n");
const impossible = file("impossible.cnf", "p cnf 1 2\n1 0\n-1 0\n");
const wide = file("wide.cnf", "p cnf 50000 1\n1 50000 0\n");

/** 21 pigeons and 20 holes. Clause learning seats 20 at once, and never proves that best. */
const endless = [
  "--learning",
  "clause",
  file(
    "pigeons.opb",
    [
      `min: ${range(21)
        .map((p) => `+1 out${p}`)
        .join(" ")} ;`,
      ...range(21).map(
        (p) =>
          `+1 out${p} ${range(20)
            .map((h) => `+1 p${p}h${h}`)
            .join(" ")} >= 1 ;`,
      ),
      ...range(20).map(
        (h) =>
          `${range(21)
            .map((p) => `+1 p${p}h${h}`)
            .join(" ")} <= 1 ;`,
      ),
    ].join("\n"),
  ),
];

describe("answers", () => {
  test("an optimum, in the file's own sense and names", async () => {
    const { stdout, stderr, status } = await cutplane([knapsack]);
    expect(stdout).toMatch(/^(o \d+\n)*o 11\ns OPTIMUM FOUND\nv tent -stove book\n$/);
    expect([stderr, status]).toEqual(["", 0]);
  });

  test("a gap limit ends a run that would not end, and the output says so", async () => {
    const { stdout } = await cutplane([...endless, "--absolute-gap", "1"]);
    expect(stdout).toMatch(/^o 1\nc stopped within the gap limit\nc bound 0\ns SATISFIABLE$/m);
    expect(await json([...endless, "--relative-gap", "1", "--threads", "2"])).toMatchObject({
      status: "satisfiable",
      bound: "0",
      stoppedBy: "gap",
    });
  });

  test("JSON has the answer, the resolved options and the statistics", async () => {
    const number = expect.any(Number);
    expect(await json(["--preset", "minisat", "--seed", "4", "-"], gzipSync(readFileSync(knapsack)))).toMatchObject({
      status: "optimal",
      objective: "11",
      bound: "11",
      model: { tent: 1, stove: 0, book: 1 },
      config: { preset: "minisat", learning: "clause", seed: 4, timeLimit: null },
      stats: {
        ...Object.fromEntries(
          ["conflicts", "decisions", "propagations", "restarts", "watchVisits", "seconds"].map((name) => [
            name,
            number,
          ]),
        ),
        learned: { clauses: number, cardinalities: 0, general: 0, maxBits: number },
      },
    });
  });

  test.each([
    [[wide], 10],
    [[impossible], 20],
    [[knapsack], 30],
    [["--time-limit", "0", knapsack], 0],
  ])("--exit-codes sat: %#", async (args, status) => {
    expect((await cutplane(["--exit-codes", "sat", ...args])).status).toBe(status);
  });

  test("--stats prints comment lines, and --quiet drops warnings", async () => {
    const miscounted = "p cnf 1 5\n1 0\n";
    const [loud, quiet] = [await cutplane(["--stats", "-"], miscounted), await cutplane(["--quiet", "-"], miscounted)];
    expect(loud.stdout).toMatch(/^c conflicts +0$.*^c learned.maxBits +0$.*^s SATISFIABLE$/ms);
    expect(loud.stderr).toMatch(/^warning: <stdin>:1/);
    expect(quiet).toEqual({ stdout: "s SATISFIABLE\nv 1 0\n", stderr: "", status: 0 });
  });

  test("--solutions lists the best first, and says whether there are more", async () => {
    expect((await cutplane(["--solutions", "2", knapsack])).stdout).toBe(
      "c solution 1\no 11\nv tent -stove book\nc solution 2\no 10\nv -tent stove book\n" +
        "c 2 solutions; there may be more\ns OPTIMUM FOUND\n",
    );
    const { solutions, ending } = await json(["--solutions", "all", "-"], "+1 x1 +1 x3 x4 >= 1 ;\n");
    expect([new Set(solutions.map(JSON.stringify)).size, solutions.length, ending]).toEqual([5, 5, "exhausted"]);
  });
});

describe("faults", () => {
  test.each([
    [[], "no FILE"],
    [["--learning", "magic", knapsack], "--learning must be one of"],
    [["--time-limit", "soon", knapsack], "--time-limit must be a number"],
    [["--solutions", "0", knapsack], "positive integer"],
    [["--timelimit", "1", knapsack], "Did you mean --time-limit"],
    [[knapsack, knapsack], "too many arguments"],
  ])("bad usage %j", async (args, message) => {
    expect(await cutplane(args)).toEqual({ stdout: "", stderr: expect.stringContaining(message), status: 2 });
  });

  test.each([
    [[file("bad.opb", "+1 x1 >= 1 ;\n+1 x2 >= ;\n")], "bad.opb:2:10: "],
    [[`${folder}/absent.opb`], "absent.opb: cannot read"],
    [["--plugin", file("empty.mjs", ""), knapsack], "empty.mjs: cannot be loaded as a plug-in"],
  ])("bad input: %#", async (args, message) => {
    const result = await cutplane(args);
    expect(result).toEqual({ stdout: "", stderr: expect.stringContaining(message), status: 1 });
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });

  test("a wrong solution is an internal error, never an answer", async () => {
    const idle = "{ grow() {}, attach() {}, detach() {}, backtrack() {}, relocate() {}, propagate: () => -1 }";
    const plugin = file("idle.mjs", `export default { propagation: { idle: () => (${idle}) } };`);
    const args = ["--plugin", plugin, "--learning", "division", "--propagation", "idle", "-"];
    const { stdout, stderr, status } = await cutplane(args, "+3 x1 +2 x2 +2 x3 +1 x4 +1 x5 = 4 ;\n");
    expect([stdout, status]).toEqual(["", 1]);
    expect(stderr).toMatch(/^internal error: .*solution is wrong/);
  });
});

describe("stopping", () => {
  const bestSoFar = /^o 1\nc bound 0\ns SATISFIABLE\nv /m;

  test.each(["SIGTERM", "SIGINT"])("%s prints the best solution", async (signal) => {
    const { child, printed, ended } = start(endless);
    await printed(/^o 1$/m);
    child.kill(signal);
    expect(await ended).toEqual({ stdout: expect.stringMatching(bestSoFar), stderr: "", status: 0 });
  });

  test("limits end an endless search", async () => {
    expect((await cutplane(["--time-limit", "0.4", ...endless])).stdout).toMatch(/^s (SATISFIABLE|UNKNOWN)$/m);
    expect(await json(["--conflict-limit", "100", ...endless])).toMatchObject({
      status: "satisfiable",
      stats: { conflicts: 100 },
    });
  });

  test("the time limit also ends a wait for input", async () => {
    const { child, ended } = start(["--time-limit", "0.3", "-"]);
    child.stdin.write("+1 x1 >= 1 ;\n");
    expect(await ended).toEqual({ stdout: "s UNKNOWN\n", stderr: "", status: 0 });
  });
});

describe.skipIf(process.platform !== "linux")("pipes and terminals", () => {
  const shell = (script, ...args) =>
    spawnSync("bash", ["-c", script, process.execPath, bin, ...args], {
      encoding: "utf8",
      env: { ...process.env, TERM: "xterm" },
    });

  test("a slow reader gets all of a large model", () => {
    expect(shell('"$0" "$@" | (sleep 0.6; tail -c 8)', wide).stdout).toBe("50000 0\n");
  });

  test("a closed pipe ends the command quietly", () => {
    expect(shell('set -o pipefail; "$0" "$@" | head -1', "--solutions", "all", wide)).toMatchObject({
      stdout: "c solution 1\n",
      stderr: "",
      status: 0,
    });
  });

  test("a named pipe is read whenever its writer comes, and a silent one does not outlast the time limit", () => {
    const script = `mkfifo "$3"; timeout -s KILL 60 "$0" "$1" --time-limit 0.3 "$3"; echo $?
      (sleep 0.5; cat "$2" > "$3") & "$0" "$1" "$3" | tail -1; "$0" "$1" <(cat "$2") | tail -1`;
    expect(shell(script, knapsack, `${folder}/pipe`).stdout).toBe(`s UNKNOWN\n0\n${"v tent -stove book\n".repeat(2)}`);
  });

  test("a full disk is an error", () => {
    expect(shell('"$0" "$@" > /dev/full', knapsack)).toMatchObject({
      stderr: "standard output: no space left on device\n",
      status: 1,
    });
  });

  test("a terminal shows a live line", async () => {
    // `script` gives the command a terminal, on which ^C then stops it.
    const script = `mkfifo "$5"; exec 3<> "$5"
      script -qec "$(printf '%q ' "$0" "$1" "$2" "$3" "$4")" /dev/null <&3 | {
        while read -r -d K text; do echo "$text"; [[ $text == *"best 1"* ]] && break; done; printf '\\003' >&3; cat; }`;
    const { stdout } = shell(script, ...endless, `${folder}/keys`);
    expect(stdout).toMatch(/\d\.\d s {2}[\d,]+ conflicts {2}best 1 {2}bound 0.*s SATISFIABLE/s);
  });
});

test("--list, --help and --version", async () => {
  expect((await cutplane(["--list"])).stdout).toMatch(/--learning .*galena-card.*Presets:.*minisat/s);
  expect((await cutplane(["--help"])).stdout).toMatch(/--time-limit.*explain.*Examples:/s);
  expect((await cutplane(["--version"])).stdout).toBe(`${manifest.version}\n`);
});

describe("plug-ins", () => {
  test("one that lies outside any project is selected by flag", async () => {
    const plugin = file("learner.mjs", readFileSync(example("custom-learner.js")));
    const result = await json(["--plugin", plugin, "--learning", "decisions", example("roster.opb")]);
    expect(result).toMatchObject({
      objective: "1",
      config: { learning: "decisions" },
      stats: { learned: { general: 0 } },
    });
  });

  test("it imports the classes that the command uses", async () => {
    const source = `import { Engine, noRestarts } from "cutplane/core";
      import { Accumulator } from "cutplane/cutting-planes";
      import { Inequality } from "@cutplane/core";
      const probe = (engine) => {
        console.log(engine instanceof Engine, new Accumulator(engine) instanceof Inequality);
        process.exit();
      };
      export default { learning: { probe }, restarts: { never: noRestarts } };`;
    const args = ["--plugin", file("probe.mjs", source), "--learning", "probe", "--restarts", "never", knapsack];
    expect((await cutplane(args)).stdout).toBe("true true\n");
  });
});

describe("explain", () => {
  test("names a minimal conflict, with its lines", async () => {
    const text = "@needs +1 ~app +1 lib >= 1 ;\n+1 app +1 other >= 1 ;\n@wanted +1 app = 1 ;\n+2 lib +1 other <= 1 ;\n";
    expect((await cutplane(["explain", "-"], text)).stdout.split("\n").slice(1)).toEqual([
      "<stdin>:1: needs: ~app + lib >= 1",
      "<stdin>:3: wanted: app = 1",
      "<stdin>:4: 2 lib + other <= 1",
      "",
    ]);
  });

  test("says which line a derived bound comes from", async () => {
    const text = "Minimize\n obj: x\nSubject To\n cap: x + y <= 5\n demand: x >= 7\nGeneral\n x y\nEnd\n";
    expect(JSON.parse((await cutplane(["explain", "--json", "-"], text)).stdout)).toEqual({
      status: "unsatisfiable",
      minimal: true,
      constraints: [{ line: 5, name: "demand", text: "x >= 7" }],
      ranges: [{ name: "x", lower: "0", upper: "5", lines: [4] }],
    });
  });

  test("has nothing to say about a problem with a solution", async () => {
    expect((await cutplane(["explain", knapsack])).stdout).toContain("has a solution");
  });
});
