import { FALSE, type Incumbent, NONE, TRUE } from "@cutplane/core";
import type { BitProgram } from "@cutplane/encoding/internal";
import type { Integers } from "@cutplane/integers";
import { add, type Exact, type ProgramHost, subtract } from "@cutplane/problem/internal";

/** Estimated work to check one term, or to read one bit. */
const TERM_TICKS = 3;

/** What a host needs to know of the engine's problem, beyond the program. */
export interface Surroundings {
  /** Sets the 0-1 variables that no column has, and says whether the constraints that the program lacks hold. */
  complete(bits: Uint8Array): boolean;
  /** The integer propagator, if there is one, and its views by column. */
  readonly integers: Integers | undefined;
  readonly views: ReadonlyMap<number, number>;
}

/** Lets the techniques over a program work for an engine's solve. */
export class IncumbentHost implements ProgramHost {
  private readonly incumbent: Incumbent;
  private readonly view: BitProgram;
  private readonly surroundings: Surroundings;
  private readonly lowerBounds: Float64Array;
  private readonly upperBounds: Float64Array;
  /** For each bound that the engine has been given (2·column for the lower): the id of its constraint. */
  private readonly boundIds = new Map<number, number>();
  private bestBits: Uint8Array | null = null;
  private bestValues: Float64Array | null = null;
  private readRootSize = 0;

  constructor(incumbent: Incumbent, view: BitProgram, surroundings: Surroundings) {
    this.incumbent = incumbent;
    this.view = view;
    this.surroundings = surroundings;
    this.lowerBounds = view.program.lower.slice();
    this.upperBounds = view.program.upper.slice();
  }

  /** A solution whose values do not fit doubles is passed over. */
  get best(): Float64Array | null {
    const { best } = this.incumbent;
    if (best !== null && best !== this.bestBits) {
      this.bestBits = best;
      this.bestValues = this.view.valuesOf(best) ?? this.bestValues;
      this.spend(TERM_TICKS * best.length);
    }
    return this.bestValues;
  }

  get limit(): bigint | null {
    const { best, upper } = this.incumbent;
    return best === null ? null : (upper ?? 0n) - this.view.offset - 1n;
  }

  get lower(): bigint {
    return this.incumbent.lower - this.view.offset;
  }

  get isClosed(): boolean {
    return this.incumbent.isClosed;
  }

  get work(): number {
    return this.incumbent.engine.statistics.work;
  }

  offer(values: Float64Array): "taken" | "no better" | "infeasible" {
    const { incumbent, view, limit } = this;
    this.spend(TERM_TICKS * (view.program.columnCount + view.program.columns.length));
    if (!view.isSolution(values)) return "infeasible";
    if (limit !== null && view.costOf(values) > limit) return "no better";
    const bits = new Uint8Array(incumbent.variableCount);
    view.writeBits(values, bits);
    if (!this.surroundings.complete(bits)) return "infeasible";
    return incumbent.offer(bits) ? "taken" : "no better";
  }

  raiseLower(cost: bigint): void {
    const { objective, lower } = this.incumbent;
    const value = cost + this.view.offset;
    if (value <= lower) return;
    if (objective === null || value > objective.offset + objective.total) this.conclude();
    else this.incumbent.raiseLower(value, null);
  }

  conclude(): void {
    const { engine } = this.incumbent;
    // Without an objective no mark guards the engine, and a solution found must not refute its next solve.
    if (this.isClosed) return;
    engine.backjump(0);
    engine.add(engine.newInequality().setClause("trust", []));
  }

  restrict(column: number, lower: number, upper: number): void {
    const { lowerBounds, upperBounds } = this;
    const [least, most] = [
      Math.max(Math.ceil(lower), lowerBounds[column]),
      Math.min(Math.floor(upper), upperBounds[column]),
    ];
    if (least > most) this.conclude();
    if (this.isClosed) return;
    if (least > lowerBounds[column] && Number.isSafeInteger(least)) this.tighten(column, false, least);
    if (most < upperBounds[column] && Number.isSafeInteger(most)) this.tighten(column, true, most);
  }

