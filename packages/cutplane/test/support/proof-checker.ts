// A naive checker for the VeriPB rules that Cutplane writes, in versions 1.2 and 2.0. It imports nothing.
// It is stricter than VeriPB: the formula's constraints, and those that solutions add, may not be deleted.

/** Σ coefficient·variable ≥ degree, with signed coefficients and no negated variable. */
interface Constraint {
  terms: Map<string, bigint>;
  degree: bigint;
}
type Assignment = Map<string, bigint>;
type Bound = bigint | "INF";

/** What a proof has shown. Without an objective, a solution has the value 0. */
export interface Verdict {
  lower: Bound | null;
  upper: Bound;
  /** Whether a contradiction was shown, after the last solution if there is one. */
  refuted: boolean;
}

function ensure(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Error(message);
}

const abs = (value: bigint) => (value < 0n ? -value : value);
const sum = (values: Iterable<bigint>) => [...values].reduce((a, b) => a + b, 0n);
const ceilDiv = (a: bigint, b: bigint) => (a > 0n ? (a + b - 1n) / b : a / b);
/** The least that the left side can be. */
const least = ({ terms }: Constraint) => sum([...terms.values()].filter((value) => value < 0n));
/** The degree of the normal form, which has positive coefficients on literals. */
const normalDegree = (constraint: Constraint) => constraint.degree - least(constraint);
const isContradiction = (c: Constraint) => sum([...c.terms.values()].map(abs)) < normalDegree(c);
const times = ({ terms, degree }: Constraint, factor: bigint): Constraint => ({
  terms: new Map([...terms].map(([name, value]) => [name, value * factor])),
  degree: degree * factor,
});
const negation = (constraint: Constraint) => ({ ...times(constraint, -1n), degree: 1n - constraint.degree });

function plus(a: Constraint, b: Constraint): Constraint {
  const terms = new Map(a.terms);
  for (const [name, value] of b.terms) terms.set(name, (terms.get(name) ?? 0n) + value);
  return { terms: new Map([...terms].filter(([, value]) => value !== 0n)), degree: a.degree + b.degree };
}

/** Changes the coefficients of the normal form, and sets its degree. */
function reshape(constraint: Constraint, change: (size: bigint, name: string) => bigint, degree: bigint): Constraint {
  const changed = [...constraint.terms].map(([name, a]) => [name, (a < 0n ? -1n : 1n) * change(abs(a), name)] as const);
  const terms = new Map(changed.filter(([, value]) => value !== 0n));
  return { terms, degree: degree + least({ terms, degree }) };
}

function restrict({ terms, degree }: Constraint, assignment: Assignment): Constraint {
  const known = sum([...terms].map(([name, value]) => value * (assignment.get(name) ?? 0n)));
  return { terms: new Map([...terms].filter(([name]) => !assignment.has(name))), degree: degree - known };
}

/** Whether adding literal axioms to `a` gives `b`, or `b` always holds. */
function implies(a: Constraint, b: Constraint): boolean {
  return normalDegree(b) <= 0n || normalDegree(plus(b, times(a, -1n))) <= 0n;
}

function parseLiteral(word: string): [string, bigint] {
  ensure(/^~?x[1-9]\d*$/.test(word), `${word} is no literal`);
  return word[0] === "~" ? [word.slice(1), 0n] : [word, 1n];
}

/** "The sum of these words is at least 0". */
function parseSum(words: string[]): Constraint {
  const result = { terms: new Map<string, bigint>(), degree: 0n };
  for (let at = 0; at < words.length; at += 2) {
    const [name, sign] = parseLiteral(words[at + 1]);
    const value = BigInt(words[at]);
    result.terms.set(name, (result.terms.get(name) ?? 0n) + (sign ? value : -value));
    if (!sign) result.degree -= value;
  }
  return plus(result, { terms: new Map(), degree: 0n });
}

/** Returns the constraint, and the words after its semicolon. */
function parseConstraint(words: string[], relation = ">="): [Constraint, string[]] {
  const at = words.indexOf(relation);
  ensure(at >= 0 && words[at + 2] === ";", "malformed constraint");
  const left = parseSum(words.slice(0, at));
  return [{ terms: left.terms, degree: left.degree + BigInt(words[at + 1]) }, words.slice(at + 3)];
}

/** Extends the assignment by unit propagation. Returns false at a conflict. */
function propagate(constraints: Constraint[], assignment: Assignment): boolean {
  for (let known = -1; known < assignment.size; ) {
    known = assignment.size;
    for (const { terms, degree } of constraints) {
      let slack = -degree;
      for (const [name, value] of terms) slack += value * (assignment.get(name) ?? (value > 0n ? 1n : 0n));
      if (slack < 0n) return false;
      for (const [name, value] of terms) {
        if (abs(value) > slack && !assignment.has(name)) assignment.set(name, value > 0n ? 1n : 0n);
      }
    }
  }
  return true;
}

