import { and, atLeast, atMost, exactly, Model, not, or, sum } from "cutplane";
import type { Random } from "cutplane/core";
import { randomBits } from "./instances.ts";

const RELATIONS = {
  equals: (a, b) => a === b,
  notEquals: (a, b) => a !== b,
  atMost: (a, b) => a <= b,
  atLeast: (a, b) => a >= b,
  lessThan: (a, b) => a < b,
  greaterThan: (a, b) => a > b,
};

/**
 * A random model, and the same model as plain functions of a point, which is an array of bigints. A piece is
 * `{ node, at }`: an expression or a condition, and its function.
 */
export class Mirror {
  model = new Model();
  variables = [];
  points = [[]];
  hard = [];
  soft = [];
  objectives = [];
  random: Random;
  private bits: number;

  constructor(random: Random) {
    this.random = random;
    this.bits = this.pick([2, 2, 4, 31, 54, 70]);
    for (let left = 4; left > 0; left--) this.addVariable(left > 1);
  }

  pick(items) {
    return items[this.random.below(items.length)];
  }

  several(most, make) {
    return Array.from({ length: this.random.below(most + 1) }, make);
  }

  addVariable(isBoolean = this.random.below(2) === 0) {
    const index = this.variables.length;
    const lower = isBoolean ? 0n : this.pick([-2n, 0n, 3n, 2n ** 60n]);
    const size = isBoolean ? 2 : 1 + this.random.below(5);
    if (this.points.length * size > 400) return;
    const node = isBoolean
      ? this.model.bool(`b${index}`)
      : this.model.int(`n${index}`, lower, lower + BigInt(size - 1));
    this.variables.push({ node, at: (point) => point[index], isBoolean });
    this.points = this.points.flatMap((point) =>
      Array.from({ length: size }, (_, step) => [...point, lower + BigInt(step)]),
    );
  }

  expression(depth = 1) {
    const terms = this.several(5, () => {
      const { node, at } =
        depth > 0 && this.random.below(4) === 0 ? this.condition(depth - 1) : this.pick(this.variables);
      const factor = randomBits(this.random, this.bits) * this.pick([1n, 1n, -1n]);
      return { node: node.times(factor), at: (point) => factor * BigInt(at(point)) };
    });
    return {
      node: sum(terms.map(({ node }) => node)).minus(3),
      at: (point) => terms.reduce((total, { at }) => total + at(point), -3n),
    };
  }

  condition(depth = 2) {
    const shape = this.random.below(depth > 0 ? 10 : 3);
    if (shape < 2) {
      const { node, at } = this.pick(this.variables.filter(({ isBoolean }) => isBoolean));
      return shape === 0
        ? { node, at: (point) => at(point) === 1n }
        : { node: not(node), at: (point) => at(point) === 0n };
    }
    if (shape < 5) {
      const left = this.random.below(4) === 0 ? this.pick(this.variables) : this.expression(depth);
      const right = left.at(this.pick(this.points));
      const [method, holds] = this.pick(Object.entries(RELATIONS));
      return { node: left.node[method](right), at: (point) => holds(left.at(point), right) };
    }
    const [a, b] = [this.condition(depth - 1), this.condition(depth - 1)];
    if (shape === 5) return { node: a.node.implies(b.node), at: (point) => !a.at(point) || b.at(point) };
    if (shape === 6) return { node: a.node.iff(b.node), at: (point) => a.at(point) === b.at(point) };
    if (shape === 7) return { node: not(a.node), at: (point) => !a.at(point) };
    const parts = [a, b, ...this.several(1, () => this.condition(0))].slice(this.pick([0, 0, 0, 1, 3]));
    const [combine, holds] = this.pick([
      [and, (count) => count === parts.length],
      [or, (count) => count > 0],
      [(nodes) => atMost(1, nodes), (count) => count <= 1],
      [(nodes) => atLeast(2, nodes), (count) => count >= 2],
      [(nodes) => exactly(1, nodes), (count) => count === 1],
    ]);
    return {
      node: combine(parts.map(({ node }) => node)),
      at: (point) => holds(parts.filter(({ at }) => at(point)).length),
    };
  }

  /** Mostly keeps some solution, since little can be asked of a model with none. */
  require() {
    let piece = this.condition();
    while (this.random.below(8) > 0 && this.solutions([piece]).length === 0) piece = this.condition();
    this.hard.push({ ...piece, constraint: this.model.require(piece.node, `hard ${this.hard.length}`) });
  }

  prefer() {
    const piece = this.condition();
    const weight = randomBits(this.random, this.bits);
    this.soft.push({ ...piece, weight, constraint: this.model.prefer(piece.node, weight) });
  }

  changeObjectives() {
    this.model.clearObjectives();
    this.objectives = this.several(3, () => ({ ...this.expression(), sign: this.pick([1n, -1n]) }));
    for (const [level, { node, sign }] of this.objectives.entries()) {
      const methods = level === 0 ? ["minimize", "maximize"] : ["thenMinimize", "thenMaximize"];
      this.model[methods[sign > 0n ? 0 : 1]](node);
    }
  }

  /** The values of the objectives, each in its own sense. */
  valuesAt(point) {
    const penalty = this.soft.reduce((total, { at, weight }) => (at(point) ? total : total + weight), 0n);
    if (this.objectives.length === 0) return this.soft.length === 0 ? [] : [penalty];
    return this.objectives.map(({ at, sign }, level) => at(point) + (level === 0 ? sign * penalty : 0n));
  }

  /** The points that satisfy the constraints and `assumed`, best first. */
  solutions(assumed = [], hard = this.hard) {
    const ranked = this.points
      .filter((point) => [...hard, ...assumed].every(({ at }) => at(point)))
      .map((point) => ({
        point,
        costs: this.valuesAt(point).map((value, level) => value * (this.objectives[level]?.sign ?? 1n)),
      }));
    ranked.sort((a, b) => Number(a.costs.map((cost, level) => cost - b.costs[level]).find((gap) => gap !== 0n) ?? 0));
    return ranked.map(({ point }) => point);
  }

  pointOf(solution) {
    return this.variables.map(({ node }) => solution.bigValue(node));
  }
}
