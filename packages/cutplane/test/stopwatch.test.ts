// The clock here shows counted work, so the right times are known and no test depends on the machine.
import { Engine, Search } from "@cutplane/core";
import { ClauseLearner } from "@cutplane/learn-clause";
import { CounterPropagator } from "@cutplane/propagate-counter";
import { expect, test } from "vitest";
import { pigeonhole } from "./support/instances.ts";
import { addRow } from "./support/solving.ts";

const WORK = 10_000_000;

function timedSearch(slices, read = (work) => work) {
  let readings = 0;
  const clock = () => {
    readings++;
    return read(engine.statistics.work);
  };
  const engine = new Engine({ backEnd: (owner) => new CounterPropagator(owner), clock });
  const { variableCount, rows } = pigeonhole(11, 10);
  engine.addVariables(variableCount);
  for (const row of rows) addRow(engine, row);
  const search = new Search(engine, { learner: new ClauseLearner(engine) });
  for (let slice = 1; slice <= slices; slice++) search.run((slice * WORK) / slices - engine.statistics.work);
  return { ...engine.statistics, work: engine.statistics.work, readings };
}

test("a short run is timed exactly", () => {
  const [whole, sliced] = [timedSearch(1), timedSearch(60)];
  expect(whole.conflicts).toBeGreaterThan(5000);
  expect(sliced).toEqual(whole);
});

test("a long run reads the clock less, for nearly the same times", () => {
  const [exact, sampled] = [timedSearch(1), timedSearch(1000)];
  expect(sampled.conflicts).toBe(exact.conflicts);
  expect(sampled.readings).toBeLessThan(exact.readings / 3);
  expect(sampled.propagationTime / exact.propagationTime).toBeCloseTo(1, 1);
  expect(sampled.analysisTime / exact.analysisTime).toBeCloseTo(1, 1);
  expect(sampled.propagationTime + sampled.analysisTime).toBeLessThan(sampled.work);
});

test("a clock that stands still gives times of zero", () => {
  expect(timedSearch(200, () => 5)).toMatchObject({ propagationTime: 0, analysisTime: 0 });
});
