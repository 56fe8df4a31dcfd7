import type { Encoding } from "@cutplane/encoding";
import type { Condition } from "@cutplane/model";
import { type LaterObjective, Truth } from "@cutplane/model/internal";
import { certify } from "../tasks/certify.ts";
import { type Costs, costOf, type Goal } from "../tasks/search.ts";
import type { Session } from "./session.ts";
import { Snapshot } from "./snapshot.ts";
import type { Solution } from "./types.ts";

/** A snapshot, and what it is to the session's own solver. */
export class EncodedSnapshot extends Snapshot {
  readonly encoding: Encoding;
  readonly goal: Goal;
  /** The last solution whose objective was asked for, which a gap limit does after every slice. */
  private priced: { readonly values: Uint8Array; readonly text: string | null } | undefined;

  constructor(session: Session, assume?: Iterable<Condition>) {
    super(session.contents, assume);
    this.encoding = session.update();
    const first = this.encoding.objective;
    this.goal = {
      objectives: first === null ? [] : [first, ...this.later.map((objective) => costsOf(objective, session))],
      assumptions: this.assumed.map((truth) => session.loader.literalOf(this.contents.lowering.literal(truth))),
    };
  }

  /** The assumptions behind some of the goal's literals. */
  conditionsOf(literals: readonly number[]): Condition[] {
    const failed = new Set(literals);
    return this.assumed.filter((_, at) => failed.delete(this.goal.assumptions?.[at] as number));
  }

  /** An encoded value of the first objective, in the user's sense and units. */
  textOf(value: bigint | null): string | null {
    return value === null || this.encoding.objective === null ? null : this.encoding.objectiveText(value);
  }

  /** The value of the first objective at what the solver has found. */
  objectiveAt(values: Uint8Array): string | null {
    const { objective } = this.encoding;
    if (this.priced?.values !== values)
      this.priced = { values, text: objective && this.textOf(costOf(objective, values)) };
    return this.priced.text;
  }

  /** Decodes and checks what the solver has found. A fault is an internal error. */
  certified(values: Uint8Array): Solution {
    const assignment = this.encoding.decode(values);
    const verdict = this.check(assignment);
    certify(verdict, this.objectiveAt(values));
    return this.solution(assignment, verdict.objective);
  }
}

/** The offset is left out, since only the order of the values matters. */
function costsOf({ sense, linear }: LaterObjective, session: Session): Costs {
  const terms = [...linear.terms].flatMap(([atom, weight]): [number, bigint][] => {
    const cost = sense === "maximize" ? -weight : weight;
    const literal = session.contents.lowering.atom(atom);
    if (atom instanceof Truth) return [[session.loader.literalOf(literal), cost]];
    return session.loader.bitsOf(literal >> 1).map((bit, at) => [2 * bit, cost << BigInt(at)]);
  });
  return {
    literals: Int32Array.from(terms, ([literal]) => literal),
    coefficients: terms.map(([, cost]) => cost),
    offset: 0n,
  };
}
