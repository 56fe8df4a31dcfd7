import { encode, InputError, parseAnswer, parseProblem } from "@cutplane/formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { answerOf, collectRows } from "./brute-force.ts";
import { samples } from "./samples.ts";

const WORDS = [
  ...'; : * ~ " [ ] @ \\ % - + = >= <= != -> . , 0 1 e 1e30 1e-400 inf -inf x1 x99999999999 99999999999999999999 h p c'.split(
    " ",
  ),
  ..."min: soft: free End Bounds General st RHS RANGES BOUNDS ROWS ENDATA FR MI N 'MARKER' $".split(" "),
  ...[" ", "\n", "\r", "\0", "\xff", "\xe2\x88", "\xe2\x89\xa5"],
];
const edit = fc.record({ kind: fc.nat(5), at: fc.nat(9999), other: fc.nat(9999), word: fc.constantFrom(...WORDS) });
const edits = fc.array(fc.noBias(edit), { minLength: 1, maxLength: 3 });

function applyEdit(text, { kind, at, other, word }) {
  const cut = at % (text.length + 1);
  if (kind === 0) return text.slice(0, cut);
  if (kind === 1) return text.slice(0, cut) + word + text.slice(cut + (other % 3));
  if (kind === 2) return text.slice(0, cut) + String.fromCharCode(other % 256) + text.slice(cut + 1);
  const parts = text.split(kind === 3 ? /(?<=\n)/ : /(?<=\s)(?=\S)/);
  parts.splice(at % parts.length, other % 2, kind === 5 ? `${word} ` : parts[other % parts.length]);
  return parts.join("");
}

/** The work's result, or null after an error that points into the input. */
function located(work, text) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^f:[1-9]\d*:[1-9]\d*: \S/);
    expect(error.line).toBeLessThanOrEqual(text.split(/\r\n?|\n/).length);
    return null;
  }
}

test.each(["opb", "wbo", "cnf", "wcnf", "lp", "mps"])(
  "a mutated %s file gives an answer or a located error",
  (format) => {
    const originals = samples.filter((sample) => sample.format === format).map(({ text }) => text);
    const outcomes = new Set();
    const property = fc.property(fc.constantFrom(...originals), edits, fc.boolean(), (original, list, isTold) => {
      const text = list.reduce(applyEdit, original);
      const problem = located(
        () => parseProblem(Buffer.from(text, "latin1"), { name: "f", format: isTold ? format : undefined }),
        text,
      );
      outcomes.add(problem === null);
      if (problem === null) return;
      if (problem.store.variables.reals.size > 0) {
        expect(() => encode(problem)).toThrow("is real");
        return;
      }
      const encoding = encode(problem);
      if (encoding.variableCount <= 10) expect(answerOf(problem)).toMatch(/^(SAT|UNSAT|OPT:-?[\d.]+)$/);
      else collectRows(encoding);
    });
    fc.assert(property, { seed: 6, numRuns: Number(process.env.FUZZ_RUNS ?? 700) });
    expect(outcomes.size).toBe(2);
  },
);

test("a mutated answer is read or gives a located error", () => {
  const problems = samples.map(({ text }) => parseProblem(text));
  const answers = [
    "o 8\ns OPTIMUM FOUND\nv x1 -x2 x3\nv x4\n",
    "s SATISFIABLE\nv 1 -2 3 0\n",
    "o 1.5\nv 101\n",
    "v A=1 B=-2.0 C=3\n",
  ];
  const property = fc.property(
    fc.constantFrom(...problems),
    fc.constantFrom(...answers),
    edits,
    (problem, answer, list) => {
      const text = list.reduce(applyEdit, answer);
      const read = located(() => parseAnswer(problem, text, "f"), text);
      if (read?.assignment) expect(read.assignment.length).toBe(problem.variableCount);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 700 });
});
