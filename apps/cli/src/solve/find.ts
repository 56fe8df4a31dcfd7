import { checkAssignment } from "@cutplane/formats";
import {
  type Budget,
  certify,
  costOf,
  enumerateSolutions,
  type Outcome,
  type SolverLike,
  STOPPED,
  search,
  type Task,
} from "cutplane/internal";
import type { Answer, Checked, Input } from "./job.ts";
import type { Report } from "./report.ts";

export interface Finding {
  /** In the encoding's terms. */
  readonly outcome: Outcome;
  /** In the file's terms. */
  readonly answer: Answer;
}

export function* findBest(solver: SolverLike, input: Input, budget: Budget, report: Report): Task<Finding> {
  const { objectiveText } = input.encoding;
  const onBetter = (value: bigint): void => report.improved(objectiveText(value));
  const outcome = yield* search(solver, goalOf(input), budget, { onBetter });
  const { status, best, bound } = outcome;
  return {
    outcome,
    answer: { status, best: best && check(best, input), bound: bound === null ? null : objectiveText(bound) },
  };
}

/** Lists solutions as they are found. The answer is about the first. */
export function* findSeveral(
  solver: SolverLike,
  input: Input,
  count: number,
  budget: Budget,
  report: Report,
): Task<Finding> {
  let first: Answer | undefined;
  const onSolution = (values: Uint8Array, isNextBest: boolean): void => {
    const best = check(values, input);
    const bound = isNextBest ? best.objective : null;
    first ??= { status: bound === null ? "satisfiable" : "optimal", best, bound };
    report.listed(best);
  };
  // A gap in an OPB file's numbering is a Boolean ahead of every integer, so its index is also its bit.
  const bits = Array.from({ length: input.encoding.userVariableCount }, (_, bit) => bit).filter(
    (bit) => !input.problem.isGap(bit),
  );
  const ending = yield* enumerateSolutions(solver, goalOf(input), { bits, count, onSolution }, budget);
  first ??= { status: ending === "exhausted" ? "unsatisfiable" : "unknown", best: null, bound: null };
  return { outcome: STOPPED, answer: { ...first, ending } };
}

function goalOf({ encoding }: Input): Parameters<typeof search>[1] {
  return { objectives: encoding.objective === null ? [] : [encoding.objective] };
}

export function check(values: Uint8Array, { problem, encoding }: Input): Checked {
  const assignment = encoding.decode(values);
  const objective = encoding.objective && encoding.objectiveText(costOf(encoding.objective, values));
  certify(checkAssignment(problem, assignment), objective);
  return { problem, assignment, objective };
}
