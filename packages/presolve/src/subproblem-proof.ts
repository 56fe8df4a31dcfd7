import { type Engine, type Inequality, literalOf, NONE, type Observer, Step } from "@cutplane/core";
import { type Claim, Derivation, type Handle, type ProofSteps } from "@cutplane/core/internal";
import { Causes } from "./causes.ts";

/** Σ costs·literals ≤ most, over the main engine's literals. */
export interface CostLimit {
  readonly literals: readonly number[];
  readonly costs: readonly bigint[];
  readonly most: bigint;
}

/**
 * Observes an engine that refutes a limit on some costs, and writes its steps into the main proof. A variable of the
 * proof, the guard, says that the limit holds, and every constraint gets the guard's opposite as one more term. That term
 * passes through each rule of cutting planes without changing the others, so derivations need only be renamed.
 */
export class SubproblemProof implements Observer {
  readonly needsDerivations = true;
  /** The limit under the guard, as Σ costs·¬literals ≥ Σ costs − most. */
  readonly limit: Handle;
  /** What justifies each row that the engine is given, in order. They stay the caller's. */
  readonly premises: Handle[] = [];
  private readonly main: ProofSteps;
  /** The guard's opposite. */
  private readonly excuse: number;
  private readonly excess: Required<Claim>;
  private readonly converse: Handle;
  /** By the engine's variable: the proof's. */
  private readonly variables: number[];
  private readonly byId: Map<number, Handle> = new Map();
  private readonly byUnit: Map<number, Handle> = new Map();
  private readonly renamed: Derivation = new Derivation();
  private engine: Engine | undefined;
  private causes: Causes | undefined;
  /** The conflict that has not been learned from yet, and the trail's size then. */
  private conflictRef: number = NONE;
  private conflictSize = 0;
  private latestId: number = NONE;
  private premisesUsed = 0;
  private lower: Handle | undefined;

  /** `variables` are the main engine's, by the observed one's. Any that it adds are new to the proof. */
  constructor(main: ProofSteps, variables: Iterable<number>, { literals, costs, most }: CostLimit) {
    this.main = main;
    this.variables = [...variables];
    const guard = main.newVariable();
    this.excuse = literalOf(guard, true);
    const saved = costs.reduce((total, cost) => total + cost, -most);
    const limit = this.guarded({
      literals: literals.map((literal) => literal ^ 1),
      coefficients: costs,
      degree: saved,
    });
    this.limit = main.red(limit, new Map([[guard, false]]));
    this.excess = { literals, coefficients: costs, degree: most + 1n };
    this.converse = main.red(unless(this.excuse ^ 1, this.excess), new Map([[guard, true]]));
  }

  guarded(claim: Claim): Claim {
    return unless(this.excuse, claim);
  }

  start(engine: Engine): void {
    this.engine = engine;
    this.causes = new Causes(engine);
  }

  conflict(ref: number): void {
    this.conflictRef = ref;
    this.conflictSize = (this.engine as Engine).trail.size;
  }

  collected(): void {
    this.conflictRef = NONE;
  }

  stated(id: number, inequality: Inequality): void {
    this.writeUnits();
    this.byId.set(id, this.justify(inequality));
    this.latestId = id;
  }

  removed(id: number): void {
    this.writeUnits();
    const handle = this.byId.get(id);
    if (handle !== undefined) this.main.delete(handle);
    this.byId.delete(id);
  }

  lowerBound(_value: bigint, derivation: Derivation | null): void {
    if (derivation === null) return;
    this.writeUnits();
    if (this.lower !== undefined) this.main.delete(this.lower);
    this.lower = this.main.pol(this.rename(derivation));
  }

  /** Once the engine has a contradiction, or a lower bound above the limit: derives that the costs exceed the limit. */
  conclude(): Handle {
    const { main, renamed, lower, excess } = this;
    let clash: Handle | undefined;
    if (lower !== undefined && !this.engine?.inconsistent) {
      renamed.restart(lower);
      renamed.addConstraint(this.limit, 1);
      clash = main.pol(renamed, { literals: [this.excuse] });
    }
    const broken = main.rup({ literals: [this.excuse] });
    renamed.restart(this.converse);
    renamed.addConstraint(broken, excess.degree);
    const result = main.pol(excess.degree > 0 ? renamed : new Derivation(), excess);
    if (clash !== undefined) main.delete(clash);
    main.delete(broken);
    return result;
  }

  /** Deletes all that it has written, but the conclusion. */
  dispose(): void {
    const { byId, byUnit, limit, converse, lower } = this;
    for (const handle of [...byId.values(), ...byUnit.values(), limit, converse, lower])
      if (handle !== undefined) this.main.delete(handle);
  }

