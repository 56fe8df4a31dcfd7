// Tiny problems on which the rules for reals find work, and their verdicts, solutions and rays by the rational oracle.
import { checkAssignment, Problem } from "@cutplane/problem";
import { addFractions, fraction, multiplyFractions, narrowFraction, toFraction } from "@cutplane/problem/internal";
import { pick } from "../fuzz/drawing.ts";
import { oracle } from "./rational-oracle.ts";

/** Most rows hold at a planted point. In a `network`, the reals have short ranges and coefficients of few sizes. */
export function drawProblem(random, isNetwork) {
  const between = (least, most) => least + random.below(most - least + 1);
  const problem = new Problem();
  const integers = between(0, 2);
  const point = Array.from({ length: integers + between(1, 3) }, (_, at) => between(at < integers ? 0 : -1, 1));
  for (const [at, value] of point.entries()) {
    const bound = (sign) => {
      if (isNetwork) return value + sign * between(0, 1);
      const denominator = pick(random, [1, 1, 2, 3, 211]);
      return random.below(3) ? fraction(value * denominator + sign * between(0, 4), denominator) : null;
    };
    if (at >= integers) problem.addReal(`r${at}`, bound(-1), bound(1));
    else problem.addVariable(`i${at}`, ...(random.below(3) ? [0, 1] : [value - between(0, 1), value + 1]));
  }
  const booleans = point.flatMap((_, at) => (problem.variableKind(at) === "boolean" ? [at] : []));
  const literal = () => 2 * pick(random, booleans) + random.below(2);
  const termsOf = (values, scale = 1n) => [
    ...values.flatMap((value, at) => (value ? { coefficient: BigInt(value) * scale, literals: [2 * at] } : [])),
    ...(booleans.length && !random.below(6)
      ? [{ coefficient: scale, literals: [literal(), literal()].slice(random.below(2)) }]
      : []),
  ];
  const sizes = point.map(() => pick(random, [1, 1, 2]));
  const vector = () =>
    point.map((_, at) => {
      if (isNetwork && at >= integers) return sizes[at] * pick(random, [0, 1, -1]);
      return pick(random, at < integers ? [0, 0, 1, -1, 2, 9, -20] : [0, 0, 0, 1, 1, -1, -1, 2, -3]);
    });
  const twin = pick(random, [0, 0, 0, 1, -1, 2]);
  let values = vector();
  for (let rows = between(1, 4); rows > 0; rows--) {
    const factor = pick(random, [-1, 1, 2]);
    values = random.below(6) ? vector() : values.map((value) => factor * value);
    if (twin && point.length > integers + 1) values[integers + 1] = twin * values[integers];
    const hasReal = values.slice(integers).some(Boolean);
    const relation = pick(random, [">=", ">=", "<=", "<=", "=", ...(hasReal ? [] : [">", "<", "!="])]);
    const away = relation === "=" ? Number(random.below(4) === 0) : between(-1, 3);
    const bound = values.reduce((sum, value, at) => sum + value * point[at], relation[0] === ">" ? -away : away);
    const scale = pick(random, [1n, 1n, 1n, 1n << 60n]);
    const optional = booleans.length && random.below(3) ? { condition: literal() } : { weight: between(1, 3) };
    problem.addRow({
      terms: termsOf(values, scale),
      relation,
      bound: BigInt(bound) * scale,
      ...(random.below(5) ? {} : optional),
    });
  }
  const terms = termsOf(point.map(() => pick(random, [0, 0, 1, -1, 2, -3])));
  problem.setObjective({ sense: pick(random, ["minimize", "maximize"]), terms, decimals: random.below(2) });
  return problem;
}

const variablesOf = (problem) => Array.from({ length: problem.variableCount }, (_, at) => at);
const ratioOf = (value) => value && [value.numerator, value.denominator];

export function pointCount(problem) {
  return variablesOf(problem).reduce((count, at) => {
    const { lower, upper } = problem.variableBounds(at);
    return problem.variableKind(at) === "real" ? count : count * (Number(upper) - Number(lower) + 1);
  }, 1);
}

