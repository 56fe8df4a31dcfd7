// Shared with Cutplane's other packages. Unsupported: any release may change it.

export { Contents, type Custom, type LaterObjective } from "./contents.ts";
export { nearest, toWhole } from "./decimals.ts";
export { Evaluator } from "./evaluator.ts";
export { toBigInt } from "./integers.ts";
export { mapNested } from "./lists.ts";
export { contentsOf, modelOf, writableProblem } from "./model.ts";
export {
  BooleanVariable,
  flatten,
  NumericVariable,
  Truth,
  toNode,
  toTruth,
  type VariableNode,
} from "./nodes.ts";
export { refuse, refuseEither } from "./obstacles.ts";
export { ownedBy } from "./owners.ts";
export { rowText } from "./row-text.ts";
