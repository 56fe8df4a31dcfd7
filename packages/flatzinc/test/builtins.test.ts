import fc from "fast-check";
import { expect, test } from "vitest";
import { solutionsOf } from "./support.ts";

const RUNS = 6 * Number(process.env.FUZZ ?? 1);
const INTEGERS = ["x", "y", "z"];
const BOOLEANS = ["p", "q", "r"];

// An argument is its text, with its value under an assignment.
const fixed = (value, text = String(value)) => ({ text, of: () => value });
const variable = (names) => fc.constantFrom(...names).map((text) => ({ text, of: (values) => values[text] }));
const list = (entry, minLength = 0, maxLength = 3) =>
  fc.array(entry, { minLength, maxLength }).map((entries) => ({
    text: `[${entries.map(({ text }) => text)}]`,
    of: (values) => entries.map(({ of }) => of(values)),
  }));
const number = (min, max) => fc.integer({ min, max }).map((value) => fixed(value));
const often = (arbitrary) => ({ arbitrary, weight: 5 });
const members = fc.uniqueArray(fc.integer({ min: -3, max: 4 }), { maxLength: 5 });

const FIXED = number(-3, 3);
const INT = fc.oneof(often(variable(INTEGERS)), FIXED);
const TRUTH = fc.boolean().map((truth) => fixed(Number(truth), String(truth)));
const BOOL = fc.oneof(often(variable(BOOLEANS)), TRUTH);
const SET = members.map((values) => fixed(values, `{${values}}`));
const GRID = (entry) => list(entry, 4, 4).map(({ text, of }) => ({ text: `array2d(0..1,1..2,${text})`, of }));

const dot = (by, values) => by.reduce((sum, factor, at) => sum + factor * values[at], 0);
const odd = (truths) => truths.filter(Boolean).length % 2 === 1;
const power = (x, y) => (y >= 0 ? x ** y : x === 0 ? Number.NaN : Math.trunc(1 / x ** -y));
const entry = (index, entries, value) => entries[index - 1] === value;
const cell = (row, column, cells, value) => [1, 2].includes(column) && cells[2 * row + column - 1] === value;
const load = (starts, sizes, present, demands, time) =>
  dot(
    demands,
    starts.map((start, at) => present[at] && start <= time && time < start + sizes[at]),
  );
const fits = (starts, sizes, present, demands, capacity) =>
  [...sizes, ...demands, capacity].every((value) => value >= 0) &&
  starts.every((time) => load(starts, sizes, present, demands, time) <= capacity);

const RELATIONS = { eq: (a, b) => a === b, ne: (a, b) => a !== b, le: (a, b) => a <= b, lt: (a, b) => a < b };
const linear = (type, term, holds) =>
  [1, 2, 3].map((size) => [
    type,
    [list(fc.oneof(number(-1, 1), FIXED), size, size), list(term, size, size), term === BOOL ? INT : FIXED],
    (by, values, bound) => holds(dot(by, values), bound),
  ]);

/** Each also has a `_reif` and an `_imp` form. */
const CONDITIONS = [
  ...Object.entries(RELATIONS).flatMap(([name, holds]) => [
    [`int_${name}`, [INT, INT], holds],
    [`bool_${name}`, [BOOL, BOOL], holds],
    ...linear(`int_lin_${name}`, INT, holds).slice(name === "eq" ? 0 : 2),
    linear(`bool_lin_${name}`, BOOL, holds)[1],
  ]),
  ["set_in", [INT, SET], (value, set) => set.includes(value)],
  ["bool_clause", [list(BOOL), list(BOOL)], (yes, no) => yes.includes(1) || no.includes(0)],
  ["bool_not", [BOOL, BOOL], RELATIONS.ne],
  ["bool_xor", [BOOL, BOOL], RELATIONS.ne],
  ["array_bool_xor", [list(BOOL, 0, 4)], odd],
];

/** The plain name is the reified form. */
const CONNECTIVES = [
  ["bool_and", [BOOL, BOOL], (a, b) => a + b === 2],
  ["bool_or", [BOOL, BOOL], (a, b) => a + b > 0],
  ["bool_xor", [BOOL, BOOL], RELATIONS.ne],
  ["array_bool_and", [list(BOOL)], (truths) => !truths.includes(0)],
  ["array_bool_or", [list(BOOL)], (truths) => truths.includes(1)],
];

const controlled = (suffix, [name, parameters, holds]) => [
  name + suffix,
  [...parameters, BOOL],
  (...values) => (suffix === "_imp" ? RELATIONS.le : RELATIONS.eq)(values.pop(), Number(holds(...values))),
];

