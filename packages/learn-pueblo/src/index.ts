export { puebloCleanup } from "./cleanup.ts";
export { PuebloLearner } from "./learner.ts";
