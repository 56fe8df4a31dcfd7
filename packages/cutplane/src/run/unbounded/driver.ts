// Finds a best solution where integers lack bounds. The engine only ever sees boxes.
//
// A box that was guessed gives solutions and nothing else. Only a box that provably holds a best solution gives a
// bound or a verdict: the region once it has every bound, or the region within the size bound once no ray exists.

import type { Problem } from "@cutplane/problem";
import type { Budget, Task } from "../../tasks/budget.ts";
import { inTurns, waitFor, within } from "../../tasks/turns.ts";
import { type Answer, type BestRequest, type Checked, wholeValuesOf } from "../answer.ts";
import type { BoundedSolver, Crew } from "../crew.ts";
import { Findings } from "./findings.ts";
import { findLattices, type Lattice } from "./lattice.ts";
import { type Bound, clamp, min } from "./numbers.ts";
import { Region } from "./region.ts";
import { Relaxation } from "./relaxation.ts";
import { confineShifts } from "./shifts.ts";
import { sizeBound } from "./size-bound.ts";
import { addCoordinates, askForRay, boxed } from "./subproblems.ts";
import { systemOf } from "./system.ts";

/** Tuned: the bits of the first radius, and their growth from box to box. */
const FIRST_BITS = 5;
const BITS_GROWTH = 1.6;
/** The encoding of a box grows with its terms times the square of its bits. A word's worth is always allowed. */
const LARGEST_ENCODING = 2 ** 26;
const WORD_BITS = 64;
/** Within this size a box is no harder than an ordinary problem, so the search for tighter bounds ends. */
const MODEST_SIZE = 1n << 31n;
/** Slices for the first box, and more for each term. They double with each box that does not end in time. */
const FIRST_SLICES = 40;
const SLICES_PER_TERM = 0.005;
/** Slices for which a first solution is improved before it is used to derive bounds. */
const POLISHING_SLICES = 20;
/** Slices in which the lattices must be found, and for which the first box waits for the relaxation's point. */
const LATTICE_SLICES = 200;
const HEAD_START = 10;
/** Turns for which the costly arguments wait for the cheap ones. */
const PATIENCE = 300;
/** A box with this many slices is worth the start of threads. */
const SLICES_FOR_THREADS = 1000;

export class Driver {
  readonly findings: Findings;
  private readonly problem: Problem;
  private readonly crew: Crew;
  private readonly budget: Budget;
  private readonly request: BestRequest;
  private readonly lattices: Lattice[] = [];
  private readonly largestRadius: bigint;
  private region: Region | undefined;
  /** From the relaxation: where its cost is least, or else a direction in which that falls without end. */
  private point: bigint[] | undefined;
  private ray: bigint[] | undefined;
  private isRelaxing = true;
  private isGuessing = true;
  private boxCount = 0;

  constructor(problem: Problem, crew: Crew, budget: Budget, request: BestRequest = {}) {
    this.problem = problem;
    this.crew = crew;
    this.budget = budget;
    this.request = request;
    this.findings = new Findings(problem);
    const bits = Math.sqrt(LARGEST_ENCODING / (1 + problem.store.terms.length + problem.variableCount));
    this.largestRadius = 1n << BigInt(Math.max(WORD_BITS, Math.floor(bits)));
  }

  *run(): Task<Answer> {
    const { budget, crew, findings } = this;
    // What the findings hold by now has been reported.
    findings.onBetter = this.request.onBetter;
    // A solver charges the budget only when it ends, and several work at once.
    const conflicts = (): number => crew.statistics()?.conflicts ?? 0;
    const lastConflict = budget.conflictsLeft + conflicts();
    const isEnough = (): boolean => {
      findings.isExhausted ||= this.region?.isEmpty ?? false;
      this.request.onSlice?.();
      return findings.isClosed || budget.isOver || (lastConflict < Infinity && conflicts() >= lastConflict);
    };
    yield* inTurns([this.decide()], isEnough);
    isEnough();
    return findings.answer();
  }

