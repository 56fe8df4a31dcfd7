import { mix } from "@cutplane/core/internal";
import { type Formula, type Lists, listsOf, type RootRows, type Steps } from "@cutplane/passes";

/** The colour of literals whose variable is in no row of the graph. They are left where they are. */
export const IDLE = 0;
const BINARY_CLAUSE = mix(-1);
/** Estimated work for one vertex. */
const VERTEX_TICKS = 3;

/**
 * A graph whose automorphisms are symmetries of the formula and its objective. Literals come first, coloured by cost, and
 * then rows, coloured by degree. A term is an edge tagged by its coefficient, and a binary clause is a single edge.
 * The edge from a literal to its opposite is implicit. A literal that must stay has a colour of its own, and a row of
 * such literals alone is left out.
 */
export interface Graph {
  readonly literalCount: number;
  readonly colours: Int32Array;
  readonly edges: Lists;
}

export function* graphOf(formula: Formula, rows: RootRows, isMovable: Uint8Array): Steps<Graph> {
  const literalCount = 2 * formula.variableCount;
  const { start, literals, compactCoefficients: coefficients } = rows;
  const numberOf = numbering();
  const colours = new Int32Array(literalCount + rows.count);
  const vertexOf = new Int32Array(rows.count);
  const isIncluded = new Uint8Array(rows.count);
  let vertexCount = literalCount;
  for (let row = 0; row < rows.count; row++) {
    for (let term = start[row]; term < start[row + 1]; term++) isIncluded[row] |= isMovable[literals[term] >> 1];
    if (formula.spend(1 + rows.size(row))) yield;
    if (!isIncluded[row] || rows.isBinaryClause(row)) continue;
    vertexOf[row] = vertexCount;
    colours[vertexCount++] = 2 * numberOf(rows.isWide(row) ? rows.bigDegree(row) : rows.degrees[row]) + 1;
  }
  const edges = yield* listsOf(formula, rows, vertexCount, (row, put) => {
    if (!isIncluded[row]) return;
    if (rows.isBinaryClause(row)) {
      put(literals[start[row]], literals[start[row] + 1], BINARY_CLAUSE);
      put(literals[start[row] + 1], literals[start[row]], BINARY_CLAUSE);
      return;
    }
    for (let term = start[row], tag = 0; term < start[row + 1]; term++) {
      if (term === start[row] || coefficients[term] !== coefficients[term - 1])
        tag = mix(numberOf(rows.isWide(row) ? rows.bigCoefficient(row, term) : coefficients[term]));
      put(vertexOf[row], literals[term], tag);
      put(literals[term], vertexOf[row], tag);
    }
  });
  const { costs } = formula;
  for (let literal = 0; literal < literalCount; literal++) {
    const isIdle = edges.start[literal & ~1] === edges.start[(literal | 1) + 1];
    const cost = costs[literal] === 0n ? 0 : costs[literal];
    colours[literal] = isIdle ? IDLE : 2 * numberOf(isMovable[literal >> 1] ? cost : -1 - literal);
    if (formula.spend(VERTEX_TICKS)) yield;
  }
  return { literalCount, colours: colours.subarray(0, vertexCount), edges };
}

/** Gives distinct values distinct numbers, from 1 on. */
function numbering(): (value: number | bigint) => number {
  const numbers = new Map<number | bigint, number>();
  return (value) => numbers.get(value) ?? numbers.set(value, numbers.size + 1).size;
}
