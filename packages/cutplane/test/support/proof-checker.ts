// A naive checker for the VeriPB rules that Cutplane writes. It shares no code with the solver.
// It is stricter than VeriPB: in 1.2 and 2.0 the formula's constraints, and those that solutions add, may not be deleted.

import { KernelChecker } from "./kernel-checker.ts";
import { Checker, type Verdict } from "./proof-rules.ts";
import { ensure, isComment, linesOf } from "./proof-terms.ts";

function checkKernelProof(formula: string, proof: string, lines: string[][]): Verdict {
  ensure(/\noutput NONE;\nconclusion .*;\nend pseudo-Boolean proof;\n$/.test(proof), "no conclusion");
  const checker = new KernelChecker(formula, lines);
  try {
    checker.checkUntil("output");
    checker.conclude(lines[++checker.at].slice(1, -1));
  } catch (error) {
    throw atLine(lines, checker.at, error);
  }
  return checker.verdict;
}

const atLine = (lines: string[][], at: number, error: unknown) =>
  new Error(`proof line ${at + 1}: ${(error as Error).message}: ${lines[at]?.join(" ").slice(0, 400)}`);

/** Checks a proof about an OPB or CNF text. Throws at the first line that is wrong. */
export function checkProof(formula: string, proof: string): Verdict {
  const lines = linesOf(proof);
  const [, version] = /^pseudo-Boolean proof version (1\.2|2\.0|3\.0)$/.exec(lines[0].join(" ")) ?? [];
  ensure(version, "no header");
  if (version === "3.0") return checkKernelProof(formula, proof, lines);
  const checker = new Checker(formula);
  const rules = checker.rules(version === "1.2");
  const footer = version === "1.2" ? lines.length : lines.length - 4;
  const within = (at: number, check: () => void) => {
    try {
      check();
    } catch (error) {
      throw atLine(lines, at, error);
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
