import { NONE, Random } from "@cutplane/core";
import { Accumulator } from "@cutplane/cutting-planes";
import { expect, test } from "vitest";
import plugin from "../../../examples/custom-learner.js";
import { constraintText, learningSchemes, studyConflict } from "../src/internal.ts";
import { allSolutions, sumAt, tightInstance } from "./support/instances.ts";

const GALENA = `@c +1 ~x2 +1 ~x3 +1 x6 >= 2 ;
@b +3 ~x1 +1 x3 +1 x5 +1 x9 >= 3 ;
@a +3 x1 +2 x2 +1 x7 +2 ~x8 >= 3 ;
`;

const sorted = ({ terms, degree }) => ({ terms: new Map([...terms].sort(([a], [b]) => a - b)), degree });
const stepsOf = ({ lessons, nameOf }) =>
  lessons[0].steps.map(
    ({ operation, side, pivot, result }) =>
      `${pivot === NONE ? "-" : nameOf(pivot)} ${operation.kind} ${side}: ${constraintText(sorted(result), nameOf)}`,
  );

test("a plug-in's learner on an accumulator gets its steps with no code of its own", () => {
  const study = studyConflict(GALENA, "x8 ~x6", "decisions", plugin);
  expect(stepsOf(study)).toEqual([
    "- take conflict: 3 x1 + 2 x2 + x7 + 2 ~x8 >= 3",
    "- weaken conflict: 3 x1 + 2 x2 + 2 ~x8 >= 2",
    "- saturate conflict: 2 x1 + 2 x2 + 2 ~x8 >= 2",
    "- divide conflict: x1 + x2 + ~x8 >= 1",
    "~x1 take reason: 3 ~x1 + x3 + x5 + x9 >= 3",
    "~x1 weaken reason: 3 ~x1 + x3 + x9 >= 2",
    "~x1 weaken reason: 3 ~x1 + x3 >= 1",
    "~x1 saturate reason: ~x1 + x3 >= 1",
    "~x1 add conflict: x2 + x3 + ~x8 >= 1",
    "~x3 take reason: ~x2 + ~x3 + x6 >= 2",
    "~x3 weaken reason: ~x3 + x6 >= 1",
    "~x3 add conflict: x2 + x6 + ~x8 >= 1",
    "~x2 take reason: ~x2 + ~x3 + x6 >= 2",
    "~x2 weaken reason: ~x2 + x6 >= 1",
    "~x2 add conflict: 2 x6 + ~x8 >= 1",
    "~x2 saturate conflict: x6 + ~x8 >= 1",
  ]);
  expect(study.lessons[0].level).toBe(1);
});

test("a learner may start from nothing, and add the conflict to a reason", () => {
  const backwards = (engine) => ({
    analyze(ref) {
      const conflict = new Accumulator(engine).clear();
      conflict.addStored(ref, 1);
      const pivot = conflict.nextPivot();
      const reason = new Accumulator(engine).load(engine.reasonOf(pivot >> 1), pivot);
      reason.add(conflict, 1);
      return [reason];
    },
  });
  const study = studyConflict("+1 a +1 b >= 1 ;\n+1 a +1 ~b >= 1 ;", "~a", "backwards", { learning: { backwards } });
  expect(stepsOf(study)).toEqual([
    "- take conflict: a + ~b >= 1",
    "b take reason: a + b >= 1",
    "b add conflict: 2 a >= 1",
    "b saturate conflict: a >= 1",
  ]);
});

test("on random conflicts all schemes share the trail, and each step is implied, chained and ends in the lesson", () => {
  const kinds = new Set();
  let conflicts = 0;
  for (let seed = 0; seed < 60; seed++) {
    const instance = tightInstance(seed);
    if (seed % 3 === 0) instance.rows.push({ literals: [seed % 4], coefficients: [1n], degree: 1n });
    const name = (literal) => `${literal & 1 ? "~" : ""}x${(literal >> 1) + 1}`;
    const text = instance.rows
      .map(
        (row) =>
          `${row.literals.map((one, at) => `${row.coefficients[at]} ${name(one)}`).join(" ")} >= ${row.degree} ;`,
      )
      .join("\n");
    const random = new Random(seed);
    let decisions = "";
    let first = studyConflict(text, decisions, "clause");
    while (first.outcome === "open" && first.trail.length < instance.variableCount) {
      const literal = random.below(2 * instance.variableCount);
      if (first.trail.some((assigned) => assigned.literal >> 1 === literal >> 1)) continue;
      decisions += ` ${name(literal)}`;
      first = studyConflict(text, decisions, "clause");
    }
    if (first.outcome !== "conflict") continue;
    conflicts++;
    const solutions = allSolutions(instance);
    for (const scheme of learningSchemes(plugin)) {
      const { trail, lessons } = studyConflict(text, decisions, scheme, plugin);
      expect(trail).toEqual(first.trail);
      expect(lessons.length).toBeGreaterThan(0);
      for (const { steps, lesson } of lessons) {
        const latest = { conflict: null, reason: null };
        for (const { operation, side, before, result, pivot, assigned } of steps) {
          kinds.add(operation.kind);
          const row = { literals: [...result.terms.keys()], coefficients: [...result.terms.values()] };
          const isSound =
            solutions.every((values) => sumAt(row, values) >= result.degree) &&
            (operation.kind === "take" || textOf(before) === textOf(latest[side])) &&
            (side === "conflict" || (result.terms.has(pivot) && trail[assigned - 1].literal === pivot));
          if (!isSound) expect.fail(`seed ${seed}, ${scheme}: ${operation.kind} gives ${textOf(result)}`);
          latest[side] = result;
        }
        expect(textOf(latest.conflict), `seed ${seed}, ${scheme}`).toBe(textOf(lesson));
      }
    }
  }
  expect(conflicts).toBeGreaterThan(30);
  expect([...kinds].sort().join(" ")).toBe("add clause divide drop multiply named saturate take weaken");
});

function textOf(constraint) {
  return constraintText(sorted(constraint), String);
}

test("a study tells when there is nothing to analyse, or decisions are left over", () => {
  expect(studyConflict(GALENA, "x8", "clause")).toMatchObject({ outcome: "open", lessons: [] });
  expect(studyConflict("+1 a >= 1 ;\n+1 ~a >= 1 ;", "a", "clause")).toMatchObject({ outcome: "refuted", lessons: [] });
  expect(studyConflict(GALENA, 'x8, ~"x6" x4', "clause")).toMatchObject({ outcome: "conflict", unused: [6] });
});

test.each([
  [GALENA, "y", 'decisions: no constraint has a variable "y"'],
  [GALENA, "x8 ~x8", "decisions: ~x8 cannot be decided, as it has been false since level 1"],
  [`${Array.from({ length: 101 }, (_, at) => `+1 v${at}`).join(" ")} >= 1 ;`, "", "the limit is 100 variables"],
  [GALENA.repeat(200), "", "the limit is 10000 characters"],
])("a study refuses bad input (%#)", (text, decisions, message) => {
  expect(() => studyConflict(text, decisions, "clause")).toThrow(message);
});
