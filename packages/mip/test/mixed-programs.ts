import { ExactLp } from "@cutplane/exact-lp/internal";
import {
  addFractions,
  compareFractions,
  doubleAbove,
  doubleBelow,
  fraction,
  fractionText,
  multiplyFractions,
  nearestDouble,
  ZERO,
} from "@cutplane/problem/internal";
import { programFrom } from "./programs.ts";

const pick = (random, from, to) => from + Math.floor(random() * (to - from + 1));

/** A few dozen assignments of the integers, and reals of which some lack bounds. Small sizes give many ties. */
export function randomMixed(random, size, { isWide = false, integers = pick(random, 0, 5) } = {}) {
  const isReal = Uint8Array.from({ length: integers + pick(random, 1, 5) }, (_, column) => Number(column >= integers));
  const [lower, upper, planted] = [[], [], []];
  for (const flag of isReal) {
    const denominator = flag === 1 && random() < 0.4 ? pick(random, 2, 7) : 1;
    const least = random() < 0.7 ? 0 : pick(random, -5, 3);
    const most = least + (flag === 1 ? pick(random, 0, 20) : random() < 0.8 ? 1 : 3);
    lower.push(flag === 1 && random() < 0.15 ? null : fraction(least, denominator));
    upper.push(flag === 1 && random() < 0.4 ? null : fraction(most, denominator));
    planted.push(pick(random, least, most) / denominator);
  }
  const switches = [];
  for (let column = 0; column < integers; column++) {
    if (lower[column].numerator !== 0n || upper[column].numerator !== 1n || random() < 0.75) continue;
    switches.push({ column, value: pick(random, 0, 1), slack: pick(random, integers, isReal.length - 1) });
  }
  const rows = Array.from({ length: pick(random, 1, 7) }, () => {
    const entries = planted.map(() =>
      random() < 0.6 ? pick(random, -1, 1) * pick(random, 1, random() < 0.8 ? size : 3) + 0 : 0,
    );
    const side = Math.round(entries.reduce((sum, entry, column) => sum + entry * planted[column], 0)) + 0;
    const kind = random();
    if (kind < 0.2) return [side, entries, side];
    return kind < 0.6
      ? [-Infinity, entries, side + pick(random, 0, size)]
      : [side - pick(random, 0, size), entries, Infinity];
  });
  const realCosts = random() < 0.75 ? 1 : 0;
  const near = planted.map((_, column) =>
    random() < 0.3 ? 0 : pick(random, -size, size) * (isReal[column] ? realCosts : 1) + 0,
  );
  const costDivisor = isWide ? 10n ** 20n : 1n;
  const blurred = (entry) =>
    BigInt(entry) * costDivisor + (isWide ? BigInt(pick(random, -9, 9)) * 10n ** BigInt(pick(random, 0, 19)) : 0n);
  const wideRows = rows.splice(0, isWide ? 1 : 0).map(([least, entries, most]) => {
    const columns = Int32Array.from(entries.keys()).filter((column) => entries[column] !== 0);
    const sideOf = (side) => (Number.isFinite(side) ? BigInt(side) * costDivisor : null);
    return {
      columns,
      coefficients: Array.from(columns, (at) => blurred(entries[at])),
      lower: sideOf(least),
      upper: sideOf(most),
    };
  });
  return {
    ...programFrom({
      lower: lower.map((bound) => (bound === null ? -Infinity : doubleBelow(bound))),
      upper: upper.map((bound) => (bound === null ? Infinity : doubleAbove(bound))),
      costs: near,
      rows,
    }),
    reals: { isReal, lower, upper, wideRows, costs: near.map(blurred), costDivisor, switches },
  };
}

/** Every row, the wide ones too, in the arrays of the exact LP. */
function exactRowsOf(program) {
  const { columnCount, reals } = program;
  const all = {
    columnCount,
    costs: reals.costs,
    rowCount: program.rowCount + reals.wideRows.length,
    rowStarts: [...program.rowStarts],
    columns: [...program.columns],
    coefficients: [...program.coefficients],
    rowLower: Array.from(program.rowLower, (side) => (Number.isFinite(side) ? BigInt(side) : null)),
    rowUpper: Array.from(program.rowUpper, (side) => (Number.isFinite(side) ? BigInt(side) : null)),
  };
  for (const row of reals.wideRows) {
    all.rowStarts.push(all.columns.push(...row.columns));
    all.coefficients.push(...row.coefficients);
    all.rowLower.push(row.lower);
    all.rowUpper.push(row.upper);
  }
  return all;
}

