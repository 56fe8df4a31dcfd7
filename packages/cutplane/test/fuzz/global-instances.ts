// Problems with global constraints. Most of these hold at a planted point, since few would have a solution by chance.
import * as globals from "@cutplane/constraints/internal";
import type { Random } from "@cutplane/core";
import { Problem } from "@cutplane/problem";
import { addGlobal, constantArgument, globalHolds } from "@cutplane/problem/internal";
import { range, shuffled } from "../support/structured.ts";
import { pick } from "./drawing.ts";

/** By kind: one over about `size` values. `at(value)` is an argument that has this value at the planted point. */
const DRAWERS = {
  allDifferent: ({ at, random, size }) =>
    globals.allDifferent(
      shuffled(random, range(size + 1))
        .slice(1)
        .map(at),
    ),
  element({ at, some, random, size }) {
    const [entries, index] = [some(size), random.below(size)];
    return globals.element(at(index), entries.map(at), at(entries[index]));
  },
  table({ at, some, random, size }) {
    const [values, isAllowed] = [some(Math.min(size, 3)), random.below(3) > 0];
    const rows = range(random.below(3 * size)).map(() => values.map((value) => value + random.below(5) - 2));
    return globals.table(values.map(at), isAllowed ? [...rows, values] : rows, isAllowed);
  },
  domain({ at, some, random }, [value] = some(1)) {
    const ranges = some(random.below(4)).map((low) => [low, low + random.below(2)]);
    return globals.domain(at(value), [...ranges, [value, value]]);
  },
  minimum: ({ at, some, size }, values = some(size)) => globals.minimum(values.map(at), at(Math.min(...values))),
  maximum: ({ at, some, size }, values = some(size)) => globals.maximum(values.map(at), at(Math.max(...values))),
  absolute: ({ at, some }, [a] = some(1)) => globals.absolute(at(a), at(Math.abs(a))),
  product: ({ at, some }, [a, b] = some(2)) => globals.product(at(a), at(b), at(a * b)),
  quotient: ({ at, some }, [a, b] = some(2)) =>
    globals.quotient(at(2 * a), at(b || 2), at(Math.trunc((2 * a) / (b || 2)))),
  remainder: ({ at, some }, [a, b] = some(2)) => globals.remainder(at(2 * a), at(b || 2), at((2 * a) % (b || 2))),
  circuit({ at, random, size }) {
    const order = shuffled(random, range(size));
    return globals.circuit(range(size).map((node) => at(order[(order.indexOf(node) + 1) % size])));
  },
  noOverlap: (draw) => globals.noOverlap(tasksInLine(draw, draw.size)),
  cumulative(draw) {
    const { at, random, size } = draw;
    const tasks = [...tasksInLine(draw, size >> 1), ...tasksInLine(draw, size - (size >> 1))];
    return globals.cumulative(
      tasks,
      tasks.map(() => at(random.below(3))),
      at(2 + random.below(3)),
    );
  },
};

function tasksInLine({ at, truth, random }, count: number) {
  let end = random.below(3) - 1;
  return range(count).map(() => {
    const [start, size] = [end + random.below(2), random.below(4)];
    end = start + size;
    return { start: at(start), size: random.below(2) ? at(size) : constantArgument(size), presence: truth() };
  });
}

/** It has the members of `SmallInstance` that the trials use. A small one has at most about 1,000 assignments. */
export class GlobalInstance {
  readonly problem = new Problem();
  /** By variable: its values. */
  readonly windows: bigint[][] = [];
  private readonly random: Random;
  private readonly kind: string;
  private readonly isSmall: boolean;
  private readonly planted: number[] = [];

