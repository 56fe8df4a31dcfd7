import { Model, solve, sum } from "cutplane";
import { checkConstraintKind } from "cutplane/testing";

/** The conditions are all true or all false. */
const allEqual = {
  holds: (values) => values.every((value) => value === values[0]),
  create(literals) {
    const flipFor = (literal) => (literals.includes(literal) ? 0 : 1);
    return {
      watches: literals.flatMap((literal) => [literal, literal ^ 1]),
      propagate: (literal, context) => literals.every((other) => context.assign(other ^ flipFor(literal))),
      explain: (implied, context) => [
        literals.map((other) => other ^ flipFor(implied)).find((one) => context.value(one)),
      ],
    };
  },
};

const model = new Model();
const [a, b, c] = ["a", "b", "c"].map((name) => model.bool(name));
model.requireCustom(allEqual, [a, b, c]);
model.maximize(sum(a.times(3), b.times(-1), c.times(-1)));
console.log((await solve(model)).values()); // → { a: 1, b: 1, c: 1 }
console.log(checkConstraintKind(allEqual, { runs: 50 }).runs); // → 50
