// The rules of the naive checker, as versions 1.2 and 2.0 have them.

import {
  type Assignment,
  apply,
  type Constraint,
  ensure,
  implies,
  isContradiction,
  negation,
  parseConstraint,
  parseFormula,
  parseLiteral,
  parseSum,
  plus,
  propagate,
  restrict,
  times,
} from "./proof-terms.ts";

type Bound = bigint | "INF";

/** What a proof has shown. Without an objective, a solution has the value 0. */
export interface Verdict {
  lower: Bound | null;
  upper: Bound;
  /** Whether a contradiction was shown, after the last solution if there is one. */
  refuted: boolean;
}

export class Checker {
  verdict: Verdict = { lower: null, upper: "INF", refuted: false };
  private readonly rows: Constraint[];
  /** As "objective ≥ 0". */
  protected readonly objective: Constraint | null;
  protected readonly database = new Map<number, Constraint>();
  protected readonly permanent = new Set<number>();
  protected count = 0;

  constructor(formula: string) {
    ({ rows: this.rows, objective: this.objective } = parseFormula(formula));
  }

  rules(isOld: boolean): Record<string, (words: string[]) => void> {
    const shared = {
      f: ([count]: string[]) => {
        ensure(this.count === 0 && Number(count) === this.rows.length, "wrong number of constraints");
        for (const row of this.rows) this.permanent.add(this.add(row));
      },
      pol: (words: string[]) => this.add(this.evaluate(words)),
      rup: (words: string[]) => {
        const [constraint] = parseConstraint(words);
        ensure(!propagate([...this.database.values(), negation(constraint)], new Map()), "no conflict");
        this.add(constraint);
      },
      red: (words: string[]) => this.addRedundant(...parseConstraint(words)),
      del: ([kind, ...numbers]: string[]) => {
        ensure(kind === "id", "unknown kind of deletion");
        for (const n of numbers) ensure(!this.permanent.has(+n) && this.database.delete(+n), `cannot delete ${n}`);
      },
    };
    if (!isOld) {
      return {
        ...shared,
        e: (words) => this.compare(parseConstraint(words)[0], words[words.length - 1]),
        soli: (words) => this.improve(words),
      };
    }
    return {
      ...shared,
      e: ([number, ...words]) => this.compare(parseConstraint(words)[0], number),
      o: (words) => this.improve(words),
      ov: (words) => {
        this.verdict.upper = this.valueOf(new Map(words.map(parseLiteral)), this.rows);
      },
      i: ([number, ...words]) => {
        const [bound] = parseConstraint(words);
        ensure(this.objective && plus(bound, times(this.objective, -1n)).terms.size === 0, "no bound on the objective");
        this.boundBelow(bound.degree - this.objective.degree, number);
      },
      c: ([number]) => this.refute(number),
    };
  }

  conclude([kind, ...words]: string[]): void {
    ensure(kind === "NONE" || (kind === "BOUNDS") === (this.objective !== null), "wrong kind of conclusion");
    const text = words.join(" ");
    if (kind === "UNSAT") this.refute(text.replace(/^: /, ""));
    else if (kind === "SAT") this.verdict.upper = this.valueOf(new Map(words.slice(1).map(parseLiteral)), this.rows);
    else if (kind !== "NONE") {
      const [, lower, hint, upper, solution] = /^(\S+) : (\d+) (\S+)(?: : (.*))?$/.exec(text) ?? [];
      ensure(kind === "BOUNDS" && hint, "malformed conclusion");
      const value = solution ? this.valueOf(new Map(solution.split(" ").map(parseLiteral)), this.rows) : "INF";
      ensure(`${value}` === upper && value === this.verdict.upper, "the upper bound is not the best solution's value");
      if (lower === "INF") this.refute(hint);
      else this.boundBelow(BigInt(lower), hint);
      ensure(`${this.verdict.lower}` === lower, "a solution is below the lower bound");
      this.verdict.refuted = [...this.database.values()].some(isContradiction);
    }
  }

  protected get(number: string): Constraint {
    const constraint = this.database.get(Number(number));
    ensure(constraint, `there is no constraint ${number}`);
    return constraint;
  }

