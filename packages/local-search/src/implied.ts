import type { IndexSet } from "./index-set.ts";
import type { ProblemRows } from "./rows.ts";

/**
 * Adds to `open` the variables that unit propagation leaves open when those marked in `isFixed` keep their values in a
 * solution. All that is forced agrees with the solution, so there is no conflict. Marks what is forced, and returns the
 * work done.
 */
export function openVariables(rows: ProblemRows, solution: Uint8Array, isFixed: Uint8Array, open: IndexSet): number {
  const { variableCount, start, literals, compactCoefficients: coefficients } = rows;
  const { start: columnStart, rows: rowsOf, compactCoefficients: signedCoefficients } = rows.byVariable;
  const slacks = slacksOf(rows).slice();
  // A slack only falls, and the largest terms come first, so each term is read once.
  const unread = start.slice();
  const queue = new Int32Array(variableCount);
  let size = 0;
  for (let variable = 0; variable < variableCount; variable++) if (isFixed[variable] === 1) queue[size++] = variable;
  let ticks = 2 * variableCount + rows.count;
  for (let next = 0; next < size; next++) {
    const variable = queue[next];
    const sign = solution[variable] === 1 ? -1 : 1;
    const end = columnStart[variable + 1];
    ticks += 2 * (end - columnStart[variable]);
    for (let at = columnStart[variable]; at < end; at++) {
      const lost = sign * signedCoefficients[at];
      if (lost < 0) continue;
      const row = rowsOf[at];
      slacks[row] -= lost;
      let term = unread[row];
      for (; term < start[row + 1] && coefficients[term] > slacks[row]; term++) {
        const other = literals[term] >> 1;
        if (isFixed[other] === 1) continue;
        isFixed[other] = 1;
        queue[size++] = other;
      }
      unread[row] = term;
    }
  }
  for (let variable = 0; variable < variableCount; variable++) if (isFixed[variable] === 0) open.add(variable);
  return ticks;
}

const knownSlacks = new WeakMap<ProblemRows, Float64Array>();

/** By row: how much of its left side may be false. */
function slacksOf(rows: ProblemRows): Float64Array {
  const { start, compactCoefficients: coefficients, degrees } = rows;
  const slacks =
    knownSlacks.get(rows) ??
    degrees.map((degree, row) => {
      let slack = -degree;
      for (let term = start[row]; term < start[row + 1]; term++) slack += coefficients[term];
      return slack;
    });
  knownSlacks.set(rows, slacks);
  return slacks;
}