const linesOf = (text: string) => text.split("\n").map((line) => line.replace(";", " ; ").trim().split(/\s+/));
const isComment = ([first]: string[]) => first === "" || first.startsWith("*");

function parseFormula(text: string): { rows: Constraint[]; objective: Constraint | null } {
  if (/^p cnf/m.test(text)) {
    const clauses = text.replace(/^[cp].*$/gm, "").match(/(-?[1-9]\d*\s+)*0\b/g) ?? [];
    const termsOf = (clause: string) =>
      [...new Set(clause.split(/\s+/).slice(0, -1))].flatMap((word) => [
        "1",
        word.replace(/^-?/, (s) => (s ? "~x" : "x")),
      ]);
    return { rows: clauses.map((clause) => parseConstraint([...termsOf(clause), ">=", "1", ";"])[0]), objective: null };
  }
  const lines = linesOf(text).filter((words) => !isComment(words));
  const objective = lines[0]?.[0] === "min:" ? parseSum((lines.shift() as string[]).slice(1, -1)) : null;
  const rows = lines.flatMap((words) => {
    const [row] = parseConstraint(words, words.includes("=") ? "=" : ">=");
    return words.includes("=") ? [row, times(row, -1n)] : [row];
  });
  return { rows, objective };
}

class Checker {
  verdict: Verdict = { lower: null, upper: "INF", refuted: false };
  private readonly rows: Constraint[];
  /** As "objective ≥ 0". */
  private readonly objective: Constraint | null;
  private readonly database = new Map<number, Constraint>();
  private readonly permanent = new Set<number>();
  private count = 0;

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

  private get(number: string): Constraint {
    const constraint = this.database.get(Number(number));
    ensure(constraint, `there is no constraint ${number}`);
    return constraint;
  }

  private add(constraint: Constraint): number {
    this.database.set(++this.count, constraint);
    return this.count;
  }

  private compare(constraint: Constraint, number: string): void {
    const { terms, degree } = plus(this.get(number), times(constraint, -1n));
    const held = this.get(number);
    const text = `${[...held.terms].map(([name, value]) => `${value} ${name}`).join(" ")} >= ${held.degree}`;
    ensure(terms.size === 0 && degree === 0n, `the derivation gives ${text}`);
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
    ensure(this.objective, "there is no objective");
    const assignment = new Map(words.map(parseLiteral));
    ensure(propagate([...this.database.values()], assignment), "the solution breaks a constraint");
    const value = this.valueOf(assignment, [...this.database.values()]);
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

function apply(constraint: Constraint, operator: string, operand: string): Constraint {
  const degree = normalDegree(constraint);
  if (operator === "s")
    return reshape(constraint, (size) => (size < degree ? size : degree > 0n ? degree : 0n), degree);
  if (operator === "w") {
    ensure(parseLiteral(operand)[1] === 1n, "weakening takes a variable");
    const lost = abs(constraint.terms.get(operand) ?? 0n);
    return reshape(constraint, (size, name) => (name === operand ? 0n : size), degree - lost);
  }
  const factor = BigInt(operand);
  ensure(factor > 0n, "a factor must be positive");
  if (operator === "*") return times(constraint, factor);
  return reshape(constraint, (size) => ceilDiv(size, factor), ceilDiv(degree, factor));
}

/** Checks a proof about an OPB or CNF text. Throws at the first line that is wrong. */
export function checkProof(formula: string, proof: string): Verdict {
  const lines = linesOf(proof);
  const [, version] = /^pseudo-Boolean proof version (1\.2|2\.0)$/.exec(lines[0].join(" ")) ?? [];
  ensure(version, "no header");
  const checker = new Checker(formula);
  const rules = checker.rules(version === "1.2");
  const footer = version === "1.2" ? lines.length : lines.length - 4;
  const within = (at: number, check: () => void) => {
    try {
      check();
    } catch (error) {
      throw new Error(`proof line ${at + 1}: ${(error as Error).message}: ${lines[at].join(" ").slice(0, 400)}`);
    }
  };
  for (let at = 1; at < footer; at++) {
    const [rule, ...words] = lines[at];
    if (isComment(lines[at])) continue;
    within(at, () => {
      ensure(Object.hasOwn(rules, rule), "unknown rule");
      rules[rule](words);
    });
  }
  if (version === "1.2") return checker.verdict;
  ensure(/\noutput NONE\nconclusion .*\nend pseudo-Boolean proof\n$/.test(proof), "no conclusion");
  within(footer + 1, () => checker.conclude(lines[footer + 1].slice(1)));
  return checker.verdict;
}
