// The bounded problems by which one with missing bounds is solved. Each starts with the variables of that one.

import type { Problem, Row, Term } from "@cutplane/problem";
import { copyOf, type Exact, narrow } from "@cutplane/problem/internal";
import type { Task } from "../../tasks/budget.ts";
import { Pace } from "../../tasks/turns.ts";
import { dot, type Lattice } from "./lattice.ts";
import { abs, clamp, max, min, rootAbove } from "./numbers.ts";
import type { Region } from "./region.ts";

/** Returns its literal. */
export function addHelper(problem: Problem, lower: Exact = 0, upper: Exact = 1): number {
  let name = `_${problem.variableCount}`;
  while (problem.findVariable(name) >= 0) name += "_";
  return 2 * problem.addVariable(name, lower, upper);
}

export function term(coefficient: Exact, literal: number): Term {
  return { coefficient, literals: [literal] };
}

/** The problem within the region, where each missing bound lies `radius` beyond the furthest of some points. */
export function boxed(
  problem: Problem,
  region: Region,
  radius: bigint,
  points: readonly (readonly Exact[])[],
): Problem {
  const box = copyOf(problem);
  const { variables } = box.store;
  for (const variable of problem.store.variables.integers.keys()) {
    const [lower, upper] = [region.lower[variable], region.upper[variable]];
    const near = points.length === 0 ? [0] : points.map((point) => point[variable]);
    const inside = near.map((value) => clamp(BigInt(value), lower, upper));
    const [least, most] = [lower ?? inside.reduce(min) - radius, upper ?? inside.reduce(max) + radius];
    if (least === 0n && most === 1n) variables.integers.delete(variable);
    else variables.setBounds(variable, narrow(least), narrow(most));
  }
  return box;
}

/** Adds the coordinates in a lattice as variables. Each solution of the box has exactly one value for them. */
export function addCoordinates(box: Problem, { columns, point, basis, squaredVolume }: Lattice): void {
  const reach = columns.map((column, at) => {
    const { lower, upper } = box.variableBounds(column);
    return max(abs(BigInt(lower) - point[at]), abs(BigInt(upper) - point[at]));
  });
  // By Cramer's rule a coordinate is a ratio of two volumes, and a volume is at most the product of its edges.
  const edges = basis.reduce((product, vector) => product * dot(vector, vector), dot(reach, reach));
  const coordinates = basis.map((vector) => {
    const most = rootAbove(edges / (dot(vector, vector) * squaredVolume));
    return addHelper(box, -most, most);
  });
  for (const [at, column] of columns.entries()) {
    const terms = basis.flatMap((vector, index) => (vector[at] === 0n ? [] : [term(-vector[at], coordinates[index])]));
    box.addRow({ terms: [term(1, 2 * column), ...terms], relation: "=", bound: point[at] });
  }
}

/**
 * Turns a box into the question for one of its solutions and an improving ray from it, with steps of at most `radius`.
 * Returns, for each variable that may move, the variable that is its step.
 */
export function* askForRay(box: Problem, region: Region, radius: bigint): Task<Map<number, number>> {
  const pace = new Pace();
  const { rowCount, store } = box;
  const steps = new Map<number, number>();
  for (const column of region.openColumns()) {
    const [lower, upper] = [region.lower[column] === null ? -radius : 0, region.upper[column] === null ? radius : 0];
    steps.set(column, addHelper(box, lower, upper) >> 1);
  }
  const slopeOf = (terms: readonly Term[]): Term[] =>
    terms.flatMap(({ coefficient, literals }) => {
      const step = literals.length === 1 ? steps.get(literals[0] >> 1) : undefined;
      return step === undefined ? [] : [term(coefficient, 2 * step)];
    });
  const fees: Term[] = [];
  for (let index = 0; index < rowCount; index++) {
    // Its arguments are bounded, so no ray moves them.
    if (store.globals.has(index)) continue;
    const { weight, label: _, ...row } = box.row(index);
    if (pace.isDue(4 + 4 * row.terms.length)) yield;
    if (weight === undefined) keepAlong(box, row, slopeOf(row.terms));
    else if (store.top !== null) {
      // Only a top cost can stop a ray from breaking soft rows, whose weights it outgrows.
      const kept = { ...row, condition: addHelper(box) };
      box.addRow(kept);
      keepAlong(box, kept, slopeOf(row.terms));
      fees.push(term(weight, kept.condition ^ 1));
    }
  }
  if (store.top !== null) box.addRow({ terms: fees, relation: "<", bound: store.top });
  const gain = slopeOf(box.objective()?.terms ?? []);
  box.addRow({ terms: gain, relation: box.sense === "maximize" ? ">" : "<", bound: 0 });
  box.setObjective(null);
  return steps;
}

/** Adds what keeps a row true along a ray, on which its sum changes by `slope` at each step. */
function keepAlong(box: Problem, row: Row, slope: Term[]): void {
  const { relation, condition } = row;
  if (slope.length === 0) return;
  if (relation !== "!=") {
    box.addRow({
      terms: slope,
      relation: relation === "=" ? "=" : relation[0] === "<" ? "<=" : ">=",
      bound: 0,
      condition,
    });
    return;
  }
  const sides = (["<", ">"] as const).map((strict) => {
    const side = { ...row, relation: strict, condition: addHelper(box) };
    box.addRow(side);
    keepAlong(box, side, slope);
    return term(1, side.condition);
  });
  box.addRow({ terms: sides, relation: ">=", bound: 1, condition });
}