  /** Without `hasGlobal`, the first global constraint comes with a later `addRow`. */
  constructor(random: Random, kind: string, isSmall: boolean, hasGlobal = true) {
    this.random = random;
    this.kind = kind;
    this.isSmall = isSmall;
    this.addVariable(0, 1);
    for (const _ of range(isSmall ? 1 + random.below(4) : 24)) this.addInteger(isSmall ? 4 : 12);
    if (random.below(3) === 0) this.addVariable(0, 1);
    for (const _ of range(random.below(3))) this.addLinearRow();
    if (hasGlobal) this.addGlobal(kind);
    for (const _ of range(isSmall ? random.below(3) : 10)) hasGlobal ? this.addRow() : this.addLinearRow();
    if (!isSmall || random.below(3) > 0) this.setObjective();
  }

  *candidates(chosen: bigint[] = []): Generator<bigint[]> {
    if (chosen.length === this.windows.length) yield chosen;
    else for (const value of this.windows[chosen.length]) yield* this.candidates([...chosen, value]);
  }

  /** Some are fixed, and some turn out to be Booleans. */
  addInteger(mostValues: number): void {
    const lower = this.random.below(7) - 3;
    this.addVariable(lower, lower + (this.random.below(8) === 0 ? 0 : 1 + this.random.below(mostValues - 1)));
  }

  addRow(): void {
    const choice = this.random.below(4);
    if (choice < 2) this.addLinearRow();
    else this.addGlobal(choice === 2 ? this.kind : pick(this.random, globals.KINDS).name);
  }

  literal(): number {
    const booleans = range(this.planted.length).filter((at) => this.problem.variableKind(at) === "boolean");
    return 2 * pick(this.random, booleans) + this.random.below(2);
  }

  setObjective(): void {
    const terms = this.terms(this.planted.length, 9);
    this.problem.setObjective({ sense: pick(this.random, ["minimize", "maximize"]), terms });
  }

  private addVariable(lower: number, upper: number): void {
    // A decomposition's helpers have such names too.
    this.problem.addVariable(`_g${this.planted.length}`, lower, upper);
    this.planted.push(lower + this.random.below(upper - lower + 1));
    this.windows.push(range(upper - lower + 1).map((at) => BigInt(lower + at)));
  }

  private terms(count: number, largest: number) {
    const { random } = this;
    return shuffled(random, range(this.planted.length))
      .slice(0, count)
      .map((at) => ({ coefficient: pick(random, [-1, 1]) * (1 + random.below(largest)), literals: [2 * at] }));
  }

  /** Short ones with unit coefficients let the reductions fix and merge the arguments. */
  private addLinearRow(): void {
    const { random } = this;
    const terms = this.terms(1 + random.below(3), pick(random, [1, 1, 3]));
    const sum = terms.reduce(
      (total, { coefficient, literals }) => total + coefficient * this.planted[literals[0] >> 1],
      0,
    );
    const [relation, margin] = pick(random, [
      ["=", 0],
      ["=", 0],
      ["<=", 1],
      [">=", -1],
      [">=", 0],
      ["!=", 1],
    ]);
    const extra = pick(random, [{}, {}, {}, { condition: this.literal() }, { weight: 2 }]);
    this.problem.addRow({ terms, relation, bound: sum + margin, ...extra });
  }

  private addGlobal(kind: string): void {
    const { random, planted, isSmall } = this;
    const at = (value: number) => {
      const given = value + (isSmall && random.below(25) === 0 ? 1 : 0) + 0;
      if (random.below(6) === 0) return constantArgument(given);
      const [variable, sign] = [random.below(planted.length), pick(random, [1, 1, -1])];
      return { variable, sign, offset: given - sign * planted[variable] + 0 };
    };
    const truth = () => {
      const variable = random.below(planted.length);
      const [lower, upper, third] = this.windows[variable].map(Number);
      if (upper === undefined || third !== undefined) return constantArgument(Number(random.below(8) > 0));
      return random.below(2) ? { variable, sign: 1, offset: 0 - lower } : { variable, sign: -1, offset: upper };
    };
    const some = (count: number) => range(count).map(() => random.below(7) - 3);
    const global = DRAWERS[kind]({
      at,
      truth,
      some,
      random,
      size: isSmall ? 1 + random.below(4) : 3 + random.below(3),
    });
    if (isSmall || globalHolds(global, planted)) addGlobal(this.problem, global);
  }
}
