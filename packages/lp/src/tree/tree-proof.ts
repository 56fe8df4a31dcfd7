import type { Derivation, Inequality } from "@cutplane/core";
import { Certificate, type Duals } from "../certificate.ts";
import { define } from "../definition.ts";
import type { ScaledGoal } from "../goal.ts";
import { type Ledger, Row } from "../ledger.ts";
import type { Workspace } from "../workspace.ts";
import type { Node } from "./node.ts";

/**
 * What a proof needs of a tree. It follows the search, and neither steers it nor counts as work.
 *
 * Each closed node gets "not all of its decisions", which unit propagation shows from the certificates and from the
 * same statement about its children. A node that raises its bound keeps the duals. With any goal below that bound they
 * add up to a violated constraint, which is derived only once it is needed.
 */
export class TreeProof {
  private readonly ledger: Ledger;
  private readonly goal: ScaledGoal;
  /** The search's own, and one for sums on the side. */
  private readonly certificate: Certificate;
  private readonly spare: Certificate;
  private readonly scratch: Inequality;

  constructor({ ledger, goal, certificate }: Workspace) {
    this.ledger = ledger;
    this.goal = goal;
    this.certificate = certificate;
    this.spare = new Certificate(ledger, goal);
    this.scratch = ledger.engine.newInequality();
  }

  /** The certificate closes the node, or fixes literals there. */
  cite(node: Node): void {
    this.note(node, this.ledger.state(this.certificate.sum));
  }

  /** The certificate has raised the node's bound. */
  keepDuals(node: Node): void {
    node.duals = this.certificate.duals();
  }

  /** The goal has fallen below the node's bound. */
  prune(node: Node): void {
    const { ledger, goal } = this;
    const top = node.firstAbove(goal.limit);
    if (top.duals === null) return;
    const id = ledger.state(this.spare.recombine(top.duals, goal.bound as Row));
    this.note(top, ledger.stateNotAll(top.decisions()));
    ledger.forget(id);
    top.duals = null;
  }

  close(node: Node, parent: Node): void {
    this.note(parent, this.ledger.stateNotAll(node.decisions()));
    for (const id of node.evidence ?? []) this.ledger.forget(id);
  }

  /**
   * Derives that the cost is at least `cost`, which the bound of every open node reaches. The tree is closed as if the
   * goal were to cost less, with a name for that goal in each clause. The search cannot go on afterwards.
   */
  deriveBound(cost: number, open: Iterable<Node>, checkpoint?: () => void): Derivation {
    const { ledger } = this;
    const { unbounded } = this.goal;
    const cheaper = ledger.engine.newInequality().copyFrom(ledger.view(unbounded));
    cheaper.degree = unbounded.total - cost + 1;
    const { name, ifNamed, unlessNamed } = define(ledger, cheaper, this.scratch);
    const target = new Row(cheaper, ifNamed);
    const closedChildren = new Map<Node, number>();
    for (const top of new Set(Array.from(open, (node) => node.firstAbove(cost - 1)))) {
      checkpoint?.();
      if (top.duals !== null) this.exclude(top, top.duals, target, name);
      for (let node = top.parent; node !== null; node = node.parent) {
        const count = (closedChildren.get(node) ?? 0) + 1;
        closedChildren.set(node, count);
        if (count < node.openChildren) break;
        ledger.stateNotAll([name, ...node.decisions()]);
      }
    }
    const derivation = ledger.engine.newDerivation() as Derivation;
    derivation.restart(unlessNamed);
    derivation.addConstraint(ledger.stateNotAll([name]), cost);
    return derivation;
  }

  /** States that the name and the node's decisions are not all true. The target's id stands for "if named, the target". */
  private exclude(node: Node, duals: Duals, target: Row, name: number): void {
    const { ledger, scratch } = this;
    const excuse = BigInt(duals.scale) * BigInt(Math.max(1, target.degree));
    const id = ledger.state(withTerm(scratch.copyFrom(this.spare.recombine(duals, target)), name ^ 1, excuse));
    ledger.stateNotAll([name, ...node.decisions()]);
    ledger.forget(id);
  }

  private note(node: Node, id: number): void {
    node.evidence ??= [];
    node.evidence.push(id);
  }
}

/** Appends a term of any size. */
function withTerm(inequality: Inequality, literal: number, coefficient: bigint): Inequality {
  const coefficients = Array.from({ length: inequality.size }, (_, at) => inequality.bigCoefficient(at));
  const degree = inequality.bigDegree();
  inequality.push(literal);
  inequality.setNumbers([...coefficients, coefficient], degree);
  return inequality;
}
