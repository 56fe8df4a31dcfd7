import { checkAssignment, parseProblem } from "@cutplane/formats";

const problem = parseProblem("min: +2 tea +3 coffee ;\n+1 tea +1 coffee >= 1 ;");
console.log(checkAssignment(problem, [1, 0])); // → { violation: null, objective: '2' }
