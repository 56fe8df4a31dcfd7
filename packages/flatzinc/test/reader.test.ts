import { expect, test } from "vitest";
import { read, solutionsOf } from "./support.ts";

const boundsOf = ({ problem }, name) => Object.values(problem.variableBounds(problem.findVariable(name)));

test("reads every kind of item, literal and annotation", () => {
  const text = `\ufeff% a comment; with "anything"
    predicate mine(array [int] of var 1..3: xs, var set of int: s, float: f);
    int: big = 0x1F; int: small = -0o17; bool: yes = true; float: f = -1.5e-3; set of int: odd = {3, 1, 5};
    array [1..2] of int: by = [1, -1];
    array [1..2] of set of int: sets :: output_array([1..2]) = [{}, {1, 3}];
    array [1..0] of var int: none :: output_array([1..0]) = [];
    var 1..4: x :: output_var :: mzn_path("a;\\"b");
    var bool: b :: output_var = yes;
    var 2..9: same = x;
    array [1..2] of var 0..1: old;
    array [1..4] of var int: grid :: output_array([0..1, 1..2]) = [same, big, small, old[2]];
    constraint set_in(x, odd) :: domain :: "named";
    constraint int_lin_eq(by, old, 1) :: defines_var(x);
    solve :: restart_geometric(1.5, 100) :: unknown([a, b(0.5..1.0, {1.0})]) satisfy;`;
  expect(solutionsOf(text)).toEqual([
    "sets = array1d(1..2, [1..0, {1,3}]); none = array1d(1..0, []); x = 3; b = true; " +
      "grid = array2d(0..1, 1..2, [3, 31, -15, 0]);",
  ]);
});

test("aliases take no variable and no row", () => {
  const { problem } = read(`var bool: p; var bool: q; var 0..5: i; var 1..9: j; var int: k;
    constraint bool_not(p, q); constraint bool2int(q, i); constraint int_lin_eq([1, -1], [j, i], 4);
    constraint int_eq(k, j); solve maximize k;`);
  expect([problem.variableCount, problem.rowCount]).toEqual([1, 0]);
});

test("solutions that differ only in hidden variables are listed once", () => {
  expect(solutionsOf("var bool: p :: output_var; var 1..9: x; solve satisfy;")).toEqual(["p = false;", "p = true;"]);
});

test.each(["var 1..0: x;", "var {}: x;", "var 1..3: x = 4;", "var 1..3: y; var 5..6: x = y;"])(
  "%s has no solution",
  (text) => expect(solutionsOf(`${text} solve satisfy;`)).toEqual([]),
);

test("sums beyond 2^53 stay exact", () => {
  const most = Number.MAX_SAFE_INTEGER;
  const text = `var 3..4: x :: output_var; var 3..5: y :: output_var;
    constraint int_lin_eq([${most}, ${1 - most}], [x, y], 3); solve satisfy;`;
  expect(solutionsOf(text)).toEqual(["x = 3; y = 3;"]);
});

test("missing bounds follow from definitions, in any order", () => {
  const model = read(`var -2..3: x; var int: sum; var int: square; var int: size; var int: picked; var int: top;
    var int: cube; var int: half; var int: rest; var int: cell;
    constraint int_max(picked, x, top); constraint array_var_int_element(x, [size, 40, x], picked);
    constraint int_abs(square, size); constraint int_times(sum, sum, square);
    constraint int_lin_eq([2, -1], [x, sum], 1); constraint int_pow(x, 3, cube);
    constraint int_div(cube, 2, half); constraint int_mod(cube, 5, rest);
    constraint cutplane_table([x, cell], [1, 7, 2, -4]); solve satisfy;`);
  const names = ["sum", "square", "size", "picked", "top", "cube", "half", "rest", "cell"];
  expect(names.map((name) => boundsOf(model, name).join(".."))).toEqual(
    "1..5 1..25 0..25 0..40 1..40 0..27 -27..27 -5..5 -4..7".split(" "),
  );
});

