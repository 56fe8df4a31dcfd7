import { compareDecimals, isBetter, isClose } from "../decimal.ts";
import type { RunRecord } from "../store/record.ts";

/** `unchecked` is a full answer that came without a model. `open` is a run that ended in order, without one. */
export type Verdict = "solved" | "open" | "wrong" | "unchecked" | "crash" | "hang" | "memory";

export interface JudgedRun extends RunRecord {
  readonly verdict: Verdict;
  /** Why the run is wrong, unchecked or crashed. */
  readonly reason: string | null;
}

export interface Finding {
  readonly instance: string;
  /** A run, or the manifest. */
  readonly source: string;
  readonly text: string;
}

export interface Judgement {
  readonly runs: JudgedRun[];
  readonly contradictions: Finding[];
}

/** What somebody says about an instance. */
interface Claim {
  readonly source: string;
  readonly says: "unsatisfiable" | "unbounded" | "solution" | "optimum" | "bound";
  readonly value: string | null;
  /** The value holds only within the tolerance. */
  readonly isRounded?: boolean;
}

/**
 * Judges all the runs on one instance. A checked model outranks the manifest, the manifest outranks the claims that
 * no model can prove (unsatisfiable, optimal), and those outrank a solution that was claimed without its model.
 */
export function judgeInstance(records: readonly RunRecord[]): Judgement {
  const { name, expected } = records[0].instance;
  const sense = records.find((record) => record.sense !== null)?.sense ?? "min";
  const objection = (claim: Claim | null, others: readonly Claim[]): string | null => {
    const other = claim && others.find((each) => excludes(claim, each, sense) || excludes(each, claim, sense));
    return other ? `it claims ${describe(claim)}, but ${other.source} has ${describe(other)}` : null;
  };

  const checked = records.filter(({ model }) => model === "valid");
  const proven = checked.map(
    (run): Claim => ({
      source: runName(run),
      says: run.status === "unbounded" ? "unbounded" : "solution",
      value: run.objective,
      isRounded: run.arithmetic === "floating",
    }),
  );
  const listed = listedClaim(
    expected,
    records.some(({ arithmetic }) => arithmetic !== undefined),
  );
  const manifestFault = objection(listed, proven);
  const trusted = listed === null || manifestFault !== null ? proven : [...proven, listed];
  const standing = records
    .flatMap((record) => (record.model === "invalid" ? [] : (claimOf(record) ?? [])))
    .filter((claim) => claim.says !== "solution" && claim.says !== "unbounded" && objection(claim, trusted) === null);

  const runs = records.map((record): JudgedRun => {
    const against = record.model === "unchecked" ? [...trusted, ...standing] : trusted;
    const fault =
      record.model === "invalid"
        ? (record.fault ?? "")
        : (objection(claimOf(record), against) ?? objection(boundOf(record), trusted) ?? proofFault(record));
    if (fault !== null) return { ...record, verdict: "wrong", reason: fault };
    return { ...record, verdict: honestVerdict(record), reason: record.message ?? record.fault ?? null };
  });
  const contradictions = runs.filter(({ verdict }) => verdict === "wrong").map(findingOf);
  if (manifestFault !== null) contradictions.unshift({ instance: name, source: "the manifest", text: manifestFault });
  return { runs, contradictions };
}

export function findingOf(run: JudgedRun): Finding {
  return { instance: run.instance.name, source: runName(run), text: run.reason ?? run.verdict };
}

function proofFault({ proof }: RunRecord): string | null {
  return proof?.result === "rejected" ? `its proof was rejected: ${proof.message}` : null;
}

function honestVerdict({ ending, status, sense, model, replays }: RunRecord): Verdict {
  if (ending !== "finished") return ending === "timeout" ? "open" : ending;
  if (replays !== undefined) return "solved";
  if (status === "unknown" || (status === "satisfiable" && sense !== null)) return "open";
  return model === "unchecked" ? "unchecked" : "solved";
}

function claimOf(record: RunRecord): Claim | null {
  const source = runName(record);
  if (record.status === "unsatisfiable") return { source, says: "unsatisfiable", value: null };
  if (record.model === null) return null;
  if (record.status === "unbounded") return { source, says: "unbounded", value: null };
  const isOptimum = record.status === "optimal" && record.objective !== null;
  return {
    source,
    says: isOptimum ? "optimum" : "solution",
    value: record.objective,
    isRounded: record.arithmetic === "floating",
  };
}

function boundOf(record: RunRecord): Claim | null {
  return record.bound === undefined ? null : { source: runName(record), says: "bound", value: record.bound };
}

/** Published optima of problems with reals are rounded. Only a fraction is taken to be exact. */
function listedClaim(expected: string, hasReals: boolean): Claim | null {
  const [kind, value = null] = expected.split(":");
  if (kind === "?") return null;
  if (kind === "UNBOUNDED") return { source: "the manifest", says: "unbounded", value };
  return {
    source: "the manifest",
    says: kind === "UNSAT" ? "unsatisfiable" : kind === "OPT" ? "optimum" : "solution",
    value,
    isRounded: hasReals && !expected.includes("/"),
  };
}

/** Whether `claim` denies the solution that `other` asserts. */
function excludes(claim: Claim, other: Claim, sense: "min" | "max"): boolean {
  if (other.says === "unsatisfiable" || other.says === "bound" || claim.says === "solution") return false;
  if (claim.says === "unbounded") return false;
  if (claim.says === "unsatisfiable" || other.says === "unbounded") return true;
  if (claim.value === null || other.value === null) return false;
  if ((claim.isRounded || other.isRounded) && isClose(claim.value, other.value)) return false;
  return claim.says === "optimum" && other.says === "optimum"
    ? compareDecimals(claim.value, other.value) !== 0
    : isBetter(other.value, claim.value, sense);
}

function describe({ says, value }: Claim): string {
  if (says === "unsatisfiable") return "no solution";
  if (says === "unbounded") return "an unbounded objective";
  if (says !== "solution") return `the ${says} ${value}`;
  return value === null ? "a solution" : `a solution of value ${value}`;
}

function runName({ configuration, seed }: RunRecord): string {
  return `${configuration} (seed ${seed})`;
}
