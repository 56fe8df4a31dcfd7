// Each module in this folder is a plug-in, whose learners the build adds to "One conflict, every scheme".
export { default } from "../../../examples/custom-learner.js";
