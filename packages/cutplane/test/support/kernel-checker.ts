// The naive checker for the kernel of version 3.0. Like CakePB, it propagates only the hints, and only in their order.
// It too looks for the conflict only in the last hint, and has no negative degrees in a derivation.

import { Checker } from "./proof-rules.ts";
import {
  type Assignment,
  type Constraint,
  ensure,
  implies,
  isContradiction,
  negation,
  parseConstraint,
  parseLiteral,
  parseSum,
  plus,
  propagate,
  propagateOnce,
  times,
  withNaturalDegree,
} from "./proof-terms.ts";

/** By variable: its image, as "image ≥ 0". */
type Witness = Map<string, Constraint>;

const keyOf = ({ terms, degree }: Constraint) => `${[...terms].sort(([a], [b]) => (a < b ? -1 : 1))} ${degree}`;

/** The parts of a line, between its colons. */
const partsOf = (words: string[]) =>
  words
    .join(" ")
    .split(":")
    .map((part) => part.split(" ").filter((word) => word !== "" && word !== ";"));

const constraintOf = (words: string[]) => parseConstraint([...words, ";"])[0];

function substitute({ terms, degree }: Constraint, witness: Witness): Constraint {
  let result = { terms: new Map([...terms].filter(([name]) => !witness.has(name))), degree };
  for (const [name, value] of terms) {
    const image = witness.get(name);
    if (image) result = plus(result, times(image, value));
  }
  return result;
}

function parseWitness(words: string[]): Witness {
  const witness: Witness = new Map();
  for (let at = 0; at < words.length; at += 3) {
    const [name, arrow, image] = words.slice(at, at + 3);
    ensure(parseLiteral(name)[1] === 1n && arrow === "->" && !witness.has(name), "malformed witness");
    witness.set(name, /^[01]$/.test(image) ? { terms: new Map(), degree: -BigInt(image) } : parseSum(["1", image]));
  }
  return witness;
}

export class KernelChecker extends Checker {
  /** The line that is being checked. */
  at = 0;
  private readonly lines: string[][];
  private readonly earlier = this.rules(false);

  constructor(formula: string, lines: string[][]) {
    super(formula);
    this.lines = lines;
  }

  /** Checks the steps from the next line on, up to one that starts with `end`, and returns the parts of that. */
  checkUntil(end: string, rules: Record<string, (parts: string[][]) => void> = this.topLevel): string[][] {
    for (;;) {
      ensure(++this.at < this.lines.length, "no conclusion");
      const [rule, ...words] = this.lines[this.at];
      if (rule === end) return partsOf(words);
      ensure(Object.hasOwn(rules, rule), "unknown rule");
      ensure(rule === "proofgoal" || words.at(-1) === (["red", "pbc"].includes(rule) ? "subproof" : ";"), "no end");
      rules[rule](partsOf(words));
    }
  }

  /** These are allowed in a subproof. */
  private readonly implications: Record<string, (parts: string[][]) => void> = {
    pol: ([words]) => this.earlier.pol(words),
    e: ([words, [number]]) => this.compare(constraintOf(words), number),
    deld: ([numbers]) => this.earlier.del(["id", ...numbers]),
    rup: ([words, hints]) => {
      const claim = constraintOf(words);
      const assignment: Assignment = new Map();
      const violates = (hint: string) => !propagateOnce(hint === "~" ? negation(claim) : this.get(hint), assignment);
      ensure(hints?.map(violates).at(-1), "no conflict");
      this.add(claim);
    },
    pbc: ([words]) => {
      this.refuteNegation(constraintOf(words));
      this.add(constraintOf(words));
    },
  };

  private readonly topLevel: Record<string, (parts: string[][]) => void> = {
    ...this.implications,
    f: ([words]) => this.earlier.f(words),
    red: ([words, witness]) => this.checkRedundant(constraintOf(words), parseWitness(witness)),
    core: ([[kind, ...numbers]]) => {
      ensure(kind === "id" && numbers.every((n) => this.database.has(+n)), "cannot move that to the core");
      for (const n of numbers) this.permanent.add(+n);
    },
    delc: ([numbers]) => {
      for (const n of numbers) ensure(this.permanent.delete(+n) && this.database.delete(+n), `cannot delete ${n}`);
    },
    soli: ([words]) => {
      const core = [...this.permanent].map((number) => this.get(`${number}`));
      this.logSolution(new Map(words.map(parseLiteral)), core);
    },
  };

  protected override intermediate(constraint: Constraint): Constraint {
    return withNaturalDegree(constraint);
  }

  private refuteNegation(goal: Constraint): void {
    this.assuming(negation(goal), () => {
      const [, [number] = []] = this.checkUntil("qed", this.implications);
      ensure(isContradiction(this.get(number)), "no contradiction");
    });
  }

  private assuming(premise: Constraint, check: () => void): void {
    const first = this.add(premise);
    check();
    for (let number = first; number <= this.count; number++) this.database.delete(number);
  }

  private checkRedundant(claim: Constraint, witness: Witness): void {
    const before = new Map(this.database);
    const goals = new Map([["#1", substitute(claim, witness)]]);
    if (this.objective) goals.set("#2", plus(this.objective, times(substitute(this.objective, witness), -1n)));
    for (const [number, constraint] of before) {
      if (![...witness.keys()].some((x) => constraint.terms.has(x))) continue;
      const goal = substitute(constraint, witness);
      if (!implies(constraint, goal)) goals.set(`${number}`, goal);
    }
    const proved = new Set<string>();
    const proofgoal = ([[label]]: string[][]) => {
      const goal = goals.get(label) ?? (before.has(+label) && substitute(this.get(label), witness));
      ensure(goal, `there is no goal ${label}`);
      this.refuteNegation(goal);
      proved.add(keyOf(goal));
    };
    this.assuming(negation(claim), () => {
      const [, [number] = []] = this.checkUntil("qed", { ...this.implications, proofgoal });
      if (number === undefined) return;
      ensure(isContradiction(this.get(number)), "no contradiction");
      goals.clear();
    });
    let known: Set<string> | undefined;
    for (const goal of goals.values()) {
      const both = [negation(claim), negation(goal)];
      if (proved.has(keyOf(goal)) || isContradiction(plus(both[0], both[1])) || !propagate(both, new Map())) continue;
      known ??= new Set([...before.values()].map(keyOf));
      ensure(known.has(keyOf(goal)), "the witness does not repair every solution");
    }
    this.add(claim);
  }
}