  protected add(constraint: Constraint): number {
    this.database.set(++this.count, constraint);
    return this.count;
  }

  protected compare(constraint: Constraint, number: string): void {
    const { terms, degree } = plus(this.get(number), times(constraint, -1n));
    const held = this.get(number);
    const text = `${[...held.terms].map(([name, value]) => `${value} ${name}`).join(" ")} >= ${held.degree}`;
    ensure(terms.size === 0 && degree === 0n, `the derivation gives ${text}`);
  }

  /** What a derivation goes on with after each of its operations. */
  protected intermediate(constraint: Constraint): Constraint {
    return constraint;
  }

  private refute(number: string): void {
    ensure(isContradiction(this.get(number)), "no contradiction");
    this.verdict = { lower: this.verdict.upper, upper: this.verdict.upper, refuted: true };
  }

  private boundBelow(value: bigint, number: string): void {
    const { terms, degree } = this.objective as Constraint;
    ensure(implies(this.get(number), { terms, degree: degree + value }), "the lower bound does not follow");
    ensure(this.verdict.upper === "INF" || value <= this.verdict.upper, "a solution is below the lower bound");
    this.verdict.lower = value;
  }

  private evaluate(words: string[]): Constraint {
    const stack: Constraint[] = [];
    const pop = () => {
      ensure(stack.length > 0, "an operand is missing");
      return stack.pop() as Constraint;
    };
    for (let at = 0; at < words.length; at++) {
      const word = words[at];
      if (["*", "d", "w"].includes(words[at + 1])) stack.push(apply(pop(), words[++at], word));
      else if (word === "s") stack.push(apply(pop(), word, ""));
      else if (word === "+") stack.push(plus(pop(), pop()));
      else stack.push(/^\d+$/.test(word) ? this.get(word) : parseSum(["1", word]));
      stack.push(this.intermediate(pop()));
    }
    ensure(stack.length === 1, "not exactly one result");
    return stack[0];
  }

  private addRedundant(constraint: Constraint, words: string[]): void {
    const witness: Assignment = new Map();
    for (let at = 0; at < words.length; at += 3) {
      ensure(/^x\d+ -> [01]$/.test(words.slice(at, at + 3).join(" ")), "malformed witness");
      witness.set(words[at], BigInt(words[at + 2]));
    }
    const premises = [negation(constraint), ...this.database.values()];
    const touched = [...this.database.values()].filter(({ terms }) => [...witness.keys()].some((x) => terms.has(x)));
    const goals = [constraint, ...touched].map((goal) => restrict(goal, witness));
    if (this.objective) goals.push(plus(this.objective, times(restrict(this.objective, witness), -1n)));
    const forced: Assignment = new Map();
    for (const goal of propagate(premises, forced) ? goals : []) {
      const follows =
        premises.some((premise) => implies(restrict(premise, forced), restrict(goal, forced))) ||
        !propagate([...premises, negation(goal)], new Map(forced));
      ensure(follows, "the witness does not repair every solution");
    }
    this.add(constraint);
  }

  private improve(words: string[]): void {
    const assignment = new Map(words.map(parseLiteral));
    ensure(propagate([...this.database.values()], assignment), "the solution breaks a constraint");
    this.logSolution(assignment, [...this.database.values()]);
  }

  protected logSolution(assignment: Assignment, constraints: Constraint[]): void {
    ensure(this.objective, "there is no objective");
    const value = this.valueOf(assignment, constraints);
    this.verdict.upper = value;
    this.permanent.add(this.add(negation({ terms: this.objective.terms, degree: this.objective.degree + value })));
  }

  private valueOf(assignment: Assignment, constraints: Constraint[]): bigint {
    for (const constraint of constraints) {
      const { terms, degree } = restrict(constraint, assignment);
      ensure(terms.size === 0 && degree <= 0n, "the solution breaks a constraint, or leaves one open");
    }
    const rest = this.objective && restrict(this.objective, assignment);
    ensure(!rest?.terms.size, "the solution leaves the objective open");
    return rest ? -rest.degree : 0n;
  }
}