  private *decide(): Task<void> {
    const { problem } = this;
    const region = new Region(yield* systemOf(problem));
    this.region = region;
    const keepRay = (ray: bigint[]): void => {
      this.findings.commonRay = ray;
    };
    yield* within(LATTICE_SLICES, confineShifts(region, keepRay));
    // With such a ray the region says nothing about costs, so a known solution must not become its limit.
    this.tryRay();
    if (this.findings.isClosed) return;
    yield* this.tighten(region);
    yield* within(
      LATTICE_SLICES,
      findLattices(region, problem.variableCount, (lattice) => this.lattices.push(lattice)),
    );
    yield* this.confineIfModest(region);
    const isBounded = (): boolean => this.region?.isBounded ?? false;
    yield* inTurns([this.relax(region), this.guess(region), this.prove(region)], isBounded);
    if (!isBounded()) return;
    yield* this.tighten(this.region);
    yield* this.settle(this.box(this.region, 0n, []), true);
  }

  /** It ends with a pause, at which the run stops if the region is empty. */
  private *tighten(region: Region): Task<void> {
    region.limit = this.findings.cost;
    yield* region.tighten();
    if (!region.isEmpty) this.findings.raiseLower(region.leastCost());
    yield;
  }

  /** A bound on the cost rules out rays. The size is then often modest, as with differences, and no box is guessed. */
  private *confineIfModest(region: Region): Task<void> {
    if (region.isBounded || this.findings.lower === null) return;
    // A search starts from the ends of a range, so a free column would get a needlessly large value.
    if (region.lower.some((least, column) => least === null && region.upper[column] === null)) return;
    const size = yield* sizeBound(region, MODEST_SIZE);
    if (size !== null && size <= MODEST_SIZE) region.confine(size);
  }

  /** Bounds from the relaxation. Which columns it bounds depends on whether there is a limit, but not on its value. */
  private *relax(region: Region): Task<void> {
    const relaxation = new Relaxation(region);
    const cheapest = yield* relaxation.cheapest();
    if (cheapest === null) return;
    if ("ray" in cheapest) {
      this.ray = cheapest.ray;
      this.tryRay();
    } else {
      this.point = cheapest.point;
      this.findings.raiseLower(cheapest.cost);
    }
    if (region.limit === null) yield* relaxation.bound();
    this.isRelaxing = false;
    yield* waitFor(() => region.limit !== null || !this.isGuessing);
    this.isRelaxing = true;
    yield* relaxation.bound();
    this.isRelaxing = false;
  }

  /** Solutions from growing boxes. */
  private *guess(region: Region): Task<void> {
    const { findings } = this;
    yield* waitFor(() => (this.point ?? this.ray) !== undefined, HEAD_START);
    yield* this.eachRadius(this.largestRadius, (radius, slices) => this.guessWithin(region, radius, slices));
    findings.raiseLower(region.leastCost());
    this.isGuessing = false;
  }

  private *guessWithin(region: Region, radius: bigint, slices: number): Task<boolean> {
    const { findings } = this;
    const { best, cost: before } = findings;
    const points = [best && wholeValuesOf(best), this.point].flatMap((point) =>
      point ? [Array.from<number | bigint>(point)] : [],
    );
    const box = this.box(region, radius, points);
    let [left, polishing, hasEnded] = [slices, POLISHING_SLICES, false];
    const search = this.crew.employ(box, slices >= SLICES_FOR_THREADS, (solver) =>
      this.search(solver, box, false, () => {
        hasEnded = true;
      }),
    );
    yield* inTurns([search], () => left-- <= 0 || (before === null && findings.cost !== null && polishing-- <= 0));
    if (findings.cost !== before) yield* this.tighten(region);
    this.boxCount++;
    return hasEnded;
  }

  /** The arguments that always end, given the time: a ray, or else a search within the size bound. */
  private *prove(shared: Region): Task<void> {
    const { findings } = this;
    const hasTried = (): boolean => shared.limit !== null || this.boxCount >= 3;
    yield* waitFor(() => !this.isRelaxing && hasTried(), PATIENCE);
    yield* waitFor(() => shared.limit === null || !this.isRelaxing, PATIENCE);
    // The size holds for the bounds that it came from, and the shared ones may move.
    const region = new Region(shared.system, shared);
    const size = yield* sizeBound(region, this.largestRadius);
    // Where all rows are firm, the relaxation's ray serves any solution, so it only remains to find one.
    const isLinear = region.system.rows.every((row) => row.isFirm);
    const needsSolution = findings.commonRay !== undefined || (this.ray !== undefined && isLinear);
    if (findings.lower === null && !needsSolution) yield* this.seekRay(region, size);
    if (size === null) return;
    if (size > MODEST_SIZE || needsSolution) yield* this.settle(this.box(region, size, []), !needsSolution);
    else {
      region.confine(size);
      this.region = region;
    }
  }

