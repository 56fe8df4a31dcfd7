// A parity constraint, which has no short linear form, and a game of Lights Out solved with it.
import { Model, solve, sum } from "cutplane";
import { checkConstraintKind } from "cutplane/testing";

/** An odd number of the conditions are true. */
const odd = {
  holds: (values) => values.filter(Boolean).length % 2 === 1,

  // A literal is a number, and `literal ^ 1` is its negation.
  create(literals) {
    let assigned = 0;
    return {
      watches: literals.flatMap((literal) => [literal, literal ^ 1]),
      initialize: (context) => settle(context),
      propagate: (_literal, context) => ++assigned < literals.length - 1 || settle(context),
      undo: () => assigned--,
      // Everything that had a value took part.
      explain: (implied, context) =>
        literals
          .filter((literal) => implied === undefined || literal >> 1 !== implied >> 1)
          .map((literal) => (context.value(literal) ? literal : literal ^ 1)),
      simplify: (context) => literals.every((literal) => context.value(literal) !== undefined),
    };

    function settle(context) {
      const open = literals.filter((literal) => context.value(literal) === undefined);
      const isOdd = odd.holds(literals.map((literal) => context.value(literal)));
      if (open.length === 0) return isOdd;
      return open.length > 1 || context.assign(isOdd ? open[0] ^ 1 : open[0]);
    }
  },
};

console.log(`The constraint passed ${checkConstraintKind(odd, { runs: 100 }).runs} random trials.`);

// All lights are on. A press toggles a light and its neighbours, so each must be toggled an odd number of times.
const side = [0, 1, 2, 3, 4];
const model = new Model();
const press = side.map((row) => side.map((column) => model.bool(`press_${row}_${column}`)));
for (const row of side) {
  for (const column of side) {
    const around = [press[row - 1]?.[column], press[row + 1]?.[column], press[row][column - 1], press[row][column + 1]];
    model.requireCustom(odd, [press[row][column], ...around.filter(Boolean)]);
  }
}
model.minimize(sum(press.flat()));

const result = await solve(model);
if (result.status !== "optimal") throw new Error(result.status);
console.log(`${result.objective} presses:`);
for (const row of press) console.log(row.map((button) => (result.isTrue(button) ? "X" : ".")).join(" "));