  narrow(lower: Float64Array, upper: Float64Array): void {
    const { lowerBounds, upperBounds } = this;
    const { integers, views } = this.surroundings;
    this.readFixedBits();
    if (integers !== undefined) {
      for (const [column, view] of views) this.note(column, integers.rootLower(view), 0 - integers.rootLower(view ^ 1));
    }
    const { firstBits, valueColumns } = this.view;
    for (const [at, { column, value }] of valueColumns.entries()) {
      if (value < lowerBounds[column] || value > upperBounds[column]) this.note(firstBits.length + at, 0, 0);
    }
    for (let column = 0; column < lowerBounds.length; column++) {
      if (lowerBounds[column] > lower[column]) lower[column] = lowerBounds[column];
      if (upperBounds[column] < upper[column]) upper[column] = upperBounds[column];
    }
    this.spend(lowerBounds.length);
  }

  spend(work: number): void {
    this.incumbent.engine.statistics.ticks += work;
  }

  count(name: string, amount: number = 1): void {
    this.incumbent.engine.statistics.count(name, amount);
  }

  random(): number {
    return this.incumbent.engine.random.next();
  }

  private tighten(column: number, isUpper: boolean, bound: number): void {
    const { integers, views } = this.surroundings;
    const view = views.get(column);
    (isUpper ? this.upperBounds : this.lowerBounds)[column] = bound;
    const { firstBits, valueColumns } = this.view;
    if (column >= firstBits.length) this.settleValue(valueColumns[column - firstBits.length], !isUpper);
    else if (view === undefined) this.boundBits(column, isUpper, bound);
    else integers?.requireAtLeast(view ^ Number(isUpper), isUpper ? 0 - bound : bound);
  }

  /** States that a column has a value, or has not. Only the integer propagator has a literal for that. */
  private settleValue({ column, value }: BitProgram["valueColumns"][number], isTaken: boolean): void {
    const { engine } = this.incumbent;
    const { integers, views } = this.surroundings;
    const view = views.get(column);
    if (integers === undefined || view === undefined) return;
    const literal = integers.equals(view, value) ^ Number(!isTaken);
    engine.add(engine.newInequality().setClause("trust", [literal]));
  }

  /** States a bound over the column's bits, in place of the last one on that side. */
  private boundBits(column: number, isUpper: boolean, bound: number): void {
    const { engine } = this.incumbent;
    const { firstBits, bitCounts, origins } = this.view;
    const sign = isUpper ? -1n : 1n;
    const literals = Array.from({ length: bitCounts[column] }, (_, at) => 2 * (firstBits[column] + at));
    const weights = literals.map((_, at) => sign << BigInt(at));
    const degree = sign * BigInt(subtract(bound, origins[column]));
    engine.backjump(0);
    const id = engine.add(engine.normalise(engine.newInequality().reset("trust", 0), literals, weights, degree));
    const side = 2 * column + Number(isUpper);
    const last = this.boundIds.get(side) ?? NONE;
    if (last !== NONE) engine.remove(last);
    this.boundIds.set(side, id);
  }

  /** Narrows the bounds by the bits that are fixed at the root. */
  private readFixedBits(): void {
    const { trail } = this.incumbent.engine;
    if (trail.rootSize === this.readRootSize) return;
    this.readRootSize = trail.rootSize;
    const { firstBits, bitCounts, origins } = this.view;
    for (let column = 0; column < firstBits.length; column++) {
      let [least, most, weight]: Exact[] = [origins[column], origins[column], 1];
      for (let at = 0; at < bitCounts[column]; at++, weight = add(weight, weight)) {
        const literal = 2 * (firstBits[column] + at);
        const fixed = trail.isFixed(literal) ? trail.value[literal] : undefined;
        if (fixed === TRUE) least = add(least, weight);
        if (fixed !== FALSE) most = add(most, weight);
      }
      this.note(column, least, most);
    }
    this.spend(TERM_TICKS * this.incumbent.variableCount);
  }

  /** Takes bounds that the engine has found. They never cross those held, since that ends the solve. */
  private note(column: number, least: Exact, most: Exact): void {
    const { lowerBounds, upperBounds } = this;
    if (least > upperBounds[column] || most < lowerBounds[column]) {
      this.conclude();
      return;
    }
    if (typeof least === "number" && least > lowerBounds[column]) lowerBounds[column] = least;
    if (typeof most === "number" && most < upperBounds[column]) upperBounds[column] = most;
  }
}
