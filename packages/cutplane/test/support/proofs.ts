import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { combineObservers } from "@cutplane/core";
import { FormulaWriter, type ProofVersion, ProofWriter } from "@cutplane/proof";
import { expect } from "vitest";
import { type Options, provingRun, type Solver, type SolverSetup } from "../../src/internal.ts";
import { type Instance, randomInstance } from "./instances.ts";
import { checkProof } from "./proof-checker.ts";
import { solveChecked, solveInstance } from "./solving.ts";

/** The command of VeriPB 1.x, such as `python3 -m veripb`. If it is set, that checks each proof too. */
export const VERIPB = process.env.VERIPB;

/** The command of CakePB. If it is set, or on the PATH, that checks each 3.0 proof too. */
export const CAKE_PB = process.env.CAKE_PB ?? (spawnSync("cake_pb").error === undefined ? "cake_pb" : undefined);

export function textSink() {
  const chunks: Uint8Array[] = [];
  return { write: (chunk: Uint8Array) => void chunks.push(chunk), text: () => Buffer.concat(chunks).toString() };
}

export function formulaOf({ variableCount, rows, objective }: Instance, version: ProofVersion = "1.2") {
  const sink = textSink();
  const writer = new FormulaWriter(sink.write, { variableCount, rowCount: rows.length, objective }, version);
  for (const row of rows) writer.addRow(row.literals, row.coefficients, row.literals.length, row.degree);
  writer.finish();
  return { formula: sink.text(), objectiveConstant: writer.objectiveConstant };
}

/** Returns VeriPB's complaint, or null if it accepts. */
export function veripbComplaint(formula: string, proof: string, requireUnsat: boolean): string | null {
  const isCnf = /^p cnf/m.test(formula);
  const flags = `${requireUnsat ? "--requireUnsat" : "--no-requireUnsat"}${isCnf ? " --cnf" : ""}`;
  const files = { [isCnf ? "formula.cnf" : "formula.opb"]: formula, "proof.pbp": proof };
  const { status, output } = runOn(files, `${VERIPB} ${flags}`);
  return status === 0 && output.includes("Verification succeeded") ? null : output;
}

function runOn(files: Record<string, string>, command: string) {
  const directory = mkdtempSync(join(tmpdir(), "cutplane-proof-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(directory, name), text);
  const run = spawnSync(`${command} ${Object.keys(files).join(" ")}`, {
    shell: true,
    cwd: directory,
    encoding: "utf8",
  });
  rmSync(directory, { recursive: true });
  return { status: run.status, output: run.stdout + run.stderr };
}

/** What CakePB prints. It exits with 0 whatever it finds, and spells a minus as a tilde. */
export function cakeVerdict(formula: string, proof: string): string {
  return runOn({ "formula.opb": formula, "proof.pbp": proof }, `${CAKE_PB}`)
    .output.trim()
    .replace(/~(?=\d)/g, "-");
}

/** The setup under which parts that write only 3.0 proofs run. No other version is written then. */
export const KERNEL: SolverSetup = { run: provingRun("3.0") };

/** Has `solve` run with a writer of each version attached, or of 3.0 alone, and returns the texts. */
export function writeProofs(
  instance: Instance,
  solve: (setup: SolverSetup) => Solver,
  compareSteps = true,
  kernelProof = false,
) {
  const { formula, objectiveConstant } = formulaOf(instance);
  const sinks = { "3.0": textSink(), "2.0": textSink(), "1.2": textSink() };
  const rowCount = instance.rows.length;
  const versions: ProofVersion[] = kernelProof ? ["3.0"] : ["3.0", "2.0", "1.2"];
  const writers = versions.map(
    (version) => new ProofWriter(sinks[version].write, { rowCount, objectiveConstant, compareSteps, version }),
  );
  const solver = solve({ run: { proving: true, kernelProof }, observer: combineObservers(writers) });
  for (const writer of writers) writer.finish(solver.status === "optimal" || solver.status === "unsatisfiable");
  const [kernel, proof, oldProof] = Object.values(sinks).map((sink) => sink.text());
  return { solver, formula, objectiveConstant, kernel, proof, oldProof };
}

/**
 * Solves an instance, and has the naive checker (and VeriPB, if set) verify the proof, each derivation and that the
 * conclusion is the solver's answer. An instance of up to 16 variables is also solved in checked mode, with frequent
 * clean-ups, and compared with brute force, unless there is a conflict limit.
 */
export function solveCertified(instance: Instance, options: Options, label = "proof", setup: SolverSetup = {}): Solver {
  const isSmall = instance.variableCount <= 16 && options.conflictLimit === undefined;
  const written = writeProofs(
    instance,
    (own) => {
      const merged = {
        ...setup,
        ...own,
        observer: combineObservers([own.observer ?? [], setup.observer ?? []].flat()),
      };
      return isSmall ? solveChecked(instance, options, label, merged) : solveInstance(instance, options, merged);
    },
    true,
    setup.run?.kernelProof,
  );
  expectProof(written, label);
  return written.solver;
}

/** Has the checkers verify what `writeProofs` has returned, and that the conclusion is the solver's answer. */
export function expectProof({ solver, formula, objectiveConstant, kernel, proof, oldProof }, label: string): void {
  const refuted = solver.status === "optimal" || solver.status === "unsatisfiable";
  const upper = solver.best === null ? "INF" : (solver.bestValue ?? 0n) - objectiveConstant;
  const lower = refuted ? upper : solver.bound === null ? null : solver.bound - objectiveConstant;
  if (CAKE_PB) {
    const decided = solver.best !== null ? "SATISFIABLE" : refuted ? "UNSATISFIABLE" : "NO CONCLUSION";
    const bounds = `BOUNDS ${lower} <= obj <= ${upper}`;
    const expected = /^min:/m.test(formula) && lower !== null ? bounds : decided;
    expect(cakeVerdict(formula, kernel), label).toBe(`s VERIFIED ${expected}`);
  }
  for (const text of proof === "" ? [kernel] : [kernel, proof]) {
    let verdict: unknown;
    try {
      verdict = checkProof(formula, text);
    } catch (error) {
      throw new Error(`${label}, ${text.slice(0, text.indexOf("\n"))}: ${(error as Error).message}`);
    }
    expect(verdict, label).toEqual({ lower, upper, refuted });
  }
  if (VERIPB && oldProof !== "") expect(veripbComplaint(formula, oldProof, refuted), label).toBeNull();
}

/** `solveCertified` on `count` seeded instances. Returns the sums of their counters, and of their conflicts. */
export function certifiesAnswers(
  options: Options,
  { count = 30, firstSeed = 0, generate = randomInstance, setup = {} as SolverSetup } = {},
): Record<string, number> {
  const totals: Record<string, number> = {};
  for (let seed = firstSeed; seed < firstSeed + count * Number(process.env.FUZZ ?? 1); seed++) {
    const solver = solveCertified(generate(seed), { seed: seed % 3, ...options }, `seed ${seed}`, setup);
    const { counters, conflicts } = solver.statistics();
    for (const [name, amount] of Object.entries({ ...counters, conflicts }))
      totals[name] = (totals[name] ?? 0) + amount;
  }
  return totals;
}
