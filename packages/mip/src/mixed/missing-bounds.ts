import type { TreeParts } from "../client.ts";
import { Domain } from "../domain/domain.ts";
import { Relaxation } from "../relaxation.ts";
import type { Task } from "../work-slice.ts";
import type { RoundingCertifier } from "./certifier.ts";

/**
 * At the root: finds the missing bounds of the columns that have one, all by one LP, which maximises the sum of their
 * distances from it. In the sum of rows that its duals give, each has a weight near 1, which no rounding can upset.
 */
export function* boundColumns(tree: TreeParts, certifier: RoundingCertifier): Task {
  const { program, domain, goal, budget } = tree;
  const { rootLower, rootUpper } = domain;
  const costs = rootLower.map((lower, at) => Number(Number.isFinite(rootUpper[at])) - Number(Number.isFinite(lower)));
  if (costs.every((cost) => cost === 0)) return;
  const box = { lower: rootLower.slice(), upper: rootUpper.slice() };
  const lp = new Relaxation(
    { ...program, ...box, costs },
    new Domain(box.lower, box.upper, budget),
    budget,
    tree.createLp,
  );
  if (goal.isRowExact && Number.isFinite(goal.limit)) lp.addRow({ ...goal.row, upper: Math.ceil(goal.limit) });
  if ((yield* lp.solve()) !== "optimal") return;
  const sum = certifier.sumOf(lp.rows, lp.duals());
  if (sum !== null && domain.tighten(sum)) domain.propagate();
}
