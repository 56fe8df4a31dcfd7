import type { Engine, Inequality, Learner } from "@cutplane/core";
import { Resolvent } from "@cutplane/cutting-planes";

/**
 * Galena's CNF scheme (Chai and Kuehlmann 2003, section 3.2.1): every constraint is reduced to a clause, preferring
 * literals that are already in the conflict. The result is not minimised.
 */
export class GalenaClauseLearner implements Learner {
  private readonly resolvent: Resolvent;
  private readonly lessons: readonly Inequality[];

  constructor(engine: Engine) {
    this.resolvent = new Resolvent(engine);
    this.lessons = [this.resolvent.clause];
  }

  analyze(conflict: number): readonly Inequality[] {
    this.resolvent.derive(conflict);
    this.resolvent.unmark();
    return this.lessons;
  }
}