test("search annotations become advice, unless the search is free", () => {
  const text = `var 1..5: x; var bool: p; var bool: q; constraint bool_not(q, p);
    solve :: seq_search([int_search([x, 3], first_fail, indomain_split, complete),
      bool_search([q], input_order, indomain_max, complete)]) satisfy;`;
  expect(read(text).problem.store.advice).toEqual([
    { literals: [0], pick: "fewestValues", value: "lowerHalf" },
    { literals: [3], pick: "first", value: "highest" },
  ]);
  expect(read(text, { isSearchFree: true }).problem.store.advice).toEqual([]);
});

test.each([
  ["var {0.5, 1.0}: f;", '2:17: "f" has a set of floats as its domain'],
  ["var float: f; constraint float_lt(f, 1.0);", 'float_lt needs a strict or negated comparison of the float "f"'],
  ["var float: f; constraint float_lin_ne([2.0], [f], 1.0);", "float_lin_ne needs a strict or negated"],
  [
    "var float: f; var bool: b :: output_var; constraint float_le_reif(f, 1.0, b);",
    "float_le_reif needs a strict or negated",
  ],
  ["var float: f; constraint float_times(f, f, f);", "float_times is not linear"],
  ["var float: f; constraint float_div(1.0, f, f);", "float_div needs a fixed float as argument 2"],
  ["constraint float_le(x, 1.0);", "float_le needs a float as argument 1"],
  ["float: f = 1e99999;", "2:12: this float's exponent is too large"],
  ["var set of 1..3: s;", '2:18: "s" is a set variable'],
  ["constraint float_sin(1.0, 2.0);", '2:12: the predicate "float_sin" is not supported'],
  ["constraint constructor(x);", '2:12: the predicate "constructor" is not supported'],
  ["var int: y; constraint fzn_all_different_int([x, y]);", 'needs bounded integers, and "y" has no lower bound'],
  ["var 0..2000000000000000: y; constraint int_abs(x, y);", 'int_abs takes values below 2^50 in size, and "y"'],
  ["constraint int_le(x);", "2:12: int_le takes 2 arguments, not 1"],
  ["constraint bool_clause([x], []);", "bool_clause needs an array of Booleans as argument 1"],
  ["constraint int_lin_le([1, 2], [x], 1);", "int_lin_le needs arrays of the same length"],
  ["constraint cutplane_table([x, x], [1]);", "whole rows"],
  ["constraint cutplane_regular([x], 2, [1, 5], 1, 1..1);", "a state or 0"],
  ["constraint int_le(x, y);", '2:22: "y" is not declared'],
  ["var bool: x;", '2:11: "x" is declared twice'],
  ["int: n;", "has no value"],
  ["int: n = 9007199254740992;", "2:10: integers of 2^53"],
  ["int: n = 12ab;", '"12ab" is not a number'],
  ["int: n = {1};", "not of type int"],
  ["array [1..2] of int: a = [1];", "needs an array of 2 values"],
  ["array [1..1] of int: a = [1]; int: n = a[2];", '"a" has no entry 2'],
  ["array [1..1] of var int: a :: output_array([1..2]) = [x];", "do not fit"],
  ["var bool: b", '3:1: expected ";", but found "solve"'],
  ['var bool: b :: a("open);', "does not end"],
  [`var bool: b :: a(${"[".repeat(9999)}`, "nested"],
  ["solve satisfy;", "expected nothing after the solve item"],
])("refuses case %#", (line, message) => {
  const attempt = () => read(`var 1..3: x;\n${line}\nsolve satisfy;`);
  expect(attempt).toThrow(message);
  expect(attempt).toThrow(/^m\.fzn:\d+:\d+: /);
});

test("a file that is cut off anywhere is an input error", () => {
  const text =
    "array [1..1] of int: a = [1];\nvar {1,3}: x :: output_var;\nconstraint int_le(a[1], x);\nsolve minimize x;";
  for (let end = 0; end < text.length; end++) expect(() => read(text.slice(0, end))).toThrow(/^m\.fzn:\d+:\d+: /);
});
