import { type Blocks, blocksOf, match } from "./blocks.ts";
import { gcd, SHORT, shortGcd } from "./euclid.ts";
import { solveBlock } from "./lifting.ts";
import { type Lines, LinesBuilder, remainder, transposed } from "./lines.ts";
import type { Matrix } from "./matrix.ts";
import type { Meter } from "./meter.ts";
import { FIRST_PRIME, ModularLu, primeBelow } from "./modular-lu.ts";
import { abs, type Ratio, ZERO } from "./ratio.ts";
import type { Steps } from "./types.ts";

/** A block of more than one row. Its lines use the places within `rows` and `variables`. */
interface Nucleus {
  readonly rows: Int32Array;
  readonly variables: Int32Array;
  readonly byRow: Lines;
  readonly byVariable: Lines;
  readonly lu: ModularLu;
}

/** Solves systems with a regular basis, block by block. */
export class Factor {
  /** By variable: the row that it is matched with, or -1 if it is not basic. */
  readonly rowOf: Int32Array;
  private readonly matrix: Matrix;
  private readonly meter: Meter;
  private variableOf: Int32Array = new Int32Array(0);
  private blocks: Blocks = { order: new Int32Array(0), starts: [0] };
  private readonly nuclei = new Map<number, Nucleus>();

  constructor(matrix: Matrix, meter: Meter) {
    this.matrix = matrix;
    this.meter = meter;
    this.rowOf = new Int32Array(matrix.columns.count);
  }

  /**
   * Takes a regular basis with as many of these variables as it can, and logicals for the rest. The logicals must come
   * first. A prime may make a regular block look singular, so with `isRegular` it tries others and keeps every variable.
   */
  *factorise(wanted: readonly number[], isRegular: boolean): Steps<void> {
    const { matrix, meter, rowOf } = this;
    for (let variables = wanted, prime = FIRST_PRIME; ; prime = primeBelow(prime)) {
      const owners = yield* match(matrix.columns, variables, matrix.rows.count, meter);
      this.variableOf = owners.map((variable, row) => (variable < 0 ? matrix.columnCount + row : variable));
      rowOf.fill(-1);
      for (let row = 0; row < owners.length; row++) rowOf[this.variableOf[row]] = row;
      this.blocks = yield* blocksOf(matrix.rows, rowOf, meter);
      yield* this.factoriseNuclei(prime);
      const singular = [...this.nuclei.values()].filter(({ lu }) => lu.spareRows.size > 0);
      if (singular.length === 0) return;
      if (!isRegular) variables = this.withoutSpares(singular);
    }
  }

  /** `values` has those of the nonbasic variables and zeros. Writes the basic ones, so that every row holds. */
  *solve(values: Ratio[]): Steps<void> {
    const { order, starts } = this.blocks;
    const { rows } = this.matrix;
    for (let block = 0; block + 1 < starts.length; block++) {
      if (starts[block + 1] - starts[block] > 1) yield* this.solveNucleus(block, null, values);
      else {
        const row = order[starts[block]];
        const side = yield* remainder(ZERO, rows, row, values, this.meter);
        if (side !== ZERO) values[this.variableOf[row]] = this.divide(side, this.pivotOf(row));
      }
    }
  }

  /** By row: the multipliers under which no basic variable has a reduced cost. */
  *duals(costs: readonly Ratio[]): Steps<Ratio[]> {
    const { order, starts } = this.blocks;
    const duals = new Array<Ratio>(order.length).fill(ZERO);
    for (let block = starts.length - 2; block >= 0; block--) {
      if (starts[block + 1] - starts[block] > 1) yield* this.solveNucleus(block, costs, duals);
      else {
        const row = order[starts[block]];
        const variable = this.variableOf[row];
        if (variable >= this.matrix.columnCount && costs[variable] === ZERO) continue;
        const side = yield* remainder(costs[variable], this.matrix.columns, variable, duals, this.meter);
        if (side !== ZERO) duals[row] = this.divide(side, this.pivotOf(row));
      }
    }
    return duals;
  }