/** The exact LP's result for each assignment of the integers that has a solution. */
export function allCompletions(program) {
  const { reals } = program;
  const lp = new ExactLp(exactRowsOf(program));
  const visit = (column, lower, upper) => {
    if (reals.isReal[column] === 0) {
      const results = [];
      for (let value = program.lower[column]; value <= program.upper[column]; value++) {
        results.push(...visit(column + 1, lower.with(column, fraction(value)), upper.with(column, fraction(value))));
      }
      return results;
    }
    const zeros = reals.switches
      .filter((one) => lower[one.column].numerator === BigInt(one.value))
      .map(({ slack }) => slack);
    if (zeros.some((slack) => !isWithin(ZERO, lower[slack], upper[slack]))) return [];
    const zeroed = (bounds) => bounds.map((bound, at) => (zeros.includes(at) ? ZERO : bound));
    const steps = lp.solve({ lower: zeroed(lower), upper: zeroed(upper) });
    let step = steps.next();
    while (!step.done) step = steps.next();
    return step.value.status === "infeasible" ? [] : [step.value];
  };
  return visit(0, reals.lower, reals.upper);
}

function isWithin(value, lower, upper) {
  return (
    (lower === null || compareFractions(lower, value) <= 0) && (upper === null || compareFractions(value, upper) <= 0)
  );
}

function sumOf(entries, values) {
  return entries.reduce((sum, entry, k) => addFractions(sum, multiplyFractions(fraction(entry), values[k])), ZERO);
}

function isSolution(program, values) {
  const { isReal, lower, upper, switches } = program.reals;
  const { rowStarts, columns, coefficients, rowLower, rowUpper } = exactRowsOf(program);
  const sideOf = (side) => (side === null ? null : fraction(side));
  return (
    values.every(
      (value, at) => isWithin(value, lower[at], upper[at]) && (isReal[at] === 1 || value.denominator === 1n),
    ) &&
    switches.every(
      ({ column, value, slack }) => values[column].numerator !== BigInt(value) || values[slack].numerator === 0n,
    ) &&
    rowLower.every((least, row) => {
      const [from, to] = [rowStarts[row], rowStarts[row + 1]];
      const sum = sumOf(
        coefficients.slice(from, to),
        columns.slice(from, to).map((column) => values[column]),
      );
      return isWithin(sum, sideOf(least), sideOf(rowUpper[row]));
    })
  );
}

/** A host that throws at the first claim that a known result contradicts, and at any offer that is no solution. */
export class CheckingMixedHost {
  best = null;
  bestCost = null;
  isClosed = false;
  work = 0;
  counts = {};

  constructor(program, results, random) {
    Object.assign(this, { program, results, random });
  }

  offerExact(values) {
    if (!isSolution(this.program, values)) {
      if (this.program.reals.isReal.some((flag, at) => flag === 1 && values[at].denominator !== 1n)) {
        throw new Error(`Offered ${values.map(fractionText)}`);
      }
      return "infeasible";
    }
    const cost = sumOf(this.program.reals.costs, values);
    if (!this.isWanted(cost)) return "no better";
    this.best = Float64Array.from(values, nearestDouble);
    this.bestCost = cost;
    return "taken";
  }

  raiseBound(cost) {
    this.claim(
      `no cost below ${fractionText(cost)}`,
      ({ value }) => value !== undefined && compareFractions(value, cost) >= 0,
    );
  }

  conclude() {
    this.claim("no solution", () => false);
    this.isClosed = true;
  }

  concludeUnbounded(point, ray) {
    const far = point.map((value, column) => addFractions(value, multiplyFractions(ray[column], fraction(10n ** 60n))));
    const falls = sumOf(this.program.reals.costs, ray).numerator < 0n;
    if (!falls || !isSolution(this.program, point) || !isSolution(this.program, far)) throw new Error("A false ray");
    this.isClosed = true;
  }

  restrict(column, lower, upper) {
    this.claim(
      `column ${column} in ${lower}..${upper}`,
      ({ point }) => lower <= point[column].numerator && point[column].numerator <= upper,
    );
  }

  narrow() {}

  spend(work) {
    this.work += work;
  }

  count(name, amount = 1) {
    this.counts[name] = (this.counts[name] ?? 0) + amount;
  }

  isWanted(cost) {
    return cost === undefined || this.bestCost === null || compareFractions(cost, this.bestCost) < 0;
  }

  claim(text, holds) {
    const witness = this.results.find((result) => this.isWanted(result.value) && !holds(result));
    if (witness !== undefined) throw new Error(`Claimed ${text}, but ${witness.point.map(fractionText)} is wanted`);
  }
}
