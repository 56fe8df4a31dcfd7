export { GalenaCardinalityLearner } from "./cardinality.ts";
export { GalenaClauseLearner } from "./clause.ts";
export { GalenaLinearLearner } from "./linear.ts";
export { randomRestarts } from "./restarts.ts";
