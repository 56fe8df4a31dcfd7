import type { Program, SearchHost } from "@cutplane/problem/internal";
import { type Certificate, type Certifier, WholeCertifier } from "./certificates.ts";
import type { Cleft, Client, ExactNodes } from "./client.ts";
import type { Heuristic, Moment, SubtreeResult, Workspace } from "./contracts.ts";
import type { CostLimit } from "./cost-limit.ts";
import { CutPool } from "./cut-pool.ts";
import { ConflictAnalysis } from "./domain/conflicts.ts";
import { Domain } from "./domain/domain.ts";
import { createHeuristics } from "./heuristics/index.ts";
import { Implications } from "./implications.ts";
import { LazySolver } from "./lazy-rows.ts";
import { INTEGRALITY } from "./numbers.ts";
import { ProofPool } from "./proof-pool.ts";
import { type LpEngineFactory, type LpStatus, Relaxation } from "./relaxation.ts";
import { rowsOf } from "./row.ts";
import { History } from "./tree/history.ts";
import type { Task, WorkSlice } from "./work-slice.ts";

/** "closed" is proved: no wanted solution is within the domain. "unsolved": the LP says nothing of use. */
export type Outcome = "closed" | "optimal" | "unsolved";

export interface MipContext {
  readonly budget: WorkSlice;
  readonly createLp: LpEngineFactory;
  readonly nesting: number;
  readonly restarts: number;
  searchWithin(state: TreeState, lower: Float64Array, upper: Float64Array, work: number): Task<SubtreeResult>;
}

/** A node's LP is solved again at most this often because reduced costs have cut its point off. */
const MOST_RESOLVES = 3;
/** Rounds of lazy rows for a fractional optimum. */
const LAZY_ROUNDS = { root: 100, node: 4 };

/** One program's domain and LP, and the exact conclusions that are drawn from them. */
export class TreeState implements Workspace {
  readonly program: Program;
  readonly client: Client;
  readonly host: SearchHost;
  /** Null unless the program is mixed. */
  readonly exact: ExactNodes | null;
  /** Those that the program itself does not fix. */
  readonly integerCount: number;
  readonly budget: WorkSlice;
  readonly nesting: number;
  readonly restarts: number;
  readonly domain: Domain;
  readonly relaxation: Relaxation;
  readonly pool: CutPool;
  readonly lazySolver: LazySolver;
  readonly implications: Implications;
  readonly goal: CostLimit;
  readonly history: History;
  rootPoint: Float64Array | null = null;
  rootReducedCosts: Float64Array | null = null;
  /** Of the last `solve`: the bound that it proved, and the LP's first cost, if it came to one. */
  bound: number = Number.NEGATIVE_INFINITY;
  firstCost = 0;
  hasCost = false;
  /** The best bound that the root has proved. */
  rootBound: number = Number.NEGATIVE_INFINITY;
  private readonly context: MipContext;
  private readonly certifier: Certifier;
  private readonly analysis: ConflictAnalysis;
  private readonly proofs: ProofPool;
  private heuristics: Heuristic[] | undefined;
  /** The last solve's certificate, and the root bounds that the host knows. */
  private certificate: Certificate | null = null;
  private readonly toldLower: Float64Array;
  private readonly toldUpper: Float64Array;
  private isRootStale = false;
  private followedLimit: number = Number.POSITIVE_INFINITY;
  /** The limit at which the exact LP last left the root open. Until it falls, only the tree asks again. */
  private settledAt: number | undefined;
  /** The last point of a mixed program that was offered, until it is completed. */
  private offered: Float64Array | null = null;

  constructor(program: Program, client: Client, context: MipContext) {
    const { budget, createLp } = context;
    this.program = program;
    this.client = client;
    this.host = client.host;
    this.integerCount = program.costs.filter((_, column) => isOpenInteger(program, column)).length;
    this.context = context;
    this.budget = budget;
    this.nesting = context.nesting;
    this.restarts = context.restarts;
    this.domain = new Domain(program.lower, program.upper, budget, program.reals);
    for (const row of rowsOf(program)) this.domain.addRow(row);
    this.relaxation = new Relaxation(program, this.domain, budget, createLp);
    this.pool = new CutPool(this.relaxation, budget);
    this.lazySolver = new LazySolver(program, this.relaxation, this.pool, budget);
    this.implications = new Implications(program.columnCount);
    this.goal = client.costLimitOf(program);
    this.history = new History(program);
    const { domain, relaxation, goal } = this;
    this.exact = client.exactNodesOf({ program, domain, relaxation, goal, budget, createLp });
    this.certifier = this.exact?.certifier ?? new WholeCertifier(relaxation, domain, goal, budget);
    this.analysis = new ConflictAnalysis(this.domain, budget, (view) => this.history.noteConflict(view));
    this.proofs = new ProofPool(this.domain, this.goal);
    this.toldLower = program.lower.slice();
    this.toldUpper = program.upper.slice();
    budget.charge(20_000 + 200 * (program.columnCount + program.rowCount));
  }

