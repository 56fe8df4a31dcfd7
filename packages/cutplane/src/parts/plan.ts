import type { Need, PartDescription } from "./part.ts";

/** What decides whether a part is sound. A fact that is left out is false, and the thread is the first. */
export interface Run {
  /** The solver will be asked again, perhaps with more constraints. */
  readonly incremental?: boolean;
  readonly assumptions?: boolean;
  readonly enumerating?: boolean;
  readonly explaining?: boolean;
  readonly proving?: boolean;
  /** @internal The proof is of version 3.0. */
  readonly kernelProof?: boolean;
  /** @internal The proof is in DRAT, and so about clauses alone. */
  readonly drat?: boolean;
  /** @internal The encoding has more than the bits of the variables, and the sides of the rows. It may be a getter that takes time. */
  readonly needsHelpers?: boolean;
  /** Conflicts are being printed in the names of the problem. */
  readonly tracing?: boolean;
  /** A replay log is being written. It takes whatever the engine is given, so it rules out no part. */
  readonly recording?: boolean;
  /** From 0. */
  readonly thread?: number;
  readonly customConstraints?: boolean;
  /** Read only if a part needs doubles, so it may be a getter that takes time. */
  readonly wideNumbers?: boolean;
  readonly nonBinaryVariables?: boolean;
  readonly nonLinearConstraints?: boolean;
  /** The cost of the broken soft rows is limited, as by the top of a WBO file. */
  readonly softCostLimit?: boolean;
  /** @internal */
  readonly globalConstraints?: boolean;
  /** @internal Rows with integers are propagated by their bounds, and are not among the engine's constraints. */
  readonly wholeRows?: boolean;
  /** @internal The problem has a program, and its integers are more than a few slacks in 0-1 rows. */
  readonly prefersProgram?: boolean;
}

export interface LeftOut {
  readonly part: string;
  readonly reason: string;
}

export interface Plan<Part> {
  /** In the order given. */
  readonly parts: readonly Part[];
  readonly leftOut: readonly LeftOut[];
}

type Obstacle = Exclude<keyof Run, "recording" | "needsHelpers" | "prefersProgram" | "kernelProof">;

const FACTS: Readonly<Record<Obstacle, string>> = {
  incremental: "the solver is incremental",
  assumptions: "there are assumptions",
  enumerating: "solutions are being listed",
  explaining: "a conflict is being explained",
  proving: "a proof is being written",
  drat: "a DRAT proof is being written",
  tracing: "conflicts are being traced",
  thread: "only the first thread may do that",
  customConstraints: "there are custom constraints",
  wideNumbers: "some are too large",
  nonBinaryVariables: "the problem has others",
  nonLinearConstraints: "the problem has others",
  softCostLimit: "the problem limits the cost of its soft rows",
  globalConstraints: "the problem has global constraints",
  wholeRows: "rows with integers are not in bits",
};

/** A trait of a part, and the facts that it cannot be combined with. */
type Rule = readonly [trait: string, obstacles: readonly Obstacle[]];

export const NEEDS: Readonly<Record<Need, Rule>> = {
  "all-constraints": ["must see every constraint", ["customConstraints", "wholeRows"]],
  "linear-constraints": ["needs linear constraints", ["customConstraints", "nonLinearConstraints", "wholeRows"]],
  "binary-variables": ["needs 0-1 variables", ["nonBinaryVariables"]],
  "double-precision": ["needs numbers that fit in doubles", ["wideNumbers"]],
  "final-problem": ["needs a problem that stays as it is", ["explaining", "incremental"]],
};

/** These runs name variables or rows of the problem as it was given. */
const RENUMBERS: Rule = [
  "renumbers the problem",
  ["tracing", "enumerating", "explaining", "assumptions", "incremental", "customConstraints"],
];

/** A `Problem` does not show these, so a copy made through its public methods would lose them. */
const COPIES_ROWS: Rule = ["sees only rows and the objective", ["softCostLimit", "globalConstraints"]];

const WRITES_NO_PROOF: Rule = ["cannot justify its steps", ["proving"]];
const WRITES_NO_DRAT: Rule = ["cannot justify its steps by clauses", ["drat"]];

/**
 * Under a proof, any solution of the input must satisfy all that the checker holds. Among threads, whatever the others
 * know must follow from what the first one knows.
 */
const REMOVES_SOLUTIONS: Rule = [
  "removes solutions",
  ["proving", "enumerating", "explaining", "assumptions", "incremental", "customConstraints", "thread", "wholeRows"],
];

/** The facts of a run that writes a proof of this version. */
export function provingRun(version: unknown): Run {
  return { proving: true, kernelProof: version === "3.0", drat: version === "drat" };
}

/** Decides which of the parts that are switched on are sound in a run. Nothing else does. */
export function makePlan<Part extends PartDescription>(switchedOn: readonly Part[], run: Run): Plan<Part> {
  const parts: Part[] = [];
  const leftOut: LeftOut[] = [];
  for (const part of switchedOn) {
    const reason = objection(part, run) ?? replacement(part, switchedOn, run);
    if (reason === null) parts.push(part);
    else leftOut.push({ part: part.name, reason });
  }
  return { parts, leftOut };
}

function objection(part: PartDescription, run: Run): string | null {
  const { writesProof, keeps, needs = [], readsStore } = part;
  const kind: unknown = Reflect.get(part, "kind");
  const rules = needs.map((need) => NEEDS[need]);
  if (keeps !== "all-solutions") rules.unshift(REMOVES_SOLUTIONS);
  if (!writesProof) rules.unshift(WRITES_NO_PROOF);
  if (!part.writesDrat && kind !== "optimizer" && kind !== "branching") rules.unshift(WRITES_NO_DRAT);
  if (kind === "reduction") rules.push(RENUMBERS, ...(readsStore ? [] : [COPIES_ROWS]));
  const harmless: Obstacle[] = part.readsProgram ? ["wholeRows"] : [];
  // DRAT shows only that there is no solution, so a part that writes it may remove some.
  if (run.drat && part.writesDrat) harmless.push("proving");
  if (part.writesKernelProof && run.kernelProof && !(kind === "reduction" && run.needsHelpers))
    harmless.push("proving");
  const isOverBooleans = !run.nonBinaryVariables && !run.globalConstraints;
  // A 3.0 proof takes the same steps of a reduction, and checks a solution only once it has been restored.
  if (kind === "reduction" && part.writesDrat && run.kernelProof && isOverBooleans) harmless.push("proving");
  return clash(rules, run, harmless);
}

function replacement({ givesWayTo }: PartDescription, switchedOn: readonly PartDescription[], run: Run): string | null {
  const other = run.prefersProgram && switchedOn.find(({ name }) => name === givesWayTo);
  return other && objection(other, run) === null ? `it works on bits, and ${other.name} on whole integers` : null;
}

function clash(rules: readonly Rule[], run: Run, harmless: readonly Obstacle[]): string | null {
  for (const [trait, obstacles] of rules) {
    const obstacle = obstacles.find((fact) => !harmless.includes(fact) && run[fact]);
    if (obstacle !== undefined) return `it ${trait}, and ${FACTS[obstacle]}`;
  }
  return null;
}
