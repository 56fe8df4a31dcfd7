// Seeded small cases of global constraints, with repeated variables, offsets, signs and constants.

import {
  absolute,
  allDifferent,
  domain,
  element,
  maximum,
  minimum,
  product,
  quotient,
  remainder,
  table,
} from "@cutplane/constraints/internal";
import { Random } from "@cutplane/core";
import { constantArgument, mapOperands, variableArgument } from "@cutplane/problem/internal";

/** Draws the variables and arguments of one case. A generator takes one and returns a global constraint. */
export class Draw {
  /** By variable: [lower, upper]. */
  bounds = [];

  constructor(seed, mostPoints = 400) {
    this.random = new Random(seed);
    this.mostPoints = mostPoints;
  }

  between(low, high) {
    return low + Math.floor(this.random.next() * (high - low + 1));
  }

  oneIn(count) {
    return this.between(1, count) === 1;
  }

  some(low, high, make) {
    return Array.from({ length: this.between(low, high) }, (_, at) => make(at));
  }

  /** A new variable with just these bounds, whatever the number of points. */
  variable(lower, upper) {
    return variableArgument(this.bounds.push([lower, upper]) - 1);
  }

  /** An argument whose values lie from `low` to `high`: a constant, an earlier variable or a new one. */
  argument(low, high) {
    const room = Math.floor(
      this.mostPoints / this.bounds.reduce((size, [lower, upper]) => size * (upper - lower + 1), 1),
    );
    const fitting = [...this.bounds.keys()].filter((at) => this.bounds[at][1] - this.bounds[at][0] <= high - low);
    const repeats = fitting.length > 0 && (room < 2 || this.oneIn(6));
    if (this.oneIn(8) || (room < 2 && !repeats)) return constantArgument(this.between(low, high));
    const first = this.between(-3, 3);
    const width = Math.min(room - 1, Math.max(this.between(0, high - low), this.between(0, high - low)));
    const variable = repeats
      ? fitting[this.between(0, fitting.length - 1)]
      : this.variable(first, first + width).variable;
    const [lower, upper] = this.bounds[variable];
    const least = this.between(low, high - (upper - lower));
    return this.oneIn(3) ? { variable, sign: -1, offset: least + upper } : { variable, sign: 1, offset: least - lower };
  }
}

/** The global constraints of one seed, and the bounds of their variables. */
export function drawCase(seed, ...generators) {
  const draw = new Draw(seed);
  return { globals: generators.map((generate) => generate(draw)), bounds: draw.bounds };
}

export function valueIn(point, { variable, sign, offset }) {
  return variable < 0 ? offset : sign * point[variable] + offset;
}

export function pointsOf(bounds) {
  const extend = (points, [lower, upper]) =>
    points.flatMap((point) => Array.from({ length: upper - lower + 1 }, (_, at) => [...point, lower + at]));
  return bounds.reduce(extend, [[]]);
}

export function solutionsOf({ globals, bounds }) {
  const holdsAt = (point, global) => global.kind.holds(mapOperands(global, (argument) => valueIn(point, argument)));
  return pointsOf(bounds).filter((point) => globals.every((global) => holdsAt(point, global)));
}

const extremum = (make) => (draw) => {
  const result = draw.oneIn(2) ? draw.variable(-5, 6) : draw.argument(-3, 4);
  return make(
    draw.some(draw.oneIn(20) ? 0 : 1, 4, () => draw.argument(-4, 5)),
    result,
  );
};

/** By the name of the kind. */
export const GENERATORS = {
  allDifferent: (draw) => allDifferent(draw.some(0, 5, () => draw.argument(0, draw.between(2, 5)))),
  element(draw) {
    const isConstant = draw.oneIn(3);
    const index = draw.argument(-1, 4);
    const result = draw.oneIn(4) ? draw.variable(-16, 17) : draw.argument(-2, 3);
    const entries = draw.some(0, 5, () => (isConstant ? constantArgument(draw.between(-3, 4)) : draw.argument(-2, 3)));
    return element(index, entries, result);
  },
  table(draw) {
    const values = draw.some(0, 4, () => draw.argument(-1, 2));
    const rows = draw.some(0, 3 ** values.length, () => values.map(() => draw.between(-1, 2)));
    return table(values, rows, !draw.oneIn(3));
  },
  domain(draw) {
    const lows = draw.some(0, 5, () => draw.between(-9, 9));
    return domain(
      draw.argument(-8, 8),
      lows.map((low) => [low, low + draw.between(-1, 3)]),
    );
  },
  minimum: extremum(minimum),
  maximum: extremum(maximum),
  absolute: (draw) => absolute(draw.argument(-7, 7), draw.argument(-2, 8)),
  product(draw) {
    const factor = () => (draw.oneIn(3) ? draw.argument(0, 1) : draw.argument(-4, 4));
    const left = factor();
    return product(left, draw.oneIn(5) ? left : factor(), draw.argument(-9, 12));
  },
  quotient: (draw) => quotient(draw.argument(-9, 9), draw.argument(-3, 4), draw.argument(-4, 4)),
  remainder: (draw) => remainder(draw.argument(-9, 9), draw.argument(-4, 5), draw.argument(-3, 3)),
};