  /** Returns once no ray can exist or, without a size, once there is no box left to try. A ray ends the run. */
  private *seekRay(region: Region, size: Bound): Task<void> {
    const search = this.eachRadius(size ?? this.largestRadius, (radius, slices) =>
      this.seekRayWithin(region, radius, slices),
    );
    yield* inTurns([search], () => this.findings.lower !== null);
  }

  private *seekRayWithin(region: Region, radius: bigint, slices: number): Task<boolean> {
    const { problem, findings, budget } = this;
    const box = this.box(region, radius, []);
    const steps = yield* askForRay(box, region, radius);
    let hasNone = false;
    const take = (found: Checked | null): void => {
      if (found === null) return;
      const assignment = wholeValuesOf(found);
      const ray = Array.from({ length: problem.variableCount }, (_, at) => assignment[steps.get(at) ?? -1] ?? 0);
      if (!findings.offerRay(assignment, ray)) throw new Error("the solver's ray is wrong");
    };
    function* ask(solver: BoundedSolver): Task<void> {
      const { status } = yield* solver.best(budget, { onSlice: () => take(solver.standing().best()) });
      hasNone = status === "unsatisfiable";
    }
    yield* within(slices, this.crew.employ(box, false, ask));
    return hasNone;
  }

  /** Tries growing radii, over and over with more time, until an attempt with the largest comes to its end. */
  private *eachRadius(largest: bigint, attempt: (radius: bigint, slices: number) => Task<boolean>): Task<void> {
    let slices = FIRST_SLICES + SLICES_PER_TERM * this.problem.store.terms.length;
    for (let first = FIRST_BITS, reach = 2; ; reach++) {
      // A pass stops after a few boxes that were too hard, so that the small ones get their share of the longer times.
      for (let bits = first, failures = 0; failures < reach; bits = Math.ceil(BITS_GROWTH * bits)) {
        const radius = min(1n << BigInt(bits), largest);
        const hasEnded = yield* attempt(radius, slices);
        if (hasEnded && radius === largest) return;
        if (hasEnded) first = Math.ceil(BITS_GROWTH * bits);
        else failures++;
        if (radius === largest) break;
      }
      slices *= 2;
    }
  }

  /** Searches a box that holds a solution if there is any and, with `holdsBest`, a best one. */
  private settle(box: Problem, holdsBest: boolean): Task<void> {
    const onEnd = ({ best }: Answer): void => {
      if (holdsBest || best === null) this.findings.isExhausted = true;
    };
    return this.crew.employ(box, this.region?.isBounded ?? false, (solver) =>
      this.search(solver, box, holdsBest, onEnd),
    );
  }

  /** Calls `onEnd` if the box is solved. */
  private *search(
    solver: BoundedSolver,
    box: Problem,
    holdsBest: boolean,
    onEnd: (answer: Answer) => void,
  ): Task<void> {
    const { findings } = this;
    const onSlice = (): void => {
      const standing = solver.standing();
      const before = findings.cost;
      findings.offer(standing);
      if (holdsBest && standing.bound !== null) findings.raiseLower(findings.costOf(standing.bound));
      if (findings.cost !== before) this.tryRay();
    };
    const answer = yield* solver.best(this.budget, { start: this.startIn(box), onSlice });
    onSlice();
    if (answer.status === "optimal" || answer.status === "unsatisfiable") onEnd(answer);
  }

  private tryRay(): void {
    const { findings } = this;
    const ray = findings.commonRay ?? this.ray;
    if (ray !== undefined && findings.best !== null) findings.offerRay(wholeValuesOf(findings.best), ray);
  }

  private box(region: Region, radius: bigint, points: readonly (readonly (number | bigint)[])[]): Problem {
    const box = boxed(this.problem, region, radius, points);
    for (const lattice of this.lattices) addCoordinates(box, lattice);
    return box;
  }

  /** The best solution, or else the caller's values, moved into the box. */
  private startIn(box: Problem): BestRequest["start"] {
    const { best } = this.findings;
    const values = best ? Array.from(wholeValuesOf(best)).entries() : this.request.start;
    const inside = ([variable, value]: [number, number | bigint]): [number, bigint] => {
      const { lower, upper } = box.store.variables.bounds(variable);
      return [variable, clamp(BigInt(value), BigInt(lower), BigInt(upper))];
    };
    return values && new Map(Array.from(values, inside));
  }
}
