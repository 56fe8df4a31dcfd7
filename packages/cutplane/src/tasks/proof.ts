import type { Observer } from "@cutplane/core";
import type { Encoding, RowSink } from "@cutplane/encoding";
import type { Reduction } from "@cutplane/presolve";
import type { Trace } from "@cutplane/presolve/internal";
import type { Assignment, Problem } from "@cutplane/problem";
import { FormulaWriter, type ProofError, type ProofSink, type ProofVersion, ProofWriter } from "@cutplane/proof";
import type { ReducedFormula } from "@cutplane/proof/internal";
import type { Config } from "../options/row.ts";
import { Loader } from "../run/load.ts";
import type { Status } from "../solver/solver.ts";
import { startDrat } from "./drat.ts";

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
  const trace = source.reduction?.trace;
  const original = trace ? new Loader(source.problem).update() : encoding;
  let rowCount = 0;
  emitRows(original, { addRow: () => void rowCount++ });
  const formula = writeFormula && new FormulaWriter(writeFormula, { ...original, rowCount }, version);
  const formulaFailure = formula && writeRows(original, formula);
  const objectiveConstant = formula?.objectiveConstant;
  const reduced = trace && reducedFormula(original, trace, encoding, source.reduction?.restoreEncoded);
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

/** The checker keeps what the reduction has deleted, until the engine's rows have been derived. */
function reducedFormula(
  original: Encoding,
  trace: Trace,
  encoding: Encoding,
  restore: (values: Uint8Array) => Assignment = encoding.decode,
): ReducedFormula {
  return {
    variableCount: original.variableCount,
    formulaRows: (addRow) => emitRows(original, { addRow }),
    lemmas: (added) => trace.replay({ added, deleted() {} }),
    engineRows: (addRow) => emitRows(encoding, { addRow }),
    origins: trace.origins(),
    equals: trace.equals(),
    restore: (values) => Uint8Array.from(restore(values), Number),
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

function emitRows(encoding: Encoding, sink: RowSink): void {
  for (const steps = encoding.rows(sink); !steps.next().done; );
}
