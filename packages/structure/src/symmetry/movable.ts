import { mix } from "@cutplane/core/internal";
import type { Formula, RootRows, Steps } from "@cutplane/passes";

/** Each round of hashing tells more variables apart, and reads the whole formula. Tuned. */
const ROUNDS = 4;

/**
 * By variable: whether a symmetry might move it. Each literal gets a hash of its surroundings, a few rows deep, which a
 * symmetry must keep. In most formulas nearly all hashes differ, and the search can leave those variables alone.
 */
export function* movableVariables(formula: Formula, rows: RootRows): Steps<Uint8Array> {
  const { objective } = formula.incumbent;
  let hashes: Int32Array = new Int32Array(2 * formula.variableCount);
  objective?.literals.forEach((literal, at) => {
    hashes[literal] = mix(objective.weights[at]);
  });
  for (let round = 0; round < ROUNDS; round++) hashes = yield* deepen(formula, rows, hashes);
  const isMovable = new Uint8Array(formula.variableCount);
  /** Open addressing, by hash: the first literal that has it, plus one. */
  const owners = new Int32Array(2 ** (33 - Math.clz32(hashes.length)));
  for (let literal = 0; literal < hashes.length; literal++) {
    let slot = hashes[literal] & (owners.length - 1);
    while (owners[slot] > 0 && hashes[owners[slot] - 1] !== hashes[literal]) slot = (slot + 1) & (owners.length - 1);
    if (owners[slot] === 0) owners[slot] = literal + 1;
    else isMovable[literal >> 1] = isMovable[(owners[slot] - 1) >> 1] = 1;
    if (formula.spend(2)) yield;
  }
  return isMovable;
}

function* deepen(formula: Formula, rows: RootRows, hashes: Int32Array): Steps<Int32Array> {
  const deeper = new Int32Array(hashes.length);
  for (let row = 0; row < rows.count; row++) {
    spreadRow(rows, row, hashes, deeper);
    if (formula.spend(1 + rows.size(row))) yield;
  }
  for (let literal = 0; literal < hashes.length; literal++)
    deeper[literal] = mix(deeper[literal] + hashes[literal] + mix(hashes[literal ^ 1]));
  return deeper;
}

function spreadRow(
  { start, literals, compactCoefficients: coefficients, degrees }: RootRows,
  row: number,
  hashes: Int32Array,
  deeper: Int32Array,
): void {
  let hash = degrees[row] | 0;
  for (let term = start[row]; term < start[row + 1]; term++)
    hash = (hash + mix(hashes[literals[term]] ^ coefficients[term])) | 0;
  for (let term = start[row]; term < start[row + 1]; term++) deeper[literals[term]] += mix(hash ^ coefficients[term]);
}
