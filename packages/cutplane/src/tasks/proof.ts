import type { Observer } from "@cutplane/core";
import type { Encoding, RowSink } from "@cutplane/encoding";
import { FormulaWriter, type ProofError, type ProofSink, type ProofVersion, ProofWriter } from "@cutplane/proof";
import type { Config } from "../options/row.ts";
import type { Status } from "../solver/solver.ts";

/** Where a VeriPB proof goes. Both functions get ASCII text in pieces, which they may keep. */
export interface ProofTarget {
  readonly write: ProofSink;
  /** Gets the OPB that the proof is about. Needed unless the model is an unchanged CNF or competition OPB file. */
  readonly writeFormula?: ProofSink | undefined;
  /** 2.0 by default. CakePB reads 3.0. */
  readonly version?: ProofVersion | undefined;
}

export interface Proof {
  /** For a one-shot solver that gets all of the encoding's rows, in order, and no other. */
  readonly observer: Observer;
  /** Throws a `ProofError` if the proof or its formula is incomplete. */
  finish(status: Status): void;
}

export function startProof(encoding: Encoding, { write, writeFormula, version }: ProofTarget, config: Config): Proof {
  let rowCount = 0;
  emitRows(encoding, { addRow: () => void rowCount++ });
  const formula = writeFormula && new FormulaWriter(writeFormula, { ...encoding, rowCount }, version);
  const formulaFailure = formula && writeRows(encoding, formula);
  const objectiveConstant = formula?.objectiveConstant;
  const writer = new ProofWriter(write, { rowCount, objectiveConstant, version, compareSteps: config.checked });
  return {
    observer: writer,
    finish(status: Status): void {
      if (formulaFailure) throw formulaFailure;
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

function emitRows(encoding: Encoding, sink: RowSink): void {
  for (const steps = encoding.rows(sink); !steps.next().done; );
}
