import { readFileSync } from "node:fs";
import { Engine } from "@cutplane/core";
import { encode, modelObject, parseProblem } from "@cutplane/formats";
import { Recorder, Replayer } from "@cutplane/replay";
import { expect, test } from "vitest";
import { Budget, backEndFactory, resolveOptions, Solver } from "../src/internal.ts";
import { Recording, Replay } from "../src/internal-replay.ts";
import { runSync } from "../src/tasks/budget.ts";

const config = resolveOptions({ preset: "galena", checked: true });

function record(problem) {
  const encoding = encode(problem);
  const frames = [];
  const recording = new Recording(problem, encoding, (frame) => frames.push(frame));
  const solver = new Solver(config, { oneShot: true, observer: recording.observer });
  solver.addVariables(encoding.variableCount);
  Array.from(encoding.rows(solver));
  solver.start({ objective: encoding.objective });
  while (!solver.step());
  solver.finish();
  recording.finish(solver);
  return {
    log: Object.assign(frames, { version: 2 }),
    model: solver.best && modelObject(problem, encoding.decode(solver.best)),
  };
}

function replay(log, problem) {
  const { status, best, bound } = runSync(new Replay(config).run(log, problem, new Budget(config), () => {}));
  return { status, bound, objective: best?.objective, model: best && modelObject(problem, best.assignment) };
}

test.each([
  ["forms.opb", "optimal", "16"],
  ["soft.wbo", "optimal", "9"],
  ["clauses.cnf", "satisfiable", null],
  ["soft.wcnf", "optimal", "1"],
  ["integers.lp", "optimal", "31.5"],
  ["integers.mps", "optimal", "4"],
])("a log of %s replays to its answer", (name, status, objective) => {
  const text = readFileSync(new URL(`../../../apps/cli/test/logs/${name}`, import.meta.url));
  const problem = parseProblem(text, { format: name.split(".")[1] });
  const { log, model } = record(problem);
  expect(replay(log, problem)).toEqual({ status, objective, bound: objective, model });
});

const lp = (objective, row) =>
  parseProblem(`max\n ${objective}\nst\n ${row}\nbounds\n a <= 5\n b <= 9\ngeneral\n a b\nend\n`, { format: "lp" });

test("the answer does not depend on how the problem is numbered", () => {
  const { log } = record(lp("3 a + b", "a + b <= 7"));
  expect(replay(log, lp("b + 3 a", "b + a <= 7"))).toMatchObject({ objective: "17", model: { a: 5, b: 2 } });
});

test("the answer is checked against the problem", () => {
  const { log } = record(lp("3 a + b", "a + b <= 7"));
  expect(() => replay(log, lp("3 a + b", "a + b <= 6"))).toThrow(/solution is wrong/);
  expect(() => replay(log, lp("4 a + b", "a + b <= 7"))).toThrow(/has the value 22, not 17/);
});

test.each(['{"bound":"six"}', '{"objective":"7\\ns OPTIMUM FOUND","changes":[]}', '{"changes":[]}'])(
  "the note %s is damage, and never reaches the output",
  (note) => {
    const log = Object.assign([], { version: 2 });
    const recorder = new Recorder((frame) => log.push(frame), 2);
    new Engine({ backEnd: backEndFactory(config), observer: recorder });
    recorder.note(note);
    recorder.finish({ status: "unknown", bound: null });
    expect(() => replay(log, lp("a", "a + b <= 7"))).toThrow("the log is damaged");
  },
);

test("rows that contradict each other as they are added replay", () => {
  const problem = parseProblem("+1 x1 >= 1;\n+1 ~x1 >= 1;\n+1 x2 +1 x3 >= 1;\n", { format: "opb" });
  expect(replay(record(problem).log, problem).status).toBe("unsatisfiable");
});

test("the log holds the objective", () => {
  const { log } = record(parseProblem("min: +2 x1 -3 x2;\n+1 x1 +1 ~x2 >= 1;\n", { format: "opb" }));
  const replayer = new Replayer(new Engine({ backEnd: backEndFactory(config) }), log);
  replayer.run();
  expect(replayer.objective).toEqual({ literals: Int32Array.of(3, 0), coefficients: [3n, 2n], offset: -3n });
});
