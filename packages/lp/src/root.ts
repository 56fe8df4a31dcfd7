import { NONE } from "@cutplane/core";
import type { Task } from "./budget.ts";
import { Separator } from "./cuts/separator.ts";
import { complete } from "./heuristics/completion.ts";
import type { Workspace } from "./workspace.ts";

const MOST_ROUNDS = 60;
/** Cutting ends after this many rounds in a row that each add less than `STALL` of what the cuts have gained. */
const MOST_STALLS = 3;
const STALL = 0.01;

/** The relaxation without any decision. What it finds holds everywhere, and goes to the main engine. */
export class Root {
  /** The cost of the last optimum. */
  cost = 0;
  private readonly workspace: Workspace;
  private separator: Separator | undefined;
  private sharedId: number = NONE;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  /** Solves, raises the lower bound, and fixes literals until none is left to fix. Returns whether it has an optimum. */
  *solve(): Task<boolean> {
    const { workspace } = this;
    const { incumbent, sandbox, relaxation, certificate, ledger } = workspace;
    const { engine } = incumbent;
    for (;;) {
      if (!sandbox.importUnits()) ledger.conclude(NONE);
      if (incumbent.isClosed) return false;
      const hasOptimum = yield* workspace.certify();
      const { size } = sandbox.trail;
      const isUseful = certificate.isViolated || certificate.forced(sandbox.trail).length > 0;
      if (isUseful) {
        engine.claim(this);
        const oldId = this.sharedId;
        this.sharedId = engine.add(certificate.sum, true);
        engine.remove(oldId);
        engine.propagateAtRoot();
      }
      if (hasOptimum) {
        this.cost = relaxation.cost;
        certificate.raiseLower(relaxation);
      }
      if (!sandbox.importUnits()) ledger.conclude(NONE);
      if (incumbent.isClosed || !hasOptimum) return false;
      if (relaxation.agreesWith(sandbox.trail, size)) return true;
    }
  }

  /** Adds cuts in rounds while the bound rises. Call it at an optimum; returns whether it ends at one. */
  *cut(): Task<boolean> {
    const { workspace } = this;
    const { relaxation, ledger, budget, rows } = workspace;
    this.separator ??= new Separator(rows, relaxation, ledger, budget);
    const first = this.cost;
    for (let round = 0, stalls = 0; round < MOST_ROUNDS && stalls < MOST_STALLS; round++) {
      const before = this.cost;
      yield* complete(workspace);
      if ((yield* this.separator.separate()) === 0) break;
      if (!(yield* this.solve())) return false;
      relaxation.age(2);
      stalls = this.cost - before > Math.max(1e-3, STALL * (this.cost - first)) ? 0 : stalls + 1;
      if (!(yield* this.solve())) return false;
    }
    relaxation.age(0);
    return yield* this.solve();
  }
}