const BUILTINS = [
  ...CONDITIONS.flatMap((condition) => [condition, controlled("_reif", condition), controlled("_imp", condition)]),
  ...CONNECTIVES.flatMap((connective) => [controlled("", connective), controlled("_imp", connective)]),
  ["bool2int", [BOOL, INT], RELATIONS.eq],
  ["int_plus", [INT, INT, INT], (x, y, z) => x + y === z],
  ["int_times", [INT, INT, INT], (x, y, z) => x * y === z],
  ["int_div", [INT, INT, INT], (x, y, z) => Math.trunc(x / y) === z],
  ["int_mod", [INT, INT, INT], (x, y, z) => x % y === z],
  ["int_abs", [INT, INT], (x, y) => Math.abs(x) === y],
  ["int_min", [INT, INT, INT], (x, y, z) => Math.min(x, y) === z],
  ["int_max", [INT, INT, INT], (x, y, z) => Math.max(x, y) === z],
  ["int_pow", [INT, INT, INT], (x, y, z) => power(x, y) === z],
  ["int_pow_fixed", [INT, number(-3, 6), INT], (x, y, z) => power(x, y) === z],
  ["array_int_minimum", [INT, list(INT, 1)], (result, values) => Math.min(...values) === result],
  ["array_int_maximum", [INT, list(INT, 1)], (result, values) => Math.max(...values) === result],
  ["array_int_element", [INT, list(FIXED), INT], entry],
  ["array_bool_element", [INT, list(TRUTH), BOOL], entry],
  ["array_var_int_element", [INT, list(INT), INT], entry],
  ["array_var_bool_element", [INT, list(BOOL), BOOL], entry],
  ["array_var_int_element_nonshifted", [INT, list(INT), INT], entry],
  ["array_var_int_element2d_nonshifted", [INT, INT, GRID(INT), INT], cell],
  ["array_var_bool_element2d_nonshifted", [INT, INT, GRID(BOOL), BOOL], cell],
  ["fzn_all_different_int", [list(INT)], (values) => new Set(values).size === values.length],
  [
    "cutplane_table",
    [list(INT, 2, 2), list(number(-1, 2), 8, 8)],
    ([x, y], cells) => [0, 2, 4, 6].some((at) => cells[at] === x && cells[at + 1] === y),
  ],
  [
    "cutplane_circuit",
    [list(INT, 1), number(-1, 1)],
    (next, first) => {
      let node = first;
      const visits = next.map(() => (node = next[node - first]));
      return next.length > 1 && visits.indexOf(first) === next.length - 1;
    },
  ],
  [
    "cutplane_regular",
    [list(INT), fc.constant(fixed(2)), list(number(0, 3), 6, 6), number(1, 3), SET],
    (word, _, next, start, accepting) => {
      const step = (state, letter) => (state && [1, 2].includes(letter) ? next[2 * state + letter - 3] : 0);
      const end = word.reduce(step, start);
      return end !== 0 && accepting.includes(end);
    },
  ],
  [
    "cutplane_disjunctive",
    [list(INT, 2, 2), list(INT, 2, 2), list(BOOL, 2, 2)],
    (...tasks) => fits(...tasks, [1, 1], 1),
  ],
  ["cutplane_cumulative", [list(INT, 2, 2), list(INT, 2, 2), list(BOOL, 2, 2), list(INT, 2, 2), INT], fits],
];

const range = (low, size) => Array.from({ length: size }, (_, at) => low + at);
const DOMAIN = fc.oneof(
  fc.tuple(fc.integer({ min: -3, max: 1 }), fc.integer({ min: 1, max: 5 })).map(([low, size]) => range(low, size)),
  members.filter((values) => values.length > 0),
);

/** Constraints that make aliases, so that each builtin meets negated and shifted variables. */
const LINKS = [
  ["bool_not(p, q)", ({ p, q }) => p !== q],
  ["bool2int(r, z)", ({ r, z }) => r === z],
  ["int_lin_eq([1, 1], [x, y], 1)", ({ x, y }) => x + y === 1],
  ["int_lin_eq([-1, 1], [y, z], -1)", ({ y, z }) => z - y === -1],
];

function agreesWithBruteForce(name, holds, { domains, values, links }) {
  const constraints = [`${name}(${values.map(({ text }) => text)})`, ...links.map(([text]) => text)];
  const used = [...INTEGERS, ...BOOLEANS].filter((one) => new RegExp(`\\b${one}\\b`).test(constraints.join()));
  const domainOf = (one) => domains[INTEGERS.indexOf(one)];
  const text = [
    ...used.map((one) => `var ${domainOf(one) ? `{${domainOf(one)}}` : "bool"}: ${one} :: output_var;`),
    ...constraints.map((constraint) => `constraint ${constraint};`),
    "solve satisfy;",
  ].join("\n");
  const extend = (points, one) =>
    points.flatMap((point) => (domainOf(one) ?? [0, 1]).map((value) => ({ ...point, [one]: value })));
  const expected = used
    .reduce(extend, [{}])
    .filter((point) => holds(...values.map(({ of }) => of(point))) && links.every(([, link]) => link(point)))
    .map((point) => used.map((one) => `${one} = ${domainOf(one) ? point[one] : point[one] === 1};`).join(" "));
  expect(solutionsOf(text), text).toEqual(expected.sort());
}

test.each(BUILTINS)("%s has the solutions that brute force finds", (name, parameters, holds) => {
  const trial = fc.record({
    domains: fc.tuple(DOMAIN, DOMAIN, DOMAIN),
    values: fc.tuple(...parameters),
    links: fc.oneof(fc.constant([]), fc.subarray(LINKS, { maxLength: 2 })),
  });
  const seed = [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
  for (const drawn of fc.sample(trial, { seed, numRuns: RUNS, unbiased: true })) {
    agreesWithBruteForce(name, holds, drawn);
  }
});

test("powers agree with brute force where exponents are negative or large", () => {
  const values = INTEGERS.map((text) => ({ text, of: (point) => point[text] }));
  for (const results of [range(-2, 4), range(-28, 45)]) {
    const trial = { domains: [range(-3, 7), range(-3, 12), results], values, links: [] };
    agreesWithBruteForce("int_pow", (x, y, z) => power(x, y) === z, trial);
  }
});
