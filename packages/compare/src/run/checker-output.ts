/** What a checker says that it has verified. Bounds are in the formula's units, and `INF` stands for no solution. */
export type Conclusion =
  | { readonly kind: "unsatisfiable" | "satisfiable" | "nothing"; readonly line: string }
  | { readonly kind: "bounds"; readonly line: string; readonly lower: string; readonly upper: string };

const assumes = /under assertions|un(justified|checked) (assumption|assertion)/i;
const refuses = /^s NOT VERIFIED|^Verification failed|^c Checking failed|^Error\b/i;
const outOfMemory = /out of memory|MemoryError|bad_alloc|memory allocation|(heap|stack) space exhausted/i;

/** Reads what VeriPB 1 to 3, CakePB, cake_lpr and drat-trim print. None of their exit statuses is a verdict. */
export class CheckerOutput {
  /** One for each checker, if the command chains several. */
  readonly conclusions: Conclusion[] = [];
  /** A line that says that the proof is wrong, or rests on steps that were not checked. */
  objection: string | undefined;
  /** VeriPB 1 says only that every step is right, and not what the steps show. */
  stepsAreRight: string | undefined;
  /** drat-trim exits with 1 when the formula is refuted before the proof is read. */
  isTrivial = false;
  ranOutOfMemory = false;
  lastLine = "";
  lastError = "";

  addOutput(printed: string): void {
    const line = this.#note(printed);
    this.lastLine = line || this.lastLine;
    if (line === "Verification succeeded.") this.stepsAreRight = line;
    if (line === "c trivial UNSAT") this.isTrivial = true;
    const conclusion = conclusionOf(line);
    if (conclusion !== null) this.conclusions.push(conclusion);
  }

  addError(printed: string): void {
    this.lastError = this.#note(printed) || this.lastError;
  }

  #note(printed: string): string {
    const line = printed.trim();
    if (assumes.test(line) || refuses.test(line)) this.objection ??= line;
    if (outOfMemory.test(line)) this.ranOutOfMemory = true;
    return line;
  }
}

function conclusionOf(line: string): Conclusion | null {
  if (/^s VERIFIED( UNSAT(ISFIABLE)?)?$/.test(line)) return { kind: "unsatisfiable", line };
  if (line === "s VERIFIED SATISFIABLE") return { kind: "satisfiable", line };
  if (line === "s VERIFIED NO CONCLUSION") return { kind: "nothing", line };
  // CakePB spells a minus as a tilde.
  const bounds =
    /^s VERIFIED BOUNDS (-?\d+|-?INF) <= obj <= (-?\d+|-?INF)$/i.exec(line.replaceAll("~", "-")) ??
    // CakePB's front end for WCNF.
    /^s VERIFIED OPTIMAL COST = (\d+)$/.exec(line);
  if (bounds === null) return null;
  const [, lower, upper = lower] = bounds;
  return lower === "INF" ? { kind: "unsatisfiable", line } : { kind: "bounds", line, lower, upper };
}