  get cutoff(): number {
    this.refreshLimit();
    return this.goal.cutoff;
  }

  /** Whether something is known that only the root can take in. */
  get hasRootNews(): boolean {
    this.refreshLimit();
    return this.isRootStale || this.analysis.units.length > 0;
  }

  isIntegral(column: number): boolean {
    return !this.domain.isReal(column);
  }

  pseudocost(column: number, isUp: boolean): number {
    return this.history.pseudocost(2 * column + (isUp ? 0 : 1));
  }

  offer(point: Float64Array): boolean {
    const { program, host } = this;
    const values = point.slice(0, program.columnCount).map((value) => Math.round(value) + 0);
    this.budget.charge(4 * values.length);
    if (this.exact !== null) this.offered = values;
    if (this.exact !== null || !values.every(Number.isSafeInteger) || !this.client.offer(values)) return false;
    host.count("mip.solutions");
    this.refreshLimit();
    return true;
  }

  *complete(point: Float64Array): Task<boolean> {
    if (this.exact === null) return this.offer(point);
    const isTaken = yield* this.exact.complete(point);
    this.refreshLimit();
    return isTaken;
  }

  *completeOffered(): Task {
    const { offered } = this;
    this.offered = null;
    if (offered !== null) yield* this.complete(offered);
  }

  /**
   * For a mixed program: settles a node at which the LP is unsolved, integral or tied. A sub-tree proves nothing, so it
   * asks the exact LP only where a better solution is in sight.
   */
  *settle(exact: ExactNodes, outcome: Outcome): Task<"closed" | Cleft | null> {
    const isHopeful = outcome === "optimal" && !exact.isTied;
    if (!this.client.needsProof && !isHopeful) return "closed";
    const verdict = (isHopeful ? exact.brokenSwitch() : null) ?? (yield* exact.decide());
    this.refreshLimit();
    return verdict;
  }

  searchWithin(lower: Float64Array, upper: Float64Array, work: number): Task<SubtreeResult> {
    return this.context.searchWithin(this, lower, upper, work);
  }

  refreshLimit(): void {
    this.goal.refresh();
    if (this.goal.limit === this.followedLimit) return;
    this.followedLimit = this.goal.limit;
    this.proofs.followLimit();
    this.isRootStale = true;
  }

  /** Propagates, and learns from a conflict. */
  propagate(): boolean {
    if (this.domain.propagate()) return true;
    this.analysis.learn();
    this.history.decayConflicts();
    return false;
  }

  /** Goes back to the root, takes in what is new, and trades bounds with the host. False if nothing wanted is left. */
  updateRoot(): boolean {
    const { domain, host, toldLower, toldUpper } = this;
    domain.backtrack(0);
    this.refreshLimit();
    for (const { view, value } of this.analysis.units.splice(0)) domain.raise(view, value, null);
    host.narrow(toldLower, toldUpper);
    for (let column = 0; column < toldLower.length; column++) {
      domain.setLower(column, toldLower[column]);
      domain.setUpper(column, toldUpper[column]);
    }
    if (this.isRootStale) this.proofs.tightenRoot();
    this.isRootStale = false;
    if (!domain.propagate()) return false;
    for (let column = 0; column < toldLower.length && !host.isClosed; column++) {
      if (domain.isReal(column)) continue;
      if (domain.lower[column] === toldLower[column] && domain.upper[column] === toldUpper[column]) continue;
      toldLower[column] = domain.lower[column];
      toldUpper[column] = domain.upper[column];
      host.restrict(column, toldLower[column], toldUpper[column]);
    }
    this.budget.charge(20 * toldLower.length);
    return !host.isClosed && Math.max(this.rootBound, this.goal.hostBound) <= this.goal.limit;
  }

  /** The same, and looks for bounds that the certificates of a mixed program lack. */
  *renewRoot(): Task<boolean> {
    if (!this.updateRoot()) return false;
    if (this.exact !== null && this.client.needsProof) yield* this.exact.findBounds();
    return !this.domain.isInfeasible;
  }

  /** Tells the host of a proved bound. */
  raiseLower(bound: number): void {
    if (bound > this.goal.limit || bound === Number.POSITIVE_INFINITY) this.host.conclude();
    else if (bound > this.goal.hostBound) this.goal.report(bound);
  }

  /** Tries to prove what the LP has just claimed, that the domain has no wanted solution, and learns from it. */
  refute(status: LpStatus): boolean {
    if (status !== "infeasible" && status !== "cutoff") return false;
    const certificate = status === "cutoff" ? this.certifier.fromDuals(true) : this.certifier.fromRay();
    if (certificate !== null && !this.apply(certificate)) return true;
    this.host.count("mip.failedCertificates");
    return false;
  }

