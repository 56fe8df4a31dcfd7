import { NONE } from "@cutplane/core";
import type { Task } from "./budget.ts";
import { Separator } from "./cuts/separator.ts";
import { complete } from "./heuristics/completion.ts";
import type { Workspace } from "./workspace.ts";

/** Ends cutting that goes on paying a little. Tuned. */
const MOST_ROUNDS = 100;
/** Cutting ends after this many rounds in a row that do not pay. */
const MOST_STALLS = 3;
/** It ends sooner once it has taken this much work and has closed less than this share of the gap in all. */
const FUTILE_WORK = 3_000_000;
const FUTILE_GAIN = 0.01;
/** A round pays if at its pace the gap would close within this much work, and if it closes this share at least. */
const CLOSING_WORK = 100_000_000;
const SMALLEST_GAIN = 0.003;
/** `Relaxation.cutDistance` below the root, where every cut slows many nodes. Tuned. */
const CUT_DISTANCE_IN_TREE = 2e-3;
/** While cutting, a row leaves the LP after being slack for this many rounds. Tuned. */
const CUT_PATIENCE = 2;
/** The gap counts as at most this many times what cuts have gained. Tuned. */
const GAP_PER_GAIN = 20;
/** Gains below this come from the LP's perturbation. */
const NEGLIGIBLE = 1e-3;
/**
 * Cutting has paid if it gains one such part of the gap and a little more. The gap counts as at most a tenth of the
 * cost. Tuned.
 */
const COST_PER_GAP = 10;
const PAYING_PARTS = 5;
const LEAST_PAYING_GAIN = 0.01;
/** A solve that takes this much work reports its bound, and again each time that the work has grown by this factor. */
const FIRST_EARLY_BOUND = 10_000_000;
const EARLY_BOUND_GROWTH = 1.25;
/** Fixing no more columns than this is never worth a restart. Tuned. */
const FEW_COLUMNS = 10;

/** The relaxation without any decision. What it finds holds everywhere, and goes to the main engine. */
export class Root {
  /** The cost of the last optimum, if `isSolved`. */
  cost = 0;
  isSolved = false;
  /** Whether it has made cuts that did not pay. */
  hasCutInVain = false;
  private readonly workspace: Workspace;
  private earlyBoundDue = FIRST_EARLY_BOUND;
  private sharedId: number = NONE;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
  }

  get isSifted(): boolean {
    return this.workspace.relaxation.isWide;
  }

  importUnits(): void {
    const { sandbox, ledger } = this.workspace;
    if (!sandbox.importUnits()) ledger.conclude(NONE);
  }

  /** While the first solve is paused: the dual method's multipliers give a bound at every step. */
  raiseLowerEarly(): void {
    const { relaxation, certificate, goal, budget } = this.workspace;
    if (budget.used < this.earlyBoundDue || !(relaxation.cost > goal.lower + 1)) return;
    this.earlyBoundDue = EARLY_BOUND_GROWTH * budget.used;
    certificate.raiseLower(relaxation);
  }

  /** Whether well over this share of the relaxation's columns is fixed by now. */
  hasShrunkBy(share: number): boolean {
    const { relaxation, sandbox, budget } = this.workspace;
    const { variables } = relaxation;
    budget.charge(2 * variables.length);
    return (
      variables.filter((variable) => sandbox.trail.isFixed(2 * variable)).length >
      FEW_COLUMNS + share * variables.length
    );
  }

  /** Solves, raises the lower bound, and fixes literals until none is left to fix. Returns whether it has an optimum. */
  *solve(): Task<boolean> {
    const { workspace } = this;
    const { incumbent, sandbox, relaxation, certificate } = workspace;
    const { engine } = incumbent;
    for (;;) {
      this.importUnits();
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
        this.isSolved = true;
        certificate.raiseLower(relaxation);
      }
      this.importUnits();
      if (incumbent.isClosed || !hasOptimum) return false;
      if (relaxation.agreesWith(sandbox.trail, size)) return true;
    }
  }

  /**
   * Adds cuts in rounds while that pays. Call it at an optimum; returns whether it ends at one.
   * With `mayOffer`, for a store that holds every constraint, it also rounds each optimum to a solution.
   * It stops once `isRestartDue`, since rounds cost less in the smaller relaxation.
   */
  *cut(uncutCost: number, mayOffer: boolean, isRestartDue: () => boolean): Task<boolean> {
    const { workspace } = this;
    const { relaxation, budget, goal, rows, ledger } = workspace;
    const separator = new Separator(rows, relaxation, ledger, budget);
    const start = budget.used;
    for (let round = 0, stalls = 0; round < MOST_ROUNDS && stalls < MOST_STALLS && !isRestartDue(); round++) {
      const { cost } = this;
      const { used } = budget;
      if (mayOffer) yield* complete(workspace);
      if ((yield* separator.separate()) === 0) break;
      if (!(yield* this.solve())) return false;
      relaxation.age(CUT_PATIENCE);
      if (!(yield* this.solve())) return false;
      // A poor solution overstates the gap, so what the cuts have gained so far caps it.
      const gap = Math.min(goal.limit + 1 - cost, GAP_PER_GAIN * (this.cost - uncutCost));
      const wanted = Math.max(SMALLEST_GAIN, (budget.used - used) / (CLOSING_WORK + used));
      stalls = this.cost - cost > Math.max(NEGLIGIBLE, wanted * gap) ? 0 : stalls + 1;
      const leastGain = goal.bound === null ? NEGLIGIBLE : FUTILE_GAIN * (goal.limit + 1 - uncutCost);
      const isFutile = goal.unbounded.size > 0 && this.cost - uncutCost < leastGain;
      if (isFutile && stalls > 0 && budget.used - start > FUTILE_WORK) break;
    }
    if (!isRestartDue()) this.thinOut(uncutCost);
    return yield* this.solve();
  }

  /** Long cuts slow every node. They stay only if they are tight, and if cutting has closed a good part of the gap. */
  private thinOut(uncutCost: number): void {
    const { relaxation, goal, rows } = this.workspace;
    const gap = Math.min(goal.limit + 1 - uncutCost, this.cost / COST_PER_GAP);
    const hasPaid = this.cost - uncutCost > gap / PAYING_PARTS + LEAST_PAYING_GAIN;
    const longest = (2 * rows.reduce((sum, row) => sum + row.size, 0)) / rows.length;
    this.hasCutInVain = !hasPaid;
    relaxation.age(0);
    relaxation.dropCuts((row, isActive) => row.size > longest && !(isActive && hasPaid));
    relaxation.cutDistance = CUT_DISTANCE_IN_TREE;
  }
}
