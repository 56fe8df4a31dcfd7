import type { Observer } from "@cutplane/core";
import type { Encoding } from "@cutplane/encoding";
import type { Reduction } from "@cutplane/presolve";
import type { Problem } from "@cutplane/problem";
import { FormulaWriter, type ProofError, type ProofSink, type ProofVersion, ProofWriter } from "@cutplane/proof";
import type { Config } from "../options/row.ts";
import type { Status } from "../solver/solver.ts";
import { startDrat } from "./drat.ts";
import { emitRows, formulaBehind } from "./proof-formula.ts";

/** Competitions allow one second after the signal, and the answer needs some of it. */
const GRACE_SECONDS = 0.4;

/** Where a proof goes. Both functions get ASCII text in pieces, which they may keep. */
export interface ProofTarget {
  readonly write: ProofSink;
  /** Gets the OPB that the proof is about. Needed unless the model is an unchanged CNF or competition OPB file. */
  readonly writeFormula?: ProofSink | undefined;
  /** A version of VeriPB's format, 2.0 by default, or `"drat"` for a model read from CNF. CakePB reads 3.0. */
  readonly version?: ProofVersion | "drat" | undefined;
}

export interface Proof {
  /** For a one-shot solver that gets all of the encoding's rows, in order, and no other. */
  readonly observer: Observer;
  /** Throws a `ProofError` if the proof or its formula is incomplete. A run with a gap limit needs its last bound proved. */
  finish(status: Status, needsBound?: boolean): void;
}

/** What has been encoded: the problem, or what a reduction has left of it. */
export interface Source {
  readonly problem: Problem;
  readonly reduction: Reduction | null;
}

export function startProof(encoding: Encoding, target: ProofTarget, config: Config, source: Source): Proof {
  const { write, writeFormula, version } = target;
  if (version === "drat") {
    const drat = startDrat(source.problem, source.reduction, write);
    return { observer: drat, finish: (status) => drat.finish(status === "unsatisfiable") };
  }
  const { original, reduced } = formulaBehind(encoding, source.problem, source.reduction);
  let rowCount = 0;
  emitRows(original, { addRow: () => void rowCount++ });
  const formula = writeFormula && new FormulaWriter(writeFormula, { ...original, rowCount }, version);
  const formulaFailure = formula && writeRows(original, formula);
  const objectiveConstant = formula?.objectiveConstant;
  const writer = new ProofWriter(write, {
    rowCount,
    objectiveConstant,
    version,
    compareSteps: config.checked,
    reduced,
  });
  return {
    observer: writer,
    finish(status: Status, needsBound = false): void {
      if (formulaFailure) throw formulaFailure;
      if (!needsBound) writer.graceSeconds = GRACE_SECONDS;
      writer.finish(status === "optimal" || status === "unsatisfiable");
    },
  };
}

/** Returns a failure instead of throwing it, since the solve must go on. */
function writeRows(encoding: Encoding, formula: FormulaWriter): ProofError | undefined {
  emitRows(encoding, formula);
  try {
    formula.finish();
    return undefined;
  } catch (error) {
    return error as ProofError;
  }
}
