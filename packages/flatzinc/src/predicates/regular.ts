// A word that an automaton accepts is a path through its layers, one for each letter. Each state and each arc that lies
// on some such path gets a truth. Unit propagation then removes every letter that no path uses.

import { type Argument, EQUAL } from "@cutplane/problem/internal";
import { type Builder, TRUE } from "../builder.ts";
import { FIXED, FIXEDS, INTS, Misuse, SET } from "../call.ts";
import { domainOf } from "../domains.ts";
import { type Named, predicate } from "../predicate.ts";
import { contains, interval, type Ranges } from "../ranges.ts";
import type { Term } from "../syntax.ts";

/** For each state, the states after it, each with the letters that lead there. */
type Layer = Map<number, Map<number, number[]>>;

function append<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

function lettersOf(term: Term, letterCount: number): number[] {
  const domain = domainOf(term);
  return Array.from({ length: letterCount }, (_, at) => at + 1).filter((letter) => contains(domain, letter));
}

function unroll(word: readonly Term[], letterCount: number, next: readonly number[], start: number): Layer[] {
  let states = new Set([start]);
  return word.map((term) => {
    const letters = lettersOf(term, letterCount);
    const layer: Layer = new Map(Array.from(states, (state) => [state, new Map()]));
    states = new Set();
    for (const [state, arcs] of layer) {
      for (const letter of letters) {
        const target = next[(state - 1) * letterCount + letter - 1];
        if (target === 0) continue;
        append(arcs, target, letter);
        states.add(target);
      }
    }
    return layer;
  });
}

function dropDeadEnds(layers: readonly Layer[], accepting: Ranges): void {
  for (let at = layers.length - 1; at >= 0; at--) {
    for (const [state, arcs] of layers[at]) {
      for (const target of arcs.keys()) {
        if (!(layers[at + 1]?.has(target) ?? contains(accepting, target))) arcs.delete(target);
      }
      if (arcs.size === 0) layers[at].delete(state);
    }
  }
}

/** Takes the truths of a layer's states, and returns those of the next layer's. */
function postLayer(
  builder: Builder,
  layer: Layer,
  states: Map<number, Argument>,
  term: Term,
  letters: number[],
): Map<number, Argument> {
  const incoming = new Map<number, Argument[]>();
  const users = new Map<number, Argument[]>();
  const is = (letter: number): Argument => builder.truthOf(term, EQUAL, letter);
  for (const [state, truth] of states) {
    const arcs = [...(layer.get(state) ?? [])];
    const taken = arcs.map(() => (arcs.length === 1 ? truth : builder.helper()));
    if (arcs.length !== 1) tieToAny(builder, truth, taken);
    arcs.forEach(([target, labels], at) => {
      append(incoming, target, taken[at]);
      for (const letter of labels) append(users, letter, taken[at]);
      if (labels.length < letters.length) builder.clause([builder.not(taken[at]), ...labels.map(is)]);
    });
  }
  for (const letter of letters) builder.clause([builder.not(is(letter)), ...(users.get(letter) ?? [])]);
  const reached = (arcs: Argument[]): Argument =>
    arcs.length === 1 ? arcs[0] : tieToAny(builder, builder.helper(), arcs);
  return new Map(Array.from(incoming, ([state, arcs]) => [state, reached(arcs)]));
}

function tieToAny(builder: Builder, truth: Argument, options: readonly Argument[]): Argument {
  builder.clause([builder.not(truth), ...options]);
  for (const option of options) builder.clause([builder.not(option), truth]);
  return truth;
}

export const REGULAR: Named = predicate("cutplane_regular", [INTS, FIXED, FIXEDS, FIXED, SET], {
  absorb(domains, word, letterCount, next, start, accepting) {
    const stateCount = next.length / letterCount;
    const isState = (state: number): boolean => state >= 0 && state <= stateCount;
    if (!Number.isInteger(stateCount) || start === 0 || !isState(start) || !next.every(isState)) {
      throw new Misuse("needs a start among its states, and a state or 0 for each state and letter");
    }
    for (const term of word) domains.restrict(term, interval(1, letterCount));
    if (word.length === 0) domains.restrict(start, accepting);
    return word.length === 0;
  },
  post(builder, word, letterCount, next, start, accepting) {
    const layers = unroll(word, letterCount, next, start);
    dropDeadEnds(layers, accepting);
    let states = new Map([[start, TRUE]]);
    for (const [at, term] of word.entries()) {
      states = postLayer(builder, layers[at], states, term, lettersOf(term, letterCount));
    }
  },
});
