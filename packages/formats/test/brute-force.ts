import { checkAssignment, encode } from "@cutplane/formats";

export function collectRows(encoding) {
  const rows = [];
  const addRow = (literals, coefficients, size, degree, row) =>
    rows.push({
      literals: [...literals.subarray(0, size)],
      coefficients: Array.from(coefficients.slice(0, size), BigInt),
      degree: BigInt(degree),
      row,
    });
  for (const _ of encoding.rows({ addRow }));
  return rows;
}

export const sumOf = ({ literals, coefficients }, values) =>
  coefficients.reduce(
    (sum, coefficient, i) => (values[literals[i] >> 1] ^ (literals[i] & 1) ? sum + coefficient : sum),
    0n,
  );

/** Every 0-1 solution of some rows. Each row is tested as soon as its last variable has a value. */
export function* solutionsOf(rows, count) {
  const due = Array.from({ length: count + 1 }, () => []);
  for (const row of rows) due[Math.max(-1, ...row.literals.map((literal) => literal >> 1)) + 1].push(row);
  const values = new Uint8Array(count);
  function* extend(depth) {
    if (!due[depth].every((row) => sumOf(row, values) >= row.degree)) return;
    if (depth === count) return yield values;
    for (values[depth] = 0; values[depth] < 2; values[depth]++) yield* extend(depth + 1);
  }
  yield* extend(0);
}

/** SAT, UNSAT or OPT:value, by trying every assignment of the encoding. */
export function answerOf(problem) {
  const encoding = encode(problem);
  let best = null;
  for (const values of solutionsOf(collectRows(encoding), encoding.variableCount)) {
    const value = encoding.objective ? sumOf(encoding.objective, values) + encoding.objective.offset : 0n;
    if (best === null || value < best.value) best = { value, assignment: encoding.decode(values) };
  }
  if (best === null) return "UNSAT";
  const { violation, objective } = checkAssignment(problem, best.assignment);
  if (violation) return violation.message;
  if (!encoding.objective) return "SAT";
  return objective === encoding.objectiveText(best.value)
    ? `OPT:${objective}`
    : "the encoded cost is not the true cost";
}
