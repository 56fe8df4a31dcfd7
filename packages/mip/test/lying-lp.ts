import { Simplex } from "@cutplane/simplex";

const EXTREMES = [Number.NaN, Infinity, 1e300, -1e300, 1e25, 1e-300, 0, 0.5, 1, -1];
const STATUSES = ["optimal", "optimal", "infeasible", "cutoff", "unbounded", "paused"];

/** Lies about its status, point, cost and multipliers at the given rate. */
export function lyingLp(random, rate) {
  const pick = (choices) => choices[Math.floor(choices.length * random())];
  const junk = () => (random() < 0.5 ? pick(EXTREMES) : 8 * random() - 3);
  const spoil = (out) => {
    if (random() >= rate) return out;
    // A few wrong entries leave a result plausible, and so take it further than noise would.
    const share = pick([rate, 1]);
    for (let k = 0; k < out.length; k++)
      if (random() < share) out[k] = random() < 0.5 ? junk() : out[k] * (0.5 + random());
    return out;
  };
  class Liar extends Simplex {
    get objective() {
      return random() < rate ? pick([1, 100]) * junk() : super.objective;
    }
    get values() {
      return spoil(super.values.slice());
    }
    solve(...limits) {
      const status = super.solve(...limits);
      return random() < rate ? pick(STATUSES) : status;
    }
    duals(out) {
      super.duals(out);
      spoil(out);
    }
    farkasRay(out) {
      super.farkasRay(out);
      spoil(out);
    }
    tableauMultipliers(column, out) {
      const isBasic = super.tableauMultipliers(column, out);
      spoil(out);
      return isBasic || random() < rate;
    }
  }
  return (costs, bounds) => new Liar(costs, bounds);
}
