import type { Model } from "@cutplane/model";
import { contentsOf } from "@cutplane/model/internal";
import { preload as load } from "../solver/preload.ts";
import type { ProofTarget } from "../tasks/proof.ts";
import { optionsForProof } from "./certified-call.ts";
import { enumerateCall } from "./enumerate-call.ts";
import { explainCall } from "./explain-call.ts";
import { problemCall } from "./problem-call.ts";
import { type Call, configure, Session } from "./session.ts";
import { solveCall } from "./solve-call.ts";
import type {
  EnumerateOptions,
  Enumeration,
  ExplainOptions,
  Explanation,
  Preloaded,
  Result,
  SolveOptions,
  SolverOptions,
} from "./types.ts";

interface OneSolveOptions extends SolverOptions, SolveOptions {
  /** Streams a VeriPB or DRAT proof of the result. */
  readonly proof?: ProofTarget | undefined;
}

/** Finds a best solution of the model as it is now. The event loop keeps running meanwhile. */
export async function solve(model: Model, options: OneSolveOptions = {}): Promise<Result> {
  const [session, call] = planSolve(model, options);
  return session.run(call);
}

export function solveSync(model: Model, options: OneSolveOptions = {}): Result {
  const [session, call] = planSolve(model, options);
  return session.runSync(call);
}

/** Lists different solutions, best first. */
export async function enumerate(model: Model, options: SolverOptions & EnumerateOptions = {}): Promise<Enumeration> {
  const [session, call] = planEnumerate(model, options);
  return session.run(call);
}

export function enumerateSync(model: Model, options: SolverOptions & EnumerateOptions = {}): Enumeration {
  const [session, call] = planEnumerate(model, options);
  return session.runSync(call);
}

/** Says why a model has no solution, by a minimal set of its constraints that cannot all hold. */
export async function explain(model: Model, options: SolverOptions & ExplainOptions = {}): Promise<Explanation> {
  const [session, call] = planExplain(model, options);
  return session.run(call);
}

export function explainSync(model: Model, options: SolverOptions & ExplainOptions = {}): Explanation {
  const [session, call] = planExplain(model, options);
  return session.runSync(call);
}

/** Loads the parts that these options need and that load asynchronously. Pass the result as the option `preloaded`. */
export async function preload(options: SolverOptions = {}): Promise<Preloaded> {
  return (await load(configure(options).config)) as Preloaded;
}

type Plan<Outcome> = [Session, Call<Outcome>];

function planSolve(model: Model, { signal, assume, start, onProgress, proof, ...rest }: OneSolveOptions): Plan<Result> {
  const { laterObjectives, customs } = contentsOf(model);
  const isOneSearch = assume === undefined && laterObjectives.length === 0;
  const session = new Session(
    model,
    proof === undefined ? rest : optionsForProof(model, proof, assume, rest),
    isOneSearch,
  );
  if (!isOneSearch || customs.length > 0)
    return [session, () => solveCall(session, { signal, assume, start, onProgress })];
  const options = { signal, start, onProgress, proofTarget: proof, hasPlugins: Boolean(rest.plugins?.length) };
  return [session, (_, isSync) => problemCall(session, isSync, options)];
}

function planEnumerate(model: Model, options: SolverOptions & EnumerateOptions): Plan<Enumeration> {
  const { signal, assume, count, over, onSolution, ...rest } = options;
  return [
    new Session(model, rest, false),
    (session) => enumerateCall(session, { signal, assume, count, over, onSolution }),
  ];
}

function planExplain(model: Model, { signal, among, ...rest }: SolverOptions & ExplainOptions): Plan<Explanation> {
  return [new Session(model, rest, false, { explaining: true }), (session) => explainCall(session, { signal, among })];
}
