import { CLAUSE, FALSE, GARBAGE, LEARNED, NONE, TRUE, withRoom } from "@cutplane/core";
import type { Formula, Steps } from "@cutplane/passes";

/** Clean-up soon deletes clauses that span more levels, so shortening them would not last. */
const WORST_QUALITY = 6;
/** Clauses of up to this quality go first. */
const FIRST_TIER = 3;
/** Estimated work for a clause beyond its propagation, to remember one as tried, and to sort a literal. */
const CLAUSE_TICKS = 50;
const TRIED_TICKS = 4;
const SORTING_TICKS = 10;
/** More than a round gets through. The latest are taken. */
const MOST_CANDIDATES = 2000;

interface Candidate {
  readonly id: number;
  /** Lower is better. */
  readonly tier: number;
  /** Those that most candidates have come first, since they are the likeliest to make the others needless. */
  readonly literals: number[];
}

/**
 * Shortens learned clauses (Luo, Li, Xiao, Manyà, Lü 2017). It makes their literals false one by one, and keeps only
 * those that lead to a conflict, or to another of them being true.
 */
export class Vivifier {
  private readonly formula: Formula;
  /** The ids of the stored clauses that have had their turn. */
  private tried: Set<number> = new Set();
  /** By variable. */
  private isNeeded: Uint8Array = new Uint8Array(0);

  constructor(formula: Formula) {
    this.formula = formula;
  }

  /** Works for about `work` units, on the best clauses first. */
  *vivify(work: number): Steps {
    const { formula } = this;
    const { engine } = formula;
    const isSpent = formula.budget(work);
    for (const candidate of this.candidates()) {
      if (isSpent()) break;
      this.tried.add(candidate.id);
      if (engine.trail.decisionLevel > 0 || engine.propagateAtRoot()) this.shorten(candidate);
      if (!formula.spend(CLAUSE_TICKS)) continue;
      engine.backjump(0);
      yield;
    }
    engine.backjump(0);
  }

  /** Within a tier, clauses that start with the same literals are neighbours, and so share their decisions. */
  private candidates(): Candidate[] {
    const { store, variableCount } = this.formula.engine;
    const counts = new Int32Array(2 * variableCount);
    const candidates: Candidate[] = [];
    const tried = new Set<number>();
    let terms = 0;
    for (let at = store.count - 1, unseen = store.learnedCount; at >= 0 && unseen > 0; at--) {
      const ref = store.refs[at];
      if (!store.has(ref, LEARNED) || store.has(ref, GARBAGE)) continue;
      unseen--;
      if (store.quality(ref) > WORST_QUALITY) continue;
      if (this.tried.has(store.id(ref))) tried.add(store.id(ref));
      else if (store.kind(ref) === CLAUSE && store.size(ref) > 2 && candidates.length < MOST_CANDIDATES) {
        const literals: number[] = [];
        for (let term = 0; term < store.size(ref); term++) literals.push(store.literal(ref, term));
        for (const literal of literals) counts[literal]++;
        terms += literals.length;
        candidates.push({ id: store.id(ref), tier: store.quality(ref) <= FIRST_TIER ? 0 : 1, literals });
      }
    }
    this.tried = tried;
    this.formula.spend(store.count + TRIED_TICKS * tried.size + SORTING_TICKS * terms);
    const byCount = (a: number, b: number): number => counts[b] - counts[a] || a - b;
    for (const { literals } of candidates) literals.sort(byCount);
    return candidates.sort(
      ({ tier, literals: a }, { tier: other, literals: b }) =>
        tier - other || byCount(a[0], b[0]) || byCount(a[1], b[1]) || byCount(a[2], b[2]),
    );
  }

  private shorten({ id, literals }: Candidate): void {
    const { formula } = this;
    const { engine, scratch } = formula;
    const { store } = engine;
    const ref = formula.findRemovable(id);
    if (ref === NONE) return;
    const quality = store.quality(ref);
    const activity = store.activity(ref);
    const kept = this.refute(literals);
    if (engine.inconsistent || kept === null || kept.length >= literals.length) return;
    engine.backjump(0);
    const shorterId = engine.add(scratch.setClause("propagation", kept), true);
    engine.remove(id);
    formula.count("vivifiedClauses");
    const shorter = store.find(shorterId);
    if (shorter === NONE) return;
    this.tried.add(shorterId);
    store.setQuality(shorter, Math.min(quality, kept.length - 1));
    store.setActivity(shorter, activity);
  }

  /** Some of the literals, which cannot all be false. Null if one is true at the root. It leaves no conflict on the trail. */
  private refute(literals: readonly number[]): number[] | null {
    const { engine } = this.formula;
    const { trail } = engine;
    engine.backjump(this.sharedLevels(literals));
    for (const literal of literals) {
      if (trail.value[literal] === FALSE) continue;
      if (trail.value[literal] === TRUE) {
        if (trail.isFixed(literal)) return null;
        return [literal, ...this.decisionsBehind(engine.reasonOf(literal >> 1), trail.position[literal >> 1])];
      }
      engine.decide(literal ^ 1);
      const conflict = engine.propagate();
      if (conflict === NONE) continue;
      const decisions = this.decisionsBehind(conflict, trail.size);
      engine.backjump(0);
      return decisions;
    }
    return null;
  }

  /** The levels whose decisions `refute` would take again. */
  private sharedLevels(literals: readonly number[]): number {
    const { trail } = this.formula.engine;
    let level = 0;
    for (const literal of literals) {
      if (level < trail.decisionLevel && trail.literals[trail.levelStart[level + 1]] === (literal ^ 1)) level++;
      else if (trail.value[literal] !== FALSE || trail.level[literal >> 1] > level) break;
    }
    return level;
  }

  /** The opposites of the decisions that made literals of a constraint false before `end`. */
  private decisionsBehind(ref: number, end: number): number[] {
    const { engine } = this.formula;
    const { trail } = engine;
    const decisions: number[] = [];
    this.isNeeded = withRoom(this.isNeeded, engine.variableCount);
    this.needFalseLiterals(ref, end);
    for (let at = end - 1; at >= trail.rootSize; at--) {
      const variable = trail.literals[at] >> 1;
      if (!this.isNeeded[variable]) continue;
      this.isNeeded[variable] = 0;
      const reason = engine.reasonOf(variable);
      if (reason === NONE) decisions.push(trail.literals[at] ^ 1);
      else this.needFalseLiterals(reason, at);
    }
    return decisions;
  }

  private needFalseLiterals(ref: number, end: number): void {
    const { store, trail, statistics } = this.formula.engine;
    for (let at = 0; at < store.size(ref); at++) {
      const literal = store.literal(ref, at);
      if (trail.isFalseBefore(literal, end) && !trail.isFixed(literal)) this.isNeeded[literal >> 1] = 1;
    }
    statistics.ticks += store.size(ref);
  }
}
