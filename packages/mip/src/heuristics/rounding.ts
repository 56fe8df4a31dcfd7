import type { Heuristic, Workspace } from "../contracts.ts";
import type { Task } from "../work-slice.ts";
import type { Draft } from "./draft.ts";
import { targetOf } from "./offer.ts";
import { Ration } from "./ration.ts";
import type { Shape } from "./shape.ts";

const SHARES = { shifting: 0.05, propagation: 0.04, polishing: 0.05 };

/** Rounds the LP's optimum, and shifts columns to repair it. */
export function shifting(workspace: Workspace, draft: Draft): Heuristic {
  const ration = new Ration(workspace, SHARES.shifting);
  return {
    isDue: (moment) => moment === "root" || moment === "cut" || ration.isDue,
    *run(): Task {
      yield* ration.spendOn("mip.roundingSolutions", draft.roundAndOffer(workspace.relaxation.point));
    },
  };
}

/** 1-opt and 2-opt on each new best solution, wherever it comes from. */
export function polishing(workspace: Workspace, draft: Draft): Heuristic {
  const { host } = workspace;
  const ration = new Ration(workspace, SHARES.polishing);
  let polished: Float64Array | null = null;
  return {
    isDue: () => ration.isDue && host.best !== polished,
    *run(): Task {
      const { best } = host;
      polished = best;
      if (best !== null) yield* ration.spendOn("mip.roundingSolutions", draft.polishAndOffer(best));
    },
  };
}

/** Fixes the deciding columns near the LP's optimum, with propagation, and has the LP complete the others. */
export function fixing(workspace: Workspace, shape: Shape, draft: Draft): Heuristic {
  const { domain, relaxation, host, budget } = workspace;
  const ration = new Ration(workspace, SHARES.propagation);

  function fix(column: number, value: number): boolean {
    const { level } = domain;
    domain.push();
    if (domain.setLower(column, value) && domain.setUpper(column, value) && domain.propagate()) return true;
    domain.backtrack(level);
    return false;
  }

  function* attempt(): Task<boolean> {
    const { upLocks, downLocks, deciding, dependent } = shape;
    const point = relaxation.point.slice();
    // What the LP uses most goes first, so that propagation settles what it does not use.
    const urgency = point.map((value, column) => Math.min(1, value - domain.lower[column]) + 0.2 * host.random());
    const order = deciding.filter((column) => !domain.isFixed(column)).sort((a, b) => urgency[b] - urgency[a]);
    budget.used += 6 * point.length + 40 * order.length;
    for (const column of order) {
      if (domain.isFixed(column)) continue;
      const threshold = upLocks[column] === 0 ? 1e-6 : downLocks[column] === 0 ? 1 - 1e-6 : 0.3 + 0.4 * host.random();
      const value = Math.max(
        domain.lower[column],
        Math.min(domain.upper[column], Math.ceil(point[column] - threshold)),
      );
      const other = value === domain.upper[column] || (point[column] < value && value > domain.lower[column]) ? -1 : 1;
      if (!fix(column, value) && !fix(column, value + other)) return false;
      if (budget.isSpent) yield;
    }
    if (dependent.every((column) => domain.isFixed(column))) return yield* workspace.complete(domain.lower);
    return (
      (yield* relaxation.solve(targetOf(workspace))) === "optimal" && (yield* draft.roundAndOffer(relaxation.point))
    );
  }

  return {
    isDue: (moment) => moment === "root" || ration.isDue,
    *run(): Task {
      yield* ration.spendOn("mip.roundingSolutions", attempt());
    },
  };
}
