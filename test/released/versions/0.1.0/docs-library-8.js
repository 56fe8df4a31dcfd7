import { Model, preload, solveSync } from "cutplane";

const options = { learning: "sat4j", bigint: "jsbi" };
const preloaded = await preload(options);
console.log(solveSync(new Model(), { ...options, preloaded }).status); // → satisfiable
