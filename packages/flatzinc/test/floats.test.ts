import { expect, test } from "vitest";
import { bestOf, solutionsOf } from "./support.ts";

const HEAD = "var -4.0..4.0: x :: output_var; var -4.0..4.0: y; var bool: b; var 0..3: n; var float: m;";

test.each([
  ["float_lin_le([3.0], [x], 1.0)", "0.3333333333333333"],
  ["float_lin_eq([0.1, 0.2], [x, y], -0.7)", "1.0"],
  ["float_le(x, 1e-7)", "0.0000001"],
  ["float_eq(x, y); float_plus(y, 2.5, 1.0)", "-1.5"],
  ["float_times(-2.0, x, y)", "2.0"],
  ["float_div(x, 0.5, y)", "2.0"],
  ["float_le_imp(x, 1.5, b); bool_eq(b, true)", "1.5"],
  ["float_lin_le_imp([1.0], [x], 1.5, b)", "4.0"],
  ["float_le_reif(x, 1.5, b); bool_clause([b], [])", "1.5"],
  ["float_lt_reif(0.5, x, false)", "0.5"],
  ["int2float(n, x)", "3.0"],
  ["int2float(n, m); float_lt(m, 2.5); float_ne(m, 2.0); float_le(x, m)", "1.0"],
  ["float_abs(y, x); float_le(y, 1.0); float_le(-2.5, y)", "2.5"],
  ["float_max(y, 0.25, x); float_le(y, 0.0)", "0.25"],
  ["float_min(x, 3.0, 1.25)", "1.25"],
  ["array_float_minimum(x, [y, 3.5, 3.75])", "3.5"],
  ["array_float_element(n, [0.5, 2.25, 9.0], x)", "2.25"],
  ["array_var_float_element(n, [y, 0.5], x); float_le(y, 0.75)", "0.75"],
])("the greatest x with %s is %s", (constraints, value) => {
  const items = constraints.split("; ").map((one) => `constraint ${one};`);
  expect(bestOf(`${HEAD} ${items.join(" ")} solve maximize x;`)).toBe(`optimal x = ${value};`);
});

test("a float times a Boolean is linear for each value", () => {
  const product = "var 0..1: k; constraint int2float(k, m); constraint float_times(y, m, x);";
  expect(bestOf(`${HEAD} ${product} constraint float_le(y, -1.0); solve maximize x;`)).toBe("optimal x = 0.0;");
});

test.each(["bool_clause([], [b])", "array_bool_or([b], false)", "bool2int(b, n)"])(
  "%s needs both halves of b",
  (use) => {
    const text = `${HEAD} constraint float_le_reif(x, 1.5, b); constraint ${use}; solve satisfy;`;
    expect(() => bestOf(text)).toThrow("float_le_reif needs a strict or negated comparison");
  },
);

test("declarations narrow what they are given", () => {
  const shown = "array [1..2] of var 0.0..2.5: a :: output_array([1..2]) = [y, 1.5];";
  expect(bestOf(`var float: y; ${shown} solve maximize y;`)).toBe("optimal a = array1d(1..2, [2.5, 1.5]);");
  expect(bestOf("var 0.0..1.0: x = 1.5; solve satisfy;")).toBe("unsatisfiable");
  expect(bestOf("var 0.5..0.5: x :: output_var; solve minimize x;")).toBe("optimal x = 0.5;");
  expect(bestOf("var 0.25..0.75: x; var int: n; constraint int2float(n, x); solve satisfy;")).toBe("unsatisfiable");
  expect(bestOf("var float: x; solve minimize x;")).toBe("unbounded");
});

test("floats that stand for integers can be listed", () => {
  const text = "var 0.5..2.5: x :: output_var; var int: n; constraint int2float(n, x); solve satisfy;";
  expect(solutionsOf(text)).toEqual(["x = 1.0;", "x = 2.0;"]);
});

test("a long decimal is what it is a rounding of", () => {
  const text = "var float: x :: output_var; constraint float_lin_eq([0.3333333333333333], [x], 1.0); solve satisfy;";
  expect(bestOf(text)).toBe("satisfiable x = 3.0;");
  expect(bestOf(text, { literalDecimals: true })).toBe("satisfiable x = 3.0000000000000004;");
});
