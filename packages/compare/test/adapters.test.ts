import { expect, test } from "vitest";
import { adapterFor, adapters } from "../src/run/adapters.ts";
import { Transcript } from "../src/run/transcript.ts";

function read(program, lines, statistics = {}) {
  const transcript = new Transcript(adapters[adapterFor(program)], statistics);
  for (const [second, line] of lines.entries()) transcript.add(line, second);
  const { status, solutions, modelLines, stats } = transcript;
  const bounds = transcript.bounds.length > 0 ? transcript.bounds.map(({ value }) => value) : undefined;
  return { status, values: solutions.map(({ value }) => value), bounds, model: modelLines.join(" "), stats };
}

test("RoundingSat announces solutions in comments", () => {
  const lines = ["c BestSoFar: -3, nSolu= 1", "c propagations 90", "c clausal propagations 7", "s SATISFIABLE", "v x1"];
  expect(read("roundingsat-lp", lines)).toEqual({
    status: "satisfiable",
    values: ["-3"],
    model: "v x1",
    stats: { propagations: 90 },
  });
});

test("clasp's and Sat4j's counters get the common names, and the last model stands", () => {
  const lines = ["o 2", "v x1", "o 1", "v -x1", "v x2", "c Choices   : 8  ", "c starts\t\t: 4", "c inspects\t: 9"];
  expect(read("clasp", lines, { watchVisits: "inspects\\s*: (\\d+)" })).toMatchObject({
    model: "v -x1 v x2",
    stats: { decisions: 8, restarts: 4, watchVisits: 9 },
  });
});

test("a wrapper that is named after HiGHS speaks the competition protocol", () => {
  expect(read("highs-pb.sh", ["o 1", "s OPTIMUM FOUND", "v x1"])).toMatchObject({ status: "optimal", model: "v x1" });
});

test("MiniSat's verdict and result file", () => {
  const lines = [
    "|  100 |  10 20 30 |",
    "conflicts   : 5   (0 /sec)",
    "conflict literals : 9",
    "SATISFIABLE",
    "SAT",
    "-1 2 0",
  ];
  expect(read("minisat", lines)).toEqual({
    status: "satisfiable",
    values: [],
    model: "v -1 2 0",
    stats: { conflicts: 5 },
  });
  expect(read("minisat", ["UNSATISFIABLE", "UNSAT"]).status).toBe("unsatisfiable");
});

test("SCIP's log, status and solution", () => {
  const search = [
    "feasible solution found by trivial heuristic after 0.0 seconds, objective value 9.000000e+00",
    " time | node  | left  |LP iter|  dualbound   | primalbound  |  gap",
    "r 0.1s|     1 |     0 |    12 | 4.000000e+00 | 5.000000e+00 |  25.00%",
  ];
  const status = (text) => [`SCIP Status        : problem is solved [${text}]`, "Solving Nodes      : 3"];
  const solution = ["objective value:    5", "x1    0.9999999 \t(obj:2)", "x2    1e-07 \t(obj:3)", ""];
  expect(read("scip", [...search, ...status("optimal solution found"), ...solution])).toEqual({
    status: "optimal",
    values: ["9", "5"],
    bounds: ["4"],
    model: "v x1 v -x2 v",
    stats: { nodes: 3, lpIterations: 12 },
  });
  expect(read("scip", [...status("time limit reached"), ...solution]).status).toBe("satisfiable");
  expect(read("scip", [...status("infeasible"), "no solution available"]).status).toBe("unsatisfiable");
  expect(read("scip", [...status("user interrupt"), "no solution available"]).status).toBe("unknown");
});

test("all of Cutplane's counters are kept, and its bound", () => {
  const transcript = new Transcript(adapters.cutplane);
  for (const line of ["c conflicts     7", "c learned.maxBits 3", "c bound -2", "s UNKNOWN"]) transcript.add(line, 0);
  expect([transcript.stats, transcript.bound]).toEqual([{ conflicts: 7, "learned.maxBits": 3 }, "-2"]);
});

test("RoundingSat's and Exact's bounds never pass their best value, and Exact's model gets its names", () => {
  const search = [
    "c     bounds - >= -9 @ 0.1, 0",
    "c bounds -3 >= -7 @ 0.2",
    "c bound constraints 4",
    "c bounds -5 >= -4 @ 1",
  ];
  const found = { values: ["-3", "-5"], bounds: ["-9", "-7", "-5"] };
  expect(read("roundingsat", search)).toMatchObject(found);
  const banner = (format) => `c Reading input file, expected format is ${format}`;
  expect(read("Exact", [banner("opb"), ...search, "v 1 12"])).toMatchObject({ ...found, model: "v x1 x12" });
  expect(read("Exact", [banner("cnf"), "v 1 12"]).model).toBe("v 1 12");
  expect(read("other", ["c bound 3"]).bounds).toBeUndefined();
});

test("HiGHS's log and solution file", () => {
  const row = (source, bound, best) =>
    ` ${source}       0       0         0   0.00%   ${bound}   ${best}   Large   0  0  0  0  0.0s`;
  const log = (dual) => [
    row("J", "-inf", "9"),
    row(" ", "2.5", "9"),
    "  Primal bound      5",
    `  Dual bound        ${dual}`,
    "  Nodes             3",
  ];
  const file = (status, ...rest) => ["Model status", status, "", "# Primal solution values", ...rest];
  const columns = ["# Columns 2", "a 0.9999999", "b 0", "# Rows 1", "c1 1"];
  const solution = ["Feasible", "Objective 5", ...columns, "", "# Dual solution values", "Feasible", ...columns];
  expect(read("highs", [...log("5"), ...file("Optimal", ...solution)])).toEqual({
    status: "optimal",
    values: ["9", "5"],
    bounds: ["2.5", "5"],
    model: "v a v -b",
    stats: { nodes: 3 },
  });
  expect(read("highs", [...log("4.9996"), ...file("Optimal", ...solution)]).status).toBe("satisfiable");
  expect(read("highs", [...log("4"), ...file("Time limit reached", ...solution)]).status).toBe("satisfiable");
  expect(read("highs", file("Infeasible", "None")).status).toBe("unsatisfiable");
  expect(read("highs", file("Primal infeasible or unbounded", "None")).status).toBe("unknown");
});
