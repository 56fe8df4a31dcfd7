import type { Objective } from "@cutplane/core";
import { IndexSet } from "./index-set.ts";
import type { Columns, ProblemRows } from "./rows.ts";

/** Scores drift by rounding, so a smaller gain than this is none. */
export const SMALLEST_GAIN = 1e-7;
/** Estimated work for a flip beyond its rows, and for reading a row beyond its terms. */
const FLIP_TICKS = 20;
const ROW_TICKS = 2;

/**
 * An assignment, and what flipping each variable would gain. The penalty is the weighted shortfall of the rows plus the
 * weighted objective, each in units of its mean coefficient. Surpluses are exact; only the scores are rounded.
 */
export class Landscape {
  readonly values: Uint8Array;
  readonly scores: Float64Array;
  /** Holds every variable with a gain, and some that have lost theirs. */
  readonly gainful: IndexSet;
  readonly violated: IndexSet;
  /** The variables whose flip would lower the objective. */
  readonly costly: IndexSet;
  /** The objective, without its offset. */
  cost = 0;
  /** Terms read so far. */
  ticks = 0;
  private readonly rows: ProblemRows;
  private readonly columns: Columns;
  /** By row: the left side less the degree, its weight, and the weight's step. */
  private readonly surplus: Float64Array;
  private readonly weights: Float64Array;
  private readonly units: Float64Array;
  /** By row: the exclusive or of the variables of its true literals, which names the one if there is only one. */
  private readonly supports: Int32Array;
  /** By variable: what making it true adds to the objective. */
  readonly signedCosts: Float64Array;
  private readonly objective: Objective | null;
  private readonly objectiveUnit: number;

  constructor(rows: ProblemRows, objective: Objective | null) {
    const { variableCount, count, start, compactCoefficients: coefficients } = rows;
    this.rows = rows;
    this.columns = rows.byVariable;
    this.objective = objective;
    this.values = new Uint8Array(variableCount);
    this.scores = new Float64Array(variableCount);
    this.gainful = new IndexSet(variableCount);
    this.costly = new IndexSet(variableCount);
    this.violated = new IndexSet(count);
    this.surplus = new Float64Array(count);
    this.weights = new Float64Array(count);
    this.units = new Float64Array(count);
    this.supports = new Int32Array(count);
    for (let row = 0; row < count; row++) {
      let sum = 0;
      for (let term = start[row]; term < start[row + 1]; term++) sum += coefficients[term];
      this.units[row] = (start[row + 1] - start[row]) / sum;
    }
    this.signedCosts = new Float64Array(variableCount);
    objective?.literals.forEach((literal, at) => {
      this.signedCosts[literal >> 1] = literal & 1 ? -objective.weights[at] : objective.weights[at];
    });
    this.objectiveUnit = objective === null ? 0 : objective.literals.length / Number(objective.total || 1n);
  }

  /** Starts from the present `values`, with all weights reset. */
  restart(): void {
    const { start, literals, compactCoefficients: coefficients, degrees, count } = this.rows;
    const { values, signedCosts } = this;
    this.scores.fill(0);
    this.weights.fill(0);
    for (const set of [this.gainful, this.violated, this.costly]) set.clear();
    for (let row = 0; row < count; row++) {
      let surplus = -degrees[row];
      this.supports[row] = 0;
      for (let term = start[row]; term < start[row + 1]; term++) {
        if (values[literals[term] >> 1] === (literals[term] & 1)) continue;
        surplus += coefficients[term];
        this.supports[row] ^= literals[term] >> 1;
      }
      this.surplus[row] = surplus;
      if (surplus < 0) this.violated.add(row);
      this.raiseWeight(row);
    }
    this.cost = 0;
    for (let variable = 0; variable < values.length; variable++) {
      if ((values[variable] === 1 ? signedCosts[variable] : -signedCosts[variable]) <= 0) continue;
      this.costly.add(variable);
      this.cost += Math.abs(signedCosts[variable]);
    }
    this.ticks += literals.length + values.length;
  }

