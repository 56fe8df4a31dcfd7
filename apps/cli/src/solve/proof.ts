import { closeSync, openSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Problem } from "@cutplane/formats";
import { suitsCheckers } from "@cutplane/formats/internal";
import { ProofError, type ProofSink } from "@cutplane/proof";
import {
  builtInParts,
  type Config,
  certifiableOptions,
  dratOptions,
  encodingFor,
  flagOf,
  flagText,
  isMostlyDifferences,
  isPlainCnf,
  makePlan,
  type OptionName,
  type Outcome,
  provingRun,
  requiredByProofs,
  switchedOn,
  type Watched,
} from "cutplane/internal";
import { type Proof, type ProofTarget, startProof } from "cutplane/tasks/proof";
import { Failure, naming, UsageError } from "../exit.ts";
import type { Attached, Observe } from "./attached.ts";
import type { Job } from "./job.ts";
import type { Report } from "./report.ts";

/** `--proof FILE`. No file is touched until the input has been read. */
export class ProofFiles implements Attached {
  readonly overrides: Partial<Config>;
  private readonly job: Job;
  private readonly report: Report;
  private readonly path: string;
  private readonly descriptors: Map<string, number> = new Map();
  private proof: Proof | undefined;

  constructor(job: Job, report: Report) {
    const { config, flags } = job;
    this.job = job;
    this.report = report;
    this.path = flags.proof as string;
    if (flags.solutions !== undefined) throw new UsageError("--solutions cannot be certified by a proof");
    const isDrat = flags.proofVersion === "drat";
    if (isDrat && flags.proofFormula !== undefined)
      throw new UsageError("--proof-formula has no use with DRAT: the proof is about the CNF file itself");
    this.overrides = isDrat
      ? dratOptions(config, flags, spell)
      : certifiableOptions(config, flags, spell, requiredByProofs(flags.proofVersion), flags.proofVersion);
  }

  start({ given, searched: problem }: Watched): Observe {
    const { job, path } = this;
    const version = job.flags.proofVersion as ProofTarget["version"];
    if (version === "drat" && !isPlainCnf(given))
      throw new UsageError(
        `DRAT is for CNF with clauses alone, which ${job.file} is not; choose another --proof-version`,
      );
    this.reportLeftOut(given);
    const formulaPath =
      version === "drat" ? undefined : ((job.flags.proofFormula as string | undefined) ?? this.copyPath(problem));
    refuseOverwriting([job.file, path, formulaPath]);
    const write = this.open(path);
    const writeFormula = formulaPath === undefined ? undefined : this.open(formulaPath);
    const source = problem === given ? "the input" : "what presolve left of the input, without real variables,";
    return (encoding, reduction) => {
      // No switches repeat what has been done for the proof's sake: removing the reals, or reducing around the objective.
      const isRepeatable = problem === given && (reduction === null || isPlainCnf(problem));
      const switches = isRepeatable ? this.switchesToRepeat(problem).join(" ") : "";
      if (switches !== "") this.report.comment(`for the same search without a proof, add: ${switches}`);
      if (formulaPath !== undefined) this.report.comment(`the proof is about ${formulaPath}, ${source} encoded as OPB`);
      this.proof = startProof(encoding, { write, writeFormula, version }, job.config, { problem, reduction });
      return this.proof.observer;
    };
  }

  close({ status }: Outcome): void {
    if (this.proof === undefined) this.report.comment("no proof was written: the run ended before the input was read");
    try {
      const { relativeGap, absoluteGap } = this.job.config;
      this.proof?.finish(status, (relativeGap ?? absoluteGap) !== null);
      // Some file systems report a full disk only now.
      for (const [path, descriptor] of this.descriptors) naming(path, () => closeSync(descriptor));
    } catch (error) {
      if (!(error instanceof ProofError || error instanceof Failure)) throw error;
      throw new Failure(`the proof is incomplete: ${error.message}`);
    }
  }

