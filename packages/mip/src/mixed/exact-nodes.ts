import type { Fraction, MixedHost, MixedProgram } from "@cutplane/problem/internal";
import { ceilingOfFraction, compareFractions, floorOfFraction, nearestDouble } from "@cutplane/problem/internal";
import type { Cleft, ExactNodes, TreeParts } from "../client.ts";
import { LARGEST_BOUND } from "../domain/domain.ts";
import { INTEGRALITY } from "../numbers.ts";
import type { Task } from "../work-slice.ts";
import { RoundingCertifier } from "./certifier.ts";
import { Completion, handOver } from "./completion.ts";
import { tieOf } from "./cost-limit.ts";
import { ExactRelaxation } from "./exact-relaxation.ts";
import { boundColumns } from "./missing-bounds.ts";

/** Missing bounds are looked for after this many certificates have lacked one. */
const SHORTFALLS = 3;

export class MixedNodes implements ExactNodes {
  readonly certifier: RoundingCertifier;
  private readonly exact: ExactRelaxation;
  private completion: Completion | undefined;
  /** Whether there was a limit when bounds were last looked for. */
  private hadLimit: boolean | undefined;
  private readonly tree: TreeParts;
  private readonly program: MixedProgram;
  private readonly host: MixedHost;

  constructor(tree: TreeParts, program: MixedProgram, host: MixedHost) {
    const { relaxation, domain, goal, budget } = tree;
    this.certifier = new RoundingCertifier(program, relaxation, domain, goal, budget);
    this.exact = new ExactRelaxation(program, relaxation, budget);
    this.tree = tree;
    this.program = program;
    this.host = host;
  }

  get isTied(): boolean {
    const { relaxation, goal } = this.tree;
    return relaxation.cost > tieOf(goal);
  }

  brokenSwitch(): Cleft | null {
    const { domain, relaxation } = this.tree;
    const { point } = relaxation;
    let cleft: Cleft | null = null;
    let largest = INTEGRALITY;
    for (const { column, value, slack } of this.program.reals.switches) {
      if (domain.isFixed(column) || Math.round(point[column]) !== value || Math.abs(point[slack]) <= largest) continue;
      largest = Math.abs(point[slack]);
      cleft = { column, at: 0 };
    }
    return cleft;
  }

  *decide(): Task<"closed" | Cleft | null> {
    const { host, program } = this;
    const { domain } = this.tree;
    // Propagation may have stopped short of a switch.
    for (const { column, value, slack } of program.reals.switches) {
      const isOn = domain.isFixed(column) && domain.lower[column] === value;
      if (isOn && !(domain.setLower(slack, 0) && domain.setUpper(slack, 0))) return "closed";
    }
    host.count("mip.exactLps");
    const result = yield* this.exact.solve();
    if (result.status === "infeasible") return "closed";
    if (program.reals.isReal.every((isReal, column) => isReal === 1 || domain.isFixed(column))) {
      handOver(result, host);
      return "closed";
    }
    if (result.status === "unbounded") return null;
    if (this.isUnwanted(result.value)) return "closed";
    const cleft = this.cleftAt(result.point);
    if (cleft === null) handOver(result, host);
    else yield* this.complete(Float64Array.from(result.point, nearestDouble));
    return this.isUnwanted(result.value) ? "closed" : cleft;
  }

  complete(point: Float64Array): Task<boolean> {
    this.completion ??= new Completion(this.tree, this.program, this.host);
    return this.completion.offer(point);
  }

  *findBounds(): Task {
    const { tree, certifier } = this;
    const hasLimit = Number.isFinite(tree.goal.limit);
    if (certifier.shortfalls < SHORTFALLS || this.hadLimit === hasLimit) return;
    this.hadLimit = hasLimit;
    yield* boundColumns(tree, certifier);
    certifier.shortfalls = 0;
  }

  /** Whether no solution that costs this or more is wanted. */
  private isUnwanted(cost: Fraction): boolean {
    const { goal } = this.tree;
    const { bestCost } = this.host;
    if (bestCost === null) return false;
    goal.refresh();
    return compareFractions(cost, bestCost) >= 0 || (goal.granularity > 0 && ceilingOfFraction(cost) > goal.limit);
  }

  /** At the integer that is furthest from whole, or else at a broken switch. */
  private cleftAt(point: readonly Fraction[]): Cleft | null {
    const { isReal, switches } = this.program.reals;
    let cleft: Cleft | null = null;
    let largest = -1;
    for (const [column, value] of point.entries()) {
      if (isReal[column] === 1 || value.denominator === 1n) continue;
      const near = nearestDouble(value);
      const distance = Math.abs(near - Math.round(near));
      if (distance <= largest || Math.abs(near) > LARGEST_BOUND) continue;
      largest = distance;
      cleft = { column, at: Number(floorOfFraction(value)) };
    }
    if (cleft !== null) return cleft;
    const broken = switches.find(
      ({ column, value, slack }) => point[column].numerator === BigInt(value) && point[slack].numerator !== 0n,
    );
    return broken === undefined ? null : { column: broken.column, at: 0 };
  }
}
