import { ClauseExplainer } from "../constraints/clause-explainer.ts";
import { NONE } from "../literal.ts";
import type { Search } from "./search.ts";

/** After a search has ended `blocked`: assumptions that cannot all hold. Leaves the trail as it is. */
export function failedAssumptions({ engine, blockedAssumption }: Search): number[] {
  const { trail } = engine;
  const explainer = new ClauseExplainer(engine.store, trail);
  const involved = new Uint8Array(engine.variableCount);
  const failed = [blockedAssumption];
  involved[blockedAssumption >> 1] = 1;
  for (let at = trail.position[blockedAssumption >> 1]; at >= trail.rootSize; at--) {
    const literal = trail.literals[at];
    if (involved[literal >> 1] === 0) continue;
    const reason = engine.reasonOf(literal >> 1);
    if (reason === NONE) {
      failed.push(literal);
      continue;
    }
    explainer.explain(reason, literal, involved);
    for (let cause = 0; cause < explainer.size; cause++) involved[explainer.literals[cause] >> 1] = 1;
  }
  return failed;
}
