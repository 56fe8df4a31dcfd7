import type { Engine, Incumbent, Observer, Technique } from "@cutplane/core";
import type { Formula, RootRows, Steps } from "@cutplane/passes";

/** The work of a subproblem between two chances to yield. */
const SLICE = 200_000;
/** What setting up an engine and its techniques costs. */
const SETUP_TICKS = 30_000;
/** Estimated work to load a row, and each of its terms. */
const ROW_TICKS = 50;
const TERM_TICKS = 10;

/** How to solve a problem on an engine of its own. */
export interface Subsolver {
  /** On an engine with an observer, the technique takes only steps that a proof of any version can follow. */
  createEngine(observer?: Observer): Engine;
  createTechnique(incumbent: Incumbent): Technique;
}

/** The work of loading a row with so many terms. */
export function loadingTicks(size: number): number {
  return ROW_TICKS + TERM_TICKS * size;
}

/** Adds the chosen rows to another engine, which may number the literals differently. */
export function* copyRows(
  formula: Pick<Formula, "spend">,
  rows: RootRows,
  chosen: Iterable<number>,
  engine: Engine,
  rename: (literal: number) => number = (literal) => literal,
): Steps {
  for (const row of chosen) {
    if (engine.inconsistent) return;
    const literals = rows.literalsOf(row).map(rename);
    const first = rows.start[row];
    if (rows.isWide(row)) {
      const coefficients = Array.from(literals, (_, at) => rows.bigCoefficient(row, first + at));
      engine.addRow(literals, coefficients, literals.length, rows.bigDegree(row));
    } else {
      engine.addRow(literals, rows.compactCoefficients.subarray(first), literals.length, rows.degrees[row]);
    }
    if (formula.spend(loadingTicks(literals.length))) yield;
  }
}

/** Counts a subproblem's work as the formula's. Returns whether it was solved before `givesUp`. */
export function* solveSubproblem(
  formula: Formula,
  incumbent: Incumbent,
  subsolver: Subsolver,
  givesUp: () => boolean,
): Steps<boolean> {
  const { statistics } = incumbent.engine;
  const technique = subsolver.createTechnique(incumbent);
  for (let counted = statistics.work - SETUP_TICKS; !incumbent.isClosed; counted = statistics.work) {
    if (givesUp()) return false;
    technique.run(SLICE);
    if (formula.spend(1 + statistics.work - counted)) yield;
  }
  return true;
}
