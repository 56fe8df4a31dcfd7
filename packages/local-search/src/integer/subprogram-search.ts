import type { Technique } from "@cutplane/core";
import { type Program, type ProgramHost, Subprogram, structureOf } from "@cutplane/problem/internal";
import { Bandit } from "../bandit.ts";
import { type Box, BoxSearch, type OpenBox } from "./box-search.ts";
import { neighbourhoodsFor } from "./neighbourhoods.ts";

/** Makes what searches a subprogram until its host is closed. It charges its work to that host. `start` is a hint. */
export type SubprogramSolver = (program: Program, host: ProgramHost, start: Float64Array) => Technique;

/** Neighbourhood search that optimises each box as a smaller program, with the solver that has lately done best. */
export class SubprogramSearch extends BoxSearch {
  private readonly program: Program;
  private readonly solvers: readonly SubprogramSolver[];
  private readonly solverBandit: Bandit;

  constructor(program: Program, host: ProgramHost, solvers: readonly SubprogramSolver[]) {
    const structure = structureOf(program);
    super(
      host,
      neighbourhoodsFor(structure).map((carve) => ({ structure, carve })),
    );
    this.program = program;
    this.solvers = solvers;
    this.solverBandit = new Bandit(solvers.length, this.random);
  }

  protected open(box: Box): OpenBox | null {
    const findings = Subprogram.within(this.program, this.host, box);
    if (findings === null) return null;
    const { program } = findings;
    const entries = program.columns.length;
    if (findings.isClosed) return { findings, entries };
    const solver = this.solverBandit.choose();
    const rate = (effort: number): void => {
      const reward = (findings.improvements > 0 ? 1 : 0) + (findings.isClosed ? 0.3 : 0);
      this.solverBandit.reward(solver, reward, 0.3 + effort);
    };
    return {
      findings,
      entries,
      rate,
      technique: this.solvers[solver](program, findings, findings.project(box.solution)),
    };
  }
}