  /** Solves the LP within the domain, proves its bound, and tightens the domain by the reduced costs. */
  *solve(): Task<Outcome> {
    const { relaxation, domain, goal } = this;
    this.bound = Number.NEGATIVE_INFINITY;
    this.hasCost = false;
    for (let pass = 0; ; pass++) {
      let status = yield* this.lazySolver.solve(this.cutoff, domain.level === 0 ? LAZY_ROUNDS.root : LAZY_ROUNDS.node);
      if (status === "impossible") return "closed";
      if (pass === 0 && (status === "optimal" || status === "cutoff")) {
        this.hasCost = true;
        this.firstCost = relaxation.cost;
      }
      if (this.refute(status)) return "closed";
      if (status === "cutoff") {
        status = yield* relaxation.solve();
        if (status === "infeasible" && this.refute(status)) return "closed";
      }
      if (status !== "optimal") return "unsolved";
      const decides = domain.level === 0 || relaxation.cost > goal.limit || relaxation.isPointIntegral;
      this.certificate = this.certifier.fromDuals(decides);
      if (this.certificate !== null) {
        this.bound = Math.max(this.bound, goal.roundUp(this.certificate.bound(domain.least)));
        if (!this.apply(this.certificate) || this.bound > goal.limit) return "closed";
      }
      if (this.holdsPoint()) return "optimal";
      if (pass === MOST_RESOLVES) {
        const last = yield* relaxation.solve();
        return last === "optimal" ? last : "unsolved";
      }
    }
  }

  /** Solves the root, runs the heuristics of a moment, and solves again for as long as there is news. */
  *solveRoot(moment: Moment | null): Task<Outcome> {
    const { relaxation, exact } = this;
    for (let due = moment; ; due = null) {
      const outcome = (yield* this.renewRoot()) ? yield* this.solve() : "closed";
      if (outcome !== "optimal") return outcome;
      this.rootBound = Math.max(this.rootBound, this.bound);
      this.raiseLower(this.rootBound);
      this.rootPoint = relaxation.point.slice();
      this.rootReducedCosts = this.certificate?.reducedCosts(relaxation.point.length) ?? null;
      if (this.certificate !== null) this.proofs.keepForRoot(this.certificate);
      if (exact === null) {
        if (relaxation.isPointIntegral) this.offer(relaxation.point);
      } else if (this.settledAt !== this.goal.limit && (relaxation.isPointIntegral || exact.isTied)) {
        if ((yield* this.settle(exact, outcome)) === "closed") return "closed";
        this.settledAt = this.goal.limit;
      }
      if (this.host.isClosed || this.rootBound > this.goal.limit) return "closed";
      const hasRun = due !== null && (yield* this.runHeuristics(due));
      if (!hasRun && !this.hasRootNews) return outcome;
    }
  }

  /** Returns whether any ran. The LP must then be solved again. */
  *runHeuristics(moment: Moment): Task<boolean> {
    const { domain, relaxation, host } = this;
    const { level } = domain;
    let hasRun = false;
    this.heuristics ??= createHeuristics(this);
    for (const heuristic of this.heuristics) {
      if (host.isClosed || this.rootBound > this.goal.limit || !heuristic.isDue(moment)) continue;
      const { iterations } = relaxation.lp;
      const { cost } = relaxation;
      const point = relaxation.point.slice();
      const basis = relaxation.saveBasis();
      yield* heuristic.run(moment);
      domain.backtrack(level);
      yield* this.completeOffered();
      if (relaxation.lp.iterations > iterations) {
        relaxation.loadBasis(basis);
        yield* relaxation.solve();
      }
      relaxation.point.set(point);
      relaxation.cost = cost;
      hasRun = true;
    }
    return hasRun;
  }

  /** Tightens the domain by a certificate, and propagates. False if that leaves nothing. */
  private apply(certificate: Certificate): boolean {
    if (!this.domain.tighten(certificate)) this.proofs.keep(certificate, this.analysis.conflicts);
    return this.propagate();
  }

  private holdsPoint(): boolean {
    const { point } = this.relaxation;
    const { lower, upper } = this.domain;
    let holds = true;
    for (let column = 0; column < point.length; column++) {
      if (this.relaxation.isLoose(column)) continue;
      const within = Math.min(upper[column], Math.max(lower[column], point[column]));
      if (Math.abs(within - point[column]) > INTEGRALITY) holds = false;
    }
    this.budget.charge(point.length);
    return holds;
  }
}

export function isOpenInteger({ lower, upper, reals }: Program, column: number): boolean {
  return lower[column] < upper[column] && reals?.isReal[column] !== 1;
}
