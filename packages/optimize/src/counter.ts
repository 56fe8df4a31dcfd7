import { type Engine, type Inequality, literalOf } from "@cutplane/core";

/**
 * Counts the true literals of a core "at least k of them" in unary, with variables made on demand: the j-th is true
 * exactly when at least j literals are, for j in (k, reached]. Their definitions give
 *
 *   Σ literals ≥ k + Σ counter variables,
 *
 * which moves cost from the literals to the lower bound and the counter variables. That constraint has the id `sumId`.
 */
export class Counter {
  /** What each counter variable costs. */
  readonly weight: bigint;
  /** The latest counter variable, as a literal. */
  last = 0;
  sumId: number;
  private readonly engine: Engine;
  private readonly literals: Int32Array;
  private readonly variables: number[] = [];
  private readonly scratch: Inequality;
  private reached: number;
  private storedSumId: number;

  /** `core` is a cardinality with its derivation, and no fixed literal. */
  constructor(engine: Engine, core: Inequality, weight: bigint, scratch: Inequality) {
    this.engine = engine;
    this.weight = weight;
    this.scratch = scratch;
    this.literals = core.literals.slice(0, core.size);
    this.reached = core.degree;
    this.sumId = engine.state(core);
    this.storedSumId = engine.add(core.citing(this.sumId));
  }

  get canExtend(): boolean {
    return this.reached < this.literals.length;
  }

  /** Makes the next counter variable. */
  extend(): void {
    const { engine, literals, scratch } = this;
    const count = ++this.reached;
    const variable = literalOf(engine.addVariables(1));
    const atLeastId = engine.state(this.definition(variable ^ 1, count, false));
    const fewerId = engine.state(this.definition(variable, literals.length - count + 1, true));
    engine.add(scratch.citing(fewerId));
    this.variables.push(variable);
    this.last = variable;

    // (count − 1) times the old sum, plus the definition, has the degree (count − 1)² + count; divided, that is count.
    scratch.reset("derivation", count);
    for (const literal of literals) scratch.push(literal);
    for (const counted of this.variables) scratch.push(counted ^ 1);
    scratch.derivation?.restart(atLeastId);
    scratch.derivation?.addConstraint(this.sumId, count - 1);
    scratch.derivation?.divide(count);
    const oldSumId = this.sumId;
    this.sumId = engine.state(scratch);
    engine.remove(this.storedSumId);
    engine.forget(oldSumId);
    this.storedSumId = engine.add(scratch.citing(this.sumId));
  }

  /** `excuse`, or at least `count` of the literals, or of their opposites. */
  private definition(excuse: number, count: number, opposite: boolean): Inequality {
    const out = this.scratch.reset("redundancy", count);
    out.witness = [excuse];
    out.push(excuse, count);
    for (const literal of this.literals) out.push(opposite ? literal ^ 1 : literal);
    return out;
  }
}
