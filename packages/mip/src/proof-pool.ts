import { Certificate } from "./certificates.ts";
import type { CostLimit } from "./cost-limit.ts";
import type { Domain } from "./domain/domain.ts";
import { sideOf } from "./domain/inequality.ts";

/** Certificates of closed nodes that propagate. Beyond this many, the half that has helped least recently goes. */
const MOST_PROOFS = 100;
/** One is kept if it has at most this many terms, and this part of the columns more. */
const LONGEST = 15;
const LONGEST_SHARE = 0.15;
const MOST_ROOT_PROOFS = 8;

/** The inequalities that follow the limit: the objective, the root's reduced costs, and dual proofs from the tree. */
export class ProofPool {
  /** The objective, unless its doubles are only near the costs. */
  private readonly lasting: Certificate[] = [];
  private readonly rootProofs: Certificate[] = [];
  private readonly proofs: Certificate[] = [];
  private readonly domain: Domain;
  private readonly goal: CostLimit;

  constructor(domain: Domain, goal: CostLimit) {
    const { views, weights } = sideOf(goal.row, 1);
    const objective = new Certificate(views, weights, 0, 1);
    objective.isWhole = goal.granularity > 0;
    this.domain = domain;
    this.goal = goal;
    if (!goal.isRowExact) return;
    this.lasting.push(objective);
    domain.add(objective);
  }

  keep(proof: Certificate, now: number): void {
    const { domain, proofs } = this;
    if (proof.views.length > LONGEST + LONGEST_SHARE * domain.lower.length) return;
    if (proofs.length >= MOST_PROOFS) domain.remove(proofs.sort((a, b) => b.usedAt - a.usedAt).splice(MOST_PROOFS / 2));
    proof.usedAt = now;
    proofs.push(proof);
    domain.add(proof);
  }

  keepForRoot(proof: Certificate): void {
    if (this.rootProofs.push(proof) > MOST_ROOT_PROOFS) this.rootProofs.splice(1, 1);
  }

  followLimit(): void {
    for (const proof of this.all) proof.limitTo(this.goal.limit);
  }

  /** At the root, after the limit has fallen. */
  tightenRoot(): void {
    for (const proof of this.all) this.domain.tighten(proof);
  }

  private get all(): Certificate[] {
    return [...this.lasting, ...this.rootProofs, ...this.proofs];
  }
}
