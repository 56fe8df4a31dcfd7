// A reduction as a plug-in: it drops the rows that repeat an earlier one.
//   cutplane --plugin examples/custom-reduction.js --repeated-rows on --stats FILE

import { Problem } from "cutplane";

/** @type {import("cutplane").ReductionPart} */
const repeatedRows = {
  kind: "reduction",
  name: "repeatedRows",
  description: "Drop the rows that repeat an earlier one.",
  options: {
    repeatedRowsLeast: { type: "integer", min: 0, default: 1, description: "The fewest repeats that pay for a copy." },
  },
  counters: { repeatedRows: "Rows dropped." },
  needs: ["linear-constraints"],
  keeps: "all-solutions",
  writesProof: false,

  *reduce(problem, { options, count }) {
    const distinct = new Map();
    for (let at = 0; at < problem.rowCount; at++) {
      const { terms, relation, bound } = problem.row(at);
      const sum = terms.map(({ coefficient, literals }) => `${coefficient}*${literals}`).join(" ");
      distinct.set(`${sum} ${relation} ${bound}`, at);
      if (at % 1000 === 0) yield;
    }
    const repeats = problem.rowCount - distinct.size;
    if (repeats < Number(options.repeatedRowsLeast)) return null;
    count("repeatedRows", repeats);

    const smaller = new Problem();
    for (let variable = 0; variable < problem.variableCount; variable++) {
      const { lower, upper } = problem.variableBounds(variable);
      smaller.addVariable(`v${variable}`, lower, upper);
    }
    for (const at of distinct.values()) if (smaller.addRow(problem.row(at)) % 1000 === 0) yield;
    smaller.setObjective(problem.objective());
    // Every variable keeps its index, so values pass both ways as they are.
    return { problem: smaller, restore: (assignment) => assignment, project: (values) => values };
  },
};

export default { parts: [repeatedRows] };
