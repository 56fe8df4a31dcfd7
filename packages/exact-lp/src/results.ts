import { inLowestTerms } from "./euclid.ts";
import { remainder } from "./lines.ts";
import { negated, type Ratio, ZERO } from "./ratio.ts";
import type { ExactBasis, ExactResult, Steps } from "./types.ts";
import type { Vertex } from "./vertex.ts";

/** The columns' part of a vector over all variables. */
function columnsOf({ matrix, meter }: Vertex, values: readonly Ratio[]): Steps<Ratio[]> {
  return inLowestTerms(values.slice(0, matrix.columnCount), meter);
}

/** For a vertex with no primal fault, and no dual fault under these duals. */
export function* optimumAt(vertex: Vertex, duals: Ratio[]): Steps<ExactResult> {
  const { matrix, meter, statuses, values } = vertex;
  const cost = negated(yield* remainder(ZERO, matrix.objective, 0, values, meter));
  const [value] = yield* inLowestTerms([cost], meter);
  const basis: ExactBasis = {
    columnStatus: (column) => statuses[column],
    rowStatus: (row) => statuses[matrix.columnCount + row],
  };
  return { status: "optimal", point: yield* columnsOf(vertex, values), value, duals, basis };
}

/** For a vertex with no primal fault. */
export function* unboundedAt(vertex: Vertex, ray: readonly Ratio[]): Steps<ExactResult> {
  return { status: "unbounded", point: yield* columnsOf(vertex, vertex.values), ray: yield* columnsOf(vertex, ray) };
}