  private *factoriseNuclei(prime: number): Steps<void> {
    const { order, starts } = this.blocks;
    const { rows: lines, columns } = this.matrix;
    const places = new Int32Array(columns.count).fill(-1);
    this.nuclei.clear();
    for (let block = 0; block + 1 < starts.length; block++) {
      if (starts[block + 1] - starts[block] === 1) continue;
      const rows = order.subarray(starts[block], starts[block + 1]);
      const variables = rows.map((row) => this.variableOf[row]);
      for (let place = 0; place < rows.length; place++) places[variables[place]] = place;
      const builder = new LinesBuilder();
      for (const row of rows) {
        for (let at = lines.starts[row]; at < lines.starts[row + 1]; at++) {
          if (places[lines.indices[at]] >= 0) builder.add(places[lines.indices[at]], lines.entries[at]);
        }
        builder.endLine();
        if (this.meter.isDue(lines.starts[row + 1] - lines.starts[row])) yield this.meter.take();
      }
      for (const variable of variables) places[variable] = -1;
      const byRow = builder.finish();
      const lu = new ModularLu(prime);
      yield* lu.factorise(byRow, this.meter);
      const byVariable = yield* transposed(byRow, rows.length, this.meter);
      this.nuclei.set(block, { rows, variables, byRow, byVariable, lu });
    }
  }

  /** The basic variables, with logicals in place of dependent columns. They are fewer columns, so repairs end. */
  private withoutSpares(singular: readonly Nucleus[]): number[] {
    const basics = new Set(this.variableOf);
    for (const { rows, variables, lu } of singular) {
      for (const place of lu.spareColumns) basics.delete(variables[place]);
      for (const place of lu.spareRows) basics.add(this.matrix.columnCount + rows[place]);
    }
    return [...basics].sort((a, b) => b - a);
  }

  /** With `costs`, the unknowns are duals. */
  private *solveNucleus(block: number, costs: readonly Ratio[] | null, values: Ratio[]): Steps<void> {
    const { matrix, meter } = this;
    const { rows, variables, byRow, byVariable, lu } = this.nuclei.get(block) as Nucleus;
    const [lines, equations, unknowns] = costs ? [matrix.columns, variables, rows] : [matrix.rows, rows, variables];
    const sides: Ratio[] = [];
    let common = 1n;
    for (const line of equations) {
      const side = yield* remainder(costs ? costs[line] : ZERO, lines, line, values, meter);
      const { denominator } = side;
      if (denominator !== 1n) common = meter.times(common, denominator / (yield* gcd(common, denominator, meter)));
      sides.push(side);
    }
    if (sides.every((side) => side === ZERO)) return;
    const wholeSides: bigint[] = [];
    for (const side of sides) {
      wholeSides.push(side === ZERO ? 0n : meter.times(side.numerator, common / side.denominator));
      if (meter.isDue()) yield meter.take();
    }
    const solution = yield* solveBlock(costs ? byVariable : byRow, lu, costs !== null, wholeSides, meter);
    const denominator = meter.times(solution.denominator, common);
    for (const [place, numerator] of solution.numerators.entries()) {
      if (numerator !== 0n) values[unknowns[place]] = { numerator, denominator };
    }
  }

  private pivotOf(row: number): bigint {
    const { starts, indices, entries } = this.matrix.columns;
    return entries[indices.indexOf(row, starts[this.variableOf[row]])];
  }

  /** It cancels only what a gcd in doubles finds. */
  private divide(side: Ratio, pivot: bigint): Ratio {
    let numerator = pivot < 0n ? -side.numerator : side.numerator;
    let { denominator } = side;
    let size = abs(pivot);
    if (size !== 1n && size < SHORT) {
      const divisor = shortGcd(numerator, size, this.meter);
      numerator /= divisor;
      size /= divisor;
    }
    if (denominator !== 1n && denominator < SHORT) {
      const divisor = shortGcd(numerator, denominator, this.meter);
      numerator /= divisor;
      denominator /= divisor;
    }
    return { numerator, denominator: this.meter.times(denominator, size) };
  }
}