  flip(variable: number): void {
    const { start, rows, compactCoefficients: signedCoefficients } = this.columns;
    const { surplus, values, supports, scores } = this;
    const { start: rowStart, compactCoefficients: coefficients, degrees } = this.rows;
    const score = this.scores[variable];
    const direction = values[variable] === 1 ? -1 : 1;
    values[variable] ^= 1;
    for (let at = start[variable], end = start[variable + 1]; at < end; at++) {
      const row = rows[at];
      const before = surplus[row];
      const after = before + direction * signedCoefficients[at];
      surplus[row] = after;
      if (after < 0 && before >= 0) this.violated.add(row);
      else if (after >= 0 && before < 0) this.violated.delete(row);
      const lowest = before < after ? before : after;
      const support = supports[row];
      supports[row] = support ^ variable;
      if (lowest === 0 && degrees[row] === 1) {
        // A clause goes between one true literal and two, which matters to the other of them alone.
        const other = after > 0 ? support : support ^ variable;
        scores[other] += (after - before) * this.weights[row];
        if (scores[other] > SMALLEST_GAIN) this.gainful.add(other);
      } else if (lowest < coefficients[rowStart[row]]) this.rescore(row, before, after, lowest);
    }
    this.ticks += FLIP_TICKS + 2 * (start[variable + 1] - start[variable]);
    this.scores[variable] = -score;
    if (-score > SMALLEST_GAIN) this.gainful.add(variable);
    const change = direction * this.signedCosts[variable];
    this.cost += change;
    if (change > 0) this.costly.add(variable);
    else if (change < 0) this.costly.delete(variable);
  }

  raiseWeight(row: number): void {
    const { start, literals, compactCoefficients: coefficients } = this.rows;
    const { values, scores } = this;
    const surplus = this.surplus[row];
    const unit = this.units[row];
    this.weights[row] += unit;
    for (let term = start[row], end = start[row + 1]; term < end && coefficients[term] > surplus; term++) {
      const variable = literals[term] >> 1;
      const change = values[variable] === (literals[term] & 1) ? coefficients[term] : -coefficients[term];
      scores[variable] += unit * (shortfall(surplus) - shortfall(surplus + change));
      if (scores[variable] > SMALLEST_GAIN) this.gainful.add(variable);
    }
    this.ticks += ROW_TICKS + start[row + 1] - start[row];
  }

  raiseObjectiveWeight(units: number = 1): void {
    const { values, scores, signedCosts, objective } = this;
    const step = units * this.objectiveUnit;
    if (objective === null) return;
    const { literals } = objective;
    for (let at = 0; at < literals.length; at++) {
      const variable = literals[at] >> 1;
      scores[variable] += step * (values[variable] === 1 ? signedCosts[variable] : -signedCosts[variable]);
      if (scores[variable] > SMALLEST_GAIN) this.gainful.add(variable);
    }
    this.ticks += literals.length;
  }

  /** A term no larger than the lower of the two surpluses cannot cause or mend a shortfall, and keeps its score. */
  private rescore(row: number, before: number, after: number, lowest: number): void {
    const { start, literals, compactCoefficients: coefficients } = this.rows;
    const { values, scores } = this;
    const weight = this.weights[row];
    const common = shortfall(after) - shortfall(before);
    const end = start[row + 1];
    let term = start[row];
    for (; term < end && coefficients[term] > lowest; term++) {
      const variable = literals[term] >> 1;
      const change = values[variable] === (literals[term] & 1) ? coefficients[term] : -coefficients[term];
      const gain = common - shortfall(after + change) + shortfall(before + change);
      if (gain === 0) continue;
      scores[variable] += weight * gain;
      if (gain > 0 && scores[variable] > SMALLEST_GAIN) this.gainful.add(variable);
    }
    this.ticks += ROW_TICKS + term - start[row];
  }
}

function shortfall(surplus: number): number {
  return surplus < 0 ? -surplus : 0;
}
