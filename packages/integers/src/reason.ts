import { type Engine, type Inequality, NARROW_LIMIT, NONE, TRUE, withRoom } from "@cutplane/core";
import type { Atoms } from "./atoms.ts";
import type { Bounds } from "./bounds.ts";
import type { Reason } from "./contracts.ts";
import { Certifier } from "./proof/certifier.ts";

/** Builds one reason or conflict at a time: a clause of the implied literal and the negated premises. */
export class ReasonBuilder implements Reason {
  readonly inequality: Inequality;
  /** There only under a 3.0 proof. */
  readonly proof: Certifier | undefined;
  /** Only this many assignments count. */
  private horizon = 0;
  /** By variable: the last reason that named it. */
  private stamps: Float64Array = new Float64Array(0);
  private stamp = 0;
  private readonly engine: Engine;
  private readonly bounds: Bounds;
  private readonly atoms: Atoms;

  constructor(engine: Engine, bounds: Bounds, atoms: Atoms) {
    this.engine = engine;
    this.bounds = bounds;
    this.atoms = atoms;
    this.inequality = engine.newInequality();
    const steps = engine.observer?.steps;
    this.proof = steps && new Certifier(engine, steps, atoms);
  }

  grow(capacity: number): void {
    this.stamps = withRoom(this.stamps, capacity);
  }

  /** `implied` is NONE for a conflict. */
  start(implied: number, horizon: number): this {
    this.horizon = horizon;
    this.stamp++;
    this.inequality.reset("propagation", 1);
    if (implied !== NONE) this.add(implied);
    return this;
  }

  /** Call it once, when all premises are in. */
  finish(): Inequality {
    this.proof?.certify(this.inequality);
    return this.inequality;
  }

  lower(view: number): number {
    return this.bounds.lowerBefore(view, this.horizon);
  }

  upper(view: number): number {
    return 0 - this.lower(view ^ 1);
  }

  isTrue(literal: number): boolean {
    const { trail } = this.engine;
    return trail.value[literal] === TRUE && trail.position[literal >> 1] < this.horizon;
  }

  /** Takes the weakest literal that says enough: the first entry to reach the bound, or a rung below that. */
  atLeast(view: number, bound: number): number {
    const { latest, previous, previousBound, lower, literal } = this.bounds;
    let reached = lower[view];
    let entry = latest[view];
    for (; entry !== NONE && previousBound[entry] >= bound; entry = previous[entry]) reached = previousBound[entry];
    if (reached < bound) throw new Error(`a reason gave view ${view} ≥ ${bound} as a premise, but it did not hold`);
    if (entry === NONE) return reached;
    if (reached > bound) {
      const ladder = this.atoms.ladders[view];
      const at = ladder.firstFrom(bound);
      if (at < ladder.size && ladder.bounds[at] < reached && this.isTrue(ladder.literals[at])) {
        this.add(ladder.literals[at] ^ 1);
        return ladder.bounds[at];
      }
    }
    this.literal(literal[entry]);
    return reached;
  }

  atMost(view: number, bound: number): number {
    return 0 - this.atLeast(view ^ 1, 0 - bound);
  }

  literal(literal: number): void {
    if (!this.isTrue(literal)) throw new Error(`a reason gave literal ${literal} as a premise, but it was not true`);
    this.add(literal ^ 1);
  }

  /**
   * Ends the reason with "or Σ coefficients·literals ≥ degree". The literals that were not false fall short of that,
   * without the implied one, whose index is `own` or NONE. Terms keep their coefficients if they fit and do not repeat.
   */
  orSum(literals: readonly number[], coefficients: readonly number[], degree: number, own: number): void {
    const { inequality, stamps, stamp } = this;
    let fits = degree * (inequality.size + literals.length + 1) < NARROW_LIMIT;
    for (let at = 0; at < literals.length && fits; at++) fits = at === own || stamps[literals[at] >> 1] !== stamp;
    if (!fits) {
      for (const literal of literals) if (this.isTrue(literal ^ 1)) this.add(literal);
      return;
    }
    inequality.degree = degree;
    inequality.coefficients.fill(degree, 0, inequality.size);
    for (let at = 0; at < literals.length; at++) {
      const coefficient = Math.min(coefficients[at], degree);
      if (at === own) inequality.coefficients[0] = coefficient;
      else inequality.push(literals[at], coefficient);
    }
  }

  private add(literal: number): void {
    if (this.stamps[literal >> 1] === this.stamp) return;
    this.stamps[literal >> 1] = this.stamp;
    this.inequality.push(literal);
  }
}
