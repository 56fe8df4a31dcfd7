// Checks DRAT proofs, with no code of the solver's.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const DRAT_TRIM = process.env.DRAT_TRIM ?? "drat-trim";
const hasDratTrim = spawnSync(DRAT_TRIM, ["-h"]).error === undefined;

const clauseOf = (line: string) => [...new Set(line.trim().split(/\s+/).slice(0, -1).map(Number))];
const keyOf = (clause: number[]) => clause.toSorted((a, b) => a - b).join();

function followsByPropagation(clauses: number[][], lemma: number[]): boolean {
  const isTrue = new Set(lemma.map((literal) => -literal));
  for (let before = -1; isTrue.size > before; ) {
    before = isTrue.size;
    for (const clause of clauses) {
      if (clause.some((literal) => isTrue.has(literal))) continue;
      const open = clause.filter((literal) => !isTrue.has(-literal));
      if (open.length === 0) return true;
      if (open.length === 1) isTrue.add(open[0]);
    }
  }
  return false;
}

/**
 * Throws unless each lemma follows by unit propagation and each deleted clause is there. Returns whether the empty clause
 * was reached. The formula has one clause on each line.
 */
export function checkDrat(formula: string, proof: string): boolean {
  const clauses = formula.split("\n").flatMap((line) => (/^[-\d]/.test(line) ? [clauseOf(line)] : []));
  const keys = clauses.map(keyOf);
  for (const line of proof.split("\n").slice(0, -1)) {
    if (!/^(d )?(-?[1-9]\d* )*0$/.test(line)) throw new Error(`malformed: ${line}`);
    const clause = clauseOf(line.replace("d ", ""));
    if (line.startsWith("d")) {
      const at = keys.indexOf(keyOf(clause));
      if (at < 0) throw new Error(`not there to delete: ${line}`);
      for (const list of [clauses, keys]) list.splice(at, 1);
      continue;
    }
    if (!followsByPropagation(clauses, clause)) throw new Error(`does not follow: ${line}`);
    if (clause.length === 0) return true;
    clauses.push(clause);
    keys.push(keyOf(clause));
  }
  return false;
}

/** What the real drat-trim says against a refutation. Null if it accepts, or if it is not installed. */
export function dratTrimComplaint(formula: string, proof: string): string | null {
  if (!hasDratTrim) return null;
  const cwd = mkdtempSync(join(tmpdir(), "drat-"));
  writeFileSync(join(cwd, "formula.cnf"), formula);
  writeFileSync(join(cwd, "proof.drat"), proof);
  const { stdout } = spawnSync(DRAT_TRIM, ["formula.cnf", "proof.drat"], { cwd, encoding: "utf8" });
  rmSync(cwd, { recursive: true });
  return stdout.includes("s VERIFIED") ? null : stdout;
}