  private justify(inequality: Inequality): Handle {
    const { main } = this;
    const derivation = inequality.derivation as Derivation;
    switch (inequality.basis) {
      case "input":
        return main.share(this.premises[this.premisesUsed++]);
      case "improvement":
        return main.share(this.limit);
      case "propagation": {
        const guesses = this.guesses(
          this.conflictRef,
          this.conflictSize,
          inequality.literals.subarray(0, inequality.size),
        );
        this.conflictRef = NONE;
        return main.rupGuessing(this.guarded(this.claimOf(inequality)), guesses);
      }
      case "derivation":
        if (derivation.length === 1 && derivation.kind(0) === Step.constraint)
          return main.share(this.byId.get(derivation.operand(0)) as Handle);
        return main.pol(this.excused(derivation, inequality), this.guarded(this.claimOf(inequality)));
      case "redundancy": {
        // The definition of a variable of the engine's own holds whatever the guard is.
        const witness = inequality.witness.map((literal) => [this.outer(literal) >> 1, (literal & 1) === 0] as const);
        return main.red(this.claimOf(inequality), new Map(witness));
      }
      case "trust":
        throw new Error("a subproblem has taken a step that it cannot justify");
    }
  }

  /** Root literals have no event. Each follows by propagation for as long as its reason has not been deleted. */
  private writeUnits(): void {
    const { literals, reason, rootSize } = (this.engine as Engine).trail;
    const { main, byUnit, excuse } = this;
    while (byUnit.size < rootSize) {
      const start = byUnit.size;
      const ref = reason[literals[start] >> 1];
      const guesses = this.guesses(ref, start, []);
      // A unit that has just been stated has no reason.
      const latest = this.byId.get(this.latestId);
      if (guesses.length === 0 && latest !== undefined) guesses.push(latest);
      let end = start + 1;
      while (ref > NONE && end < rootSize && reason[literals[end] >> 1] === ref) end++;
      // All that one constraint forces is shown in one step, so that a long one is not read for each literal.
      const forced = Array.from(literals.subarray(start, end), (literal) => this.outer(literal));
      const claim = forced.length === 1 ? { literals: forced } : { literals: forced, degree: forced.length };
      const all = main.rupGuessing(this.guarded(claim), guesses);
      for (let at = start; at < end; at++)
        byUnit.set(
          literals[at],
          forced.length === 1 ? all : main.rup({ literals: [forced[at - start], excuse] }, [all]),
        );
      if (forced.length > 1) main.delete(all);
    }
  }

  /** The units and reasons that lead to a stored constraint, and then that one. */
  private guesses(ref: number, end: number, given: Iterable<number>): Handle[] {
    if (ref <= NONE) return [];
    const { store, trail } = this.engine as Engine;
    const handleAt = (at: number): Handle | undefined => (at > NONE ? this.byId.get(store.id(at)) : undefined);
    const guesses: Handle[] = [];
    for (const position of (this.causes as Causes).of(ref, end, given)) {
      const literal = trail.literals[position];
      const handle = position < trail.rootSize ? this.byUnit.get(literal) : handleAt(trail.reason[literal >> 1]);
      if (handle !== undefined) guesses.push(handle);
    }
    const last = handleAt(ref);
    if (last !== undefined) guesses.push(last);
    return guesses;
  }

  /** Renames, and makes the excuse suffice alone, as the writer is told: the rules may leave it any coefficient. */
  private excused(derivation: Derivation, result: Inequality): Derivation {
    const renamed = this.rename(derivation);
    const degree = result.bigDegree();
    renamed.weakenBy(this.excuse ^ 1, degree > 0n ? degree : 0);
    let isSaturated = true;
    for (let at = 0; at < result.size && isSaturated; at++) isSaturated = result.bigCoefficient(at) <= degree;
    // Otherwise its coefficient could double with each generation of lessons.
    if (isSaturated) renamed.saturate();
    return renamed;
  }

  private rename(derivation: Derivation): Derivation {
    this.renamed.copyRenamed(derivation, {
      constraint: (id) => this.byId.get(id) as Handle,
      unit: (literal) => this.byUnit.get(literal) as Handle,
      literal: (literal) => this.outer(literal),
    });
    return this.renamed;
  }

  private claimOf({ size, literals, coefficients, degree, wide }: Inequality): Claim {
    const renamed = literals.subarray(0, size).map((literal) => this.outer(literal));
    if (wide !== null)
      return { literals: renamed, coefficients: wide.coefficients.slice(0, size), degree: wide.degree };
    const own = coefficients.subarray(0, size);
    if (degree === 1 && own.every((coefficient) => coefficient === 1)) return { literals: renamed };
    return { literals: renamed, coefficients: own, degree };
  }

  private outer(literal: number): number {
    while (this.variables.length <= literal >> 1) this.variables.push(this.main.newVariable());
    return 2 * this.variables[literal >> 1] + (literal & 1);
  }
}

/** The claim, or else `excuse`. */
function unless(excuse: number, { literals, coefficients, degree }: Claim): Claim {
  const extended = [...Array.from(literals), excuse];
  if (coefficients === undefined && degree === undefined) return { literals: extended };
  const needed = BigInt(degree ?? 1);
  const numbers = extended.map((_, at) => (at < literals.length ? BigInt(coefficients?.[at] ?? 1) : needed));
  if (needed < 0n) numbers[literals.length] = 0n;
  return { literals: extended, coefficients: numbers, degree: needed };
}
