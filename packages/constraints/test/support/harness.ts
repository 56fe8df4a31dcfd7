// Compares a kind's propagators, decomposition and relaxation with brute force by its `holds`.

import { Checker, Engine, Random, Search } from "@cutplane/core";
import { Integers } from "@cutplane/integers";
import { ClauseLearner } from "@cutplane/learn-clause";
import { DivisionLearner } from "@cutplane/learn-division";
import { constantArgument, holds, mapOperands, relationOf, variableArgument } from "@cutplane/problem/internal";
import { CounterPropagator } from "@cutplane/propagate-counter";
import { expect, test } from "vitest";
import { postClause } from "../../src/shifted.ts";
import { drawCase, solutionsOf, valueIn } from "./cases.ts";

export const FUZZ = Number(process.env.FUZZ ?? 1);

/** A bare engine with the constraints of a case posted. `views` are by variable. */
export function posted({ globals, bounds }, { checked = true, Learner = ClauseLearner } = {}) {
  const engine = new Engine({
    backEnd: (host) => new CounterPropagator(host),
    observer: checked ? new Checker() : undefined,
  });
  const integers = new Integers(engine, { checked });
  const views = bounds.map(([lower, upper]) => integers.addInteger(lower, upper));
  const zero = integers.addInteger(0, 0);
  const shifted = ({ variable, sign, offset }) => ({
    view: variable < 0 ? zero : views[variable] ^ Number(sign < 0),
    offset,
  });
  for (const global of globals) global.kind.post(mapOperands(global, shifted), integers);
  return { engine, integers, views, search: new Search(engine, { learner: new Learner(engine) }) };
}

function enumerate({ integers, views, search }, most = Number.POSITIVE_INFINITY) {
  const found = [];
  while (found.length < most && search.run() === "solution") {
    const point = views.map((view) => integers.lower(view));
    found.push(point);
    postClause(
      integers,
      views.flatMap((view, at) => [integers.atMost(view, point[at] - 1), integers.atLeast(view, point[at] + 1)]),
    );
  }
  return found;
}

/** Every solution that the propagators accept. Odd seeds first get literals for the search to decide on, in any order. */
export function propagatedSolutions(problem, seed = 0) {
  const world = posted(problem, { Learner: seed % 4 === 3 ? DivisionLearner : ClauseLearner });
  const { engine, integers, views } = world;
  const random = new Random(seed);
  for (const [variable, [lower, upper]] of seed % 2 === 1 ? problem.bounds.entries() : []) {
    const literal = integers.atLeast(views[variable], lower + Math.ceil(random.next() * (upper - lower)));
    engine.order.bump(literal >> 1);
  }
  return enumerate(world);
}

/** Records a decomposition or a relaxation, and evaluates it in big integers. */
export class Rows {
  rows = [];
  /** By variable: the argument and value whose equality it states, if it does. */
  meanings = new Map();

  constructor(bounds) {
    this.bounds = [...bounds];
  }

  lower({ variable, sign, offset }) {
    return variable < 0 ? offset : sign * this.bounds[variable][sign > 0 ? 0 : 1] + offset;
  }

  upper({ variable, sign, offset }) {
    return variable < 0 ? offset : sign * this.bounds[variable][sign > 0 ? 1 : 0] + offset;
  }

  helper(lower, upper) {
    if (!(lower <= upper)) throw new Error(`a helper from ${lower} to ${upper}`);
    return variableArgument(this.bounds.push([lower, upper]) - 1);
  }

  equals(argument, value) {
    if (argument.variable < 0) return constantArgument(Number(argument.offset === value));
    const truth = this.helper(0, 1);
    this.meanings.set(truth.variable, { argument, value });
    return truth;
  }

  require(terms, relation, bound, when = []) {
    this.rows.push({ terms, relation: relationOf(relation), bound: BigInt(bound), when });
  }

  /** Whether a point meets rows that have no helpers but value literals. */
  admits(start) {
    const point = [...start];
    for (const [variable, { argument, value }] of this.meanings)
      point[variable] = Number(valueIn(point, argument) === value);
    const sumOf = (terms) =>
      terms.reduce((sum, [weight, term]) => sum + BigInt(weight) * BigInt(valueIn(point, term)), 0n);
    return this.rows.every(
      ({ terms, relation, bound, when }) =>
        when.some((truth) => valueIn(point, truth) === 0) || holds(sumOf(terms), relation, bound),
    );
  }
}

/** Each solution of the decomposition, helpers included, cut down to the case's variables. */
export function decomposedSolutions({ globals, bounds }, most = Number.POSITIVE_INFINITY) {
  const rows = new Rows(bounds);
  for (const global of globals) global.kind.decompose(global, rows);
  const world = posted({ globals: [], bounds: rows.bounds }, { checked: false });
  const { engine, integers, views } = world;
  const literalOf = ({ variable, sign, offset }, value) =>
    variable < 0
      ? integers.atLeast(integers.addInteger(0, 0), Number(offset !== value))
      : integers.equals(views[variable], sign * (value - offset));
  for (const [variable, { argument, value }] of rows.meanings) {
    const [truth, equality] = [integers.atLeast(views[variable], 1), literalOf(argument, value)];
    postClause(integers, [truth ^ 1, equality]);
    postClause(integers, [truth, equality ^ 1]);
  }
  for (const { terms, relation, bound, when } of rows.rows) {
    const variables = terms.filter(([, { variable }]) => variable >= 0);
    const rest = terms.reduce((sum, [weight, { offset }]) => sum - Number(weight) * offset, Number(bound));
    const enforcers = when.map((truth) => literalOf(truth, 1));
    const side = (direction, margin, ...more) => {
      const weights = variables.map(([weight, { sign }]) => direction * sign * Number(weight));
      const row = {
        views: variables.map(([, { variable }]) => views[variable]),
        weights,
        degree: direction * rest + margin,
      };
      expect(integers.addRow({ ...row, enforcers: [...enforcers, ...more] })).toBe(true);
    };
    const [allowsBelow, allowsEqual, allowsAbove] = [-1, 0, 1].map((sum) => holds(sum, relation, 0));
    if (!allowsBelow) side(1, Number(!allowsEqual));
    if (!allowsAbove) side(-1, Number(!allowsEqual));
    if (allowsBelow && allowsAbove) {
      const isAbove = 2 * engine.addVariables(1);
      side(1, 1, isAbove);
      side(-1, 1, isAbove ^ 1);
    }
  }
  return enumerate(world, most).map((point) => point.slice(0, bounds.length));
}

export const asText = (points) => points.map(String).sort();

export function checkCase(problem, seed = 0) {
  const solutions = solutionsOf(problem);
  expect(asText(propagatedSolutions(problem, seed)), `propagators, seed ${seed}`).toEqual(asText(solutions));
  expect(asText(decomposedSolutions(problem)), `decomposition, seed ${seed}`).toEqual(asText(solutions));
  const relaxation = new Rows(problem.bounds);
  for (const global of problem.globals) global.kind.relax?.(global, relaxation);
  expect(
    solutions.filter((point) => !relaxation.admits(point)),
    `relaxation, seed ${seed}`,
  ).toEqual([]);
  return solutions.length;
}

/** Declares the test of a generator, which takes a `Draw` and returns a global constraint. */
export function testKind(name, generate, trials = 40) {
  test(`${name}: propagators, decomposition and relaxation agree with brute force`, () => {
    let solutions = 0;
    for (let seed = 0; seed < trials * FUZZ; seed++) solutions += checkCase(drawCase(seed, generate), seed);
    expect(solutions).toBeGreaterThan(0);
  });
}