  private reportLeftOut(problem: Problem): void {
    const { report } = this;
    const idle = builtInParts.filter((part) => part.isIdleOnCnf && part.name in this.overrides && isPlainCnf(problem));
    // Another rule for symmetries leaves no technique out.
    const unreported = ["symmetryRule", ...idle.map(({ name }) => name)];
    const names = Object.keys(this.overridesOn(problem)).filter((name) => !unreported.includes(name));
    if (names.length === 0) return;
    const overridden = builtInParts.filter(({ name }) => names.includes(name));
    report.leftOut.push(...makePlan(overridden, provingRun(this.job.flags.proofVersion)).leftOut);
    report.comment(`left out, since a proof cannot certify them: ${(names as OptionName[]).map(flagOf).join(" ")}`);
  }

  /** Without the techniques over whole integers, if the problem gives them nothing to run on. */
  private overridesOn(problem: Problem): Partial<Config> {
    const hasProgram = hasGeneralIntegers(problem) || problem.store.globals.size > 0;
    const applies = (name: string): boolean =>
      hasProgram || !builtInParts.some((part) => part.name === name && part.readsProgram);
    return Object.fromEntries(Object.entries(this.overrides).filter(([name]) => applies(name)));
  }

  /** What the proof has overridden, and then what the plan and the loader change for its sake on this problem. */
  private switchesToRepeat(problem: Problem): string[] {
    const config = { ...this.job.config, ...this.overrides };
    const hasIntegers = hasGeneralIntegers(problem);
    const parts = switchedOn(config).filter((part) => hasIntegers || !("rule" in part));
    const run = provingRun(this.job.flags.proofVersion);
    const { leftOut } = makePlan(parts, run);
    // Beyond CNF, a reduction that has left the problem alone under a proof might not do so without one.
    const idle = isPlainCnf(problem) ? [] : parts.filter(({ kind }) => kind === "reduction");
    const keepsBits = encodingFor(config.integers, !isMostlyDifferences(problem.store), run) === "binary";
    const changes = {
      ...this.overridesOn(problem),
      ...Object.fromEntries(leftOut.map(({ part }) => [part, false])),
      ...Object.fromEntries(idle.map(({ name }) => [name, false])),
      ...(hasIntegers && config.integers !== "binary" && keepsBits && { integers: "binary" }),
    };
    return Object.entries(changes).map(([name, value]) => spell(name as OptionName, value));
  }

  /** Where the encoded input goes by default, if a checker needs it. */
  private copyPath(problem: Problem): string | undefined {
    const { job, path } = this;
    const isAboutFile = problem.isStrict && job.file !== "-";
    const isCnfForCake = problem.format === "cnf" && job.flags.proofVersion === "3.0";
    if (isAboutFile && suitsCheckers(problem) && !isCnfForCake) return undefined;
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing === undefined || existing.isFile() || existing.isDirectory()) return `${path}.opb`;
    if (!isAboutFile) {
      throw new UsageError(`${path} is no regular file, so say where the encoded input goes, with --proof-formula`);
    }
    this.report.comment(`a checker may not read ${job.file} as it is written; --proof-formula writes a clean copy`);
    return undefined;
  }

  private open(path: string): ProofSink {
    const descriptor = naming(path, () => openSync(path, "w"));
    this.descriptors.set(path, descriptor);
    return (chunk) => naming(path, () => writeFileSync(descriptor, chunk));
  }
}

function hasGeneralIntegers(problem: Problem): boolean {
  for (let variable = 0; variable < problem.variableCount; variable++) {
    if (problem.variableKind(variable) !== "boolean") return true;
  }
  return false;
}

function spell(name: OptionName, value: unknown): string {
  return `${flagOf(name)} ${flagText(value as Config[OptionName])}`;
}

function refuseOverwriting(paths: readonly (string | undefined)[]): void {
  const seen = new Map<string, string>();
  for (const path of paths) {
    if (path === undefined) continue;
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isFile() === false) continue;
    const identity = existing ? `${existing.dev} ${existing.ino}` : resolve(path);
    if (seen.has(identity)) throw new UsageError(`writing ${path} would overwrite ${seen.get(identity)}`);
    seen.set(identity, path);
  }
}
