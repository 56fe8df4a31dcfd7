import { widthOf } from "../limits.ts";
import type { LinearModel } from "../linear/model.ts";
import { rescale } from "../linear/operations.ts";
import type { LinearRule } from "../linear/rounds.ts";

/** An integer with two values becomes its lower bound plus a Boolean. */
export const makeBooleans: LinearRule = {
  counter: "twoValuedIntegers",
  apply: (model: LinearModel) =>
    model.eachFreeColumn((column) => {
      if (column.isBoolean || widthOf(column) !== 1) return;
      rescale(model, column, column.lower, 1);
      model.found++;
    }),
};
