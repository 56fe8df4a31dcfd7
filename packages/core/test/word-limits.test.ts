// Numbers that outgrow a 32-bit word.
import { expect, test } from "vitest";
import { arenaWithRoom } from "../src/arrays.ts";
import { Engine, NONE, Search } from "../src/index.ts";
import { luby } from "../src/search/restarts.ts";

function engineWith(variableCount) {
  const engine = new Engine({ backEnd: () => expect.unreachable() });
  engine.addVariables(variableCount);
  return engine;
}

test.each([2 ** 31 - 1, 2 ** 31, 2 ** 32, 2 ** 32 + 1, 2 ** 51])("a cardinality keeps its degree of %d", (degree) => {
  for (const literals of [[], [0], [0, 3, 4]]) {
    const engine = engineWith(3);
    const cardinality = engine.newInequality().reset("propagation", degree);
    for (const literal of literals) cardinality.push(literal);
    const ref = engine.storeTransient(cardinality);
    expect([engine.store.degree(ref), engine.store.coefficientSum(ref)]).toEqual([degree, literals.length]);
    expect(`${engine.store.read(ref, engine.newInequality())}`).toBe(`${cardinality}`);
  }
});

test("ids stay whole beyond 2^31, whichever records a collection frees", () => {
  const ids = [5, 2 ** 31 - 1, 2 ** 31, 2 ** 31 + 5, 2 ** 32 + 5, 2 ** 34];
  for (let freed = 0; freed < 2 ** ids.length; freed++) {
    const engine = engineWith(8);
    const add = (id, size) => {
      engine.nextId = id;
      engine.add(engine.newInequality().setClause("propagation", [0, 2, 4, 6, 8, 10, 12].slice(0, size)));
    };
    for (const [at, id] of ids.entries()) add(id, 2 + at);
    const isFreed = (_, at) => (freed >> at) & 1;
    for (const id of ids.filter(isFreed)) engine.remove(id);
    engine.database.collect();
    add(2 ** 34 + 1, 3);
    const { store } = engine;
    const kept = [...ids.filter((id, at) => !isFreed(id, at)), 2 ** 34 + 1];
    expect(Array.from(store.list(), (ref) => store.id(ref))).toEqual(kept);
    expect(ids.filter((id) => store.find(id) === NONE)).toEqual(ids.filter(isFreed));
  }
});

test("an assumption is still marked after 2^31 sets of assumptions", () => {
  const engine = engineWith(1);
  const search = new Search(engine, { learner: () => ({}) });
  search.assumeCalls = 2 ** 31;
  search.assume([1]);
  expect(search.assumedIn[1]).toBe(2 ** 31 + 1);
});

test("the Luby sequence goes on beyond 2^32", () => {
  expect([2 ** 32 - 2, 2 ** 32 - 1, 2 ** 33 - 2].map(luby)).toEqual([2 ** 31, 1, 2 ** 32]);
});

test("literals and offsets that no word holds are refused", () => {
  const engine = engineWith(2);
  expect(() => engine.addVariables(2 ** 30 - 1)).toThrow("at most 1073741824 variables");
  expect(engine.variableCount).toBe(2);
  expect(() => arenaWithRoom(new Int32Array(4), 4, 2 ** 31)).toThrow("more than 8 GiB");
});