/** The oracle's cost is `scale` times the objective's value, or its negative. `fixed` has values of integers. */
function modelOf(problem, fixed = new Map()) {
  const { sense, terms, decimals, divisor = 1 } = problem.objective();
  const scale = 10n ** BigInt(decimals) * BigInt(divisor);
  const widened = (list, sign) => list.map((term) => ({ ...term, coefficient: sign * BigInt(term.coefficient) }));
  const variables = variablesOf(problem).map((at) => {
    const { lower, upper } = problem.exactBounds(at);
    return { isReal: problem.variableKind(at) === "real", lower: ratioOf(lower), upper: ratioOf(upper) };
  });
  const rows = Array.from({ length: problem.rowCount }, (_, at) => {
    const row = problem.row(at);
    const weight = row.weight === undefined ? undefined : scale * BigInt(row.weight);
    return { ...row, terms: widened(row.terms, 1n), bound: BigInt(row.bound), weight };
  });
  for (const [at, bound] of fixed)
    rows.push({ terms: [{ coefficient: 1n, literals: [2 * at] }], relation: "=", bound });
  return { variables, rows, costs: widened(terms, sense === "minimize" ? 1n : -1n), scale };
}

export function verdictOf(problem, fixed) {
  const model = modelOf(problem, fixed);
  const verdict = oracle(model);
  return typeof verdict === "string" ? verdict : fraction(verdict[0], verdict[1] * model.scale);
}

const pinned = (model, values) => ({
  ...model,
  variables: model.variables.map((each, at) =>
    values[at] ? { ...each, lower: ratioOf(values[at]), upper: ratioOf(values[at]) } : each,
  ),
});

/** Takes each variable in turn to a random end of what is left, integers first. Soft rows do not count. */
function pointOf(model, random, values = []) {
  const rows = model.rows.filter(({ weight }) => weight === undefined);
  const order = [...model.variables.keys()].sort((a, b) => model.variables[a].isReal - model.variables[b].isReal);
  for (const at of order.filter((each) => !values[each])) {
    const ends = [1n, -1n].flatMap((sign) => {
      const end = oracle(pinned({ ...model, rows, costs: [{ coefficient: sign, literals: [2 * at] }] }, values));
      return end === "unbounded" ? [] : [fraction(sign * end[0], end[1])];
    });
    values[at] = ends.length > 0 ? pick(random, ends) : fraction(random.below(9) - 4, 3);
  }
  return values;
}

export function solutionOf(problem, random, fixed) {
  return pointOf(modelOf(problem, fixed), random).map(narrowFraction);
}

/** For an unbounded problem whose integers are bounded. */
export function rayOf(problem, random) {
  const model = modelOf(problem);
  const ofReals = (terms) =>
    terms.filter(({ literals }) => model.variables[literals[0] >> 1]?.isReal && literals.length > 0);
  const zero = (bound) => bound && [0n, 1n];
  const variables = model.variables.map(({ lower, upper }) => ({
    isReal: true,
    lower: zero(lower),
    upper: zero(upper),
  }));
  for (;;) {
    const start = solutionOf(problem, random);
    const rows = model.rows
      .filter(
        ({ weight, condition }) =>
          weight === undefined && (condition === undefined || start[condition >> 1] !== (condition & 1)),
      )
      .map(({ terms, relation }) => ({ terms: ofReals(terms), relation, bound: 0n }))
      .filter(({ terms }) => terms.length > 0);
    const cone = { variables, rows: [...rows, { terms: ofReals(model.costs), relation: "=", bound: -1n }], costs: [] };
    if (oracle(cone) !== "unsatisfiable") return { start, ray: pointOf(cone, random).map(narrowFraction) };
  }
}

/** The cost at `point + length · ray`, which must be a solution. */
export function valueAt(problem, point, ray = [], length = 0n) {
  const values = point.map((value, at) =>
    addFractions(toFraction(value), multiplyFractions(fraction(length), toFraction(ray[at] ?? 0))),
  );
  const { violation } = checkAssignment(problem, values.map(narrowFraction));
  if (violation !== null) throw new Error(violation.message);
  const model = modelOf(problem);
  const [cost, denominator] = oracle(pinned(model, values));
  return fraction(cost, denominator * model.scale);
}
