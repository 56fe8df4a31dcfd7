import { type Engine, FALSE, type Inequality, NONE, UNASSIGNED } from "@cutplane/core";
import { Accumulator, type Arithmetic } from "@cutplane/cutting-planes";
import { GalenaLinearLearner } from "./linear.ts";

/** Galena's CARD scheme (Chai and Kuehlmann 2003, section 3.2.3): the LPB scheme's result, reduced by Algorithm 4. */
export class GalenaCardinalityLearner extends GalenaLinearLearner {
  private readonly reduced: Accumulator;
  private readonly reducedLessons: readonly Inequality[];

  constructor(engine: Engine, arithmetic?: Arithmetic) {
    super(engine, arithmetic);
    this.reduced = new Accumulator(engine, arithmetic);
    this.reducedLessons = [this.reduced];
  }

  override analyze(ref: number): readonly Inequality[] {
    const { engine, conflict, reduced } = this;
    super.analyze(ref);
    if (engine.trail.decisionLevel === 0) {
      reduced.copyFrom(conflict).reduceToClause();
    } else if (this.reduce(false)) {
      engine.observer?.rule?.("reduce to a cardinality", reduced, NONE);
    } else if (this.reduce(true)) {
      engine.observer?.rule?.("reduce the false literals to a cardinality", reduced, NONE);
    } else {
      engine.statistics.count("fallbacks");
      this.reduceToAssertingClause();
      engine.observer?.rule?.("fall back to the asserting clause", reduced, NONE);
    }
    return this.reducedLessons;
  }

  /** Returns whether the cardinality is still violated, and still asserts. */
  private reduce(falseLiteralsOnly: boolean): boolean {
    const reduced = this.reduced.copyFrom(this.conflict);
    if (falseLiteralsOnly) reduced.weakenNonFalse();
    reduced.reduceToCardinality();
    return reduced.slack < 0 && reduced.isAsserting();
  }

  /** One asserted literal, and as few false ones of lower levels as force it. */
  private reduceToAssertingClause(): void {
    const { trail } = this.engine;
    const reduced = this.reduced.copyFrom(this.conflict);
    reduced.sort();
    const asserted = this.assertedLiteral();
    trail.popToLevel(trail.decisionLevel - 1);
    reduced.measure();
    const { literals, coefficients } = reduced;
    const forcedBelow = reduced.coefficientOf(asserted);
    for (let at = reduced.size - 1; at >= 0 && reduced.slack + coefficients[at] < forcedBelow; at--) {
      if (trail.value[literals[at]] === FALSE) reduced.weakenTerm(at);
    }
    reduced.reduceToClause(asserted);
  }

  /** The largest literal that the lower levels force; one that is false now if there is any, to keep the conflict. */
  private assertedLiteral(): number {
    const { value, level, decisionLevel } = this.engine.trail;
    const { literals, coefficients, size, earlierSlack } = this.reduced;
    let asserted = NONE;
    for (let at = 0; at < size && coefficients[at] > earlierSlack; at++) {
      const literal = literals[at];
      if (value[literal] !== UNASSIGNED && level[literal >> 1] < decisionLevel) continue;
      if (value[literal] === FALSE) return literal;
      if (asserted === NONE) asserted = literal;
    }
    return asserted;
  }
}
