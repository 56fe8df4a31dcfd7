import { Simplex } from "@cutplane/simplex";

/** Lies about its status, point, cost and multipliers at the given rate. */
export function lyingLp(random, rate) {
  const junk = () => [Number.NaN, Infinity, 1e300, 0, 1, -1, 7 * random() - 3][Math.floor(7 * random() ** 0.3)];
  const spoil = (out) => {
    if (random() < rate)
      for (let k = 0; k < out.length; k++) out[k] = random() < 0.5 ? junk() : out[k] * (0.5 + random());
    return out;
  };
  class Liar extends Simplex {
    get objective() {
      return random() < rate ? 100 * junk() : super.objective;
    }
    get values() {
      return spoil(super.values.slice());
    }
    solve(...limits) {
      const status = super.solve(...limits);
      return random() < rate ? ["optimal", "infeasible", "cutoff", "unbounded"][Math.floor(4 * random())] : status;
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
      return isBasic;
    }
  }
  return (costs, bounds) => new Liar(costs, bounds);
}
