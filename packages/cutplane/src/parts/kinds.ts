import type { BackEndFactory, Branching, Engine, Incumbent, Phases, Search, Technique } from "@cutplane/core";
import type { Arithmetic } from "@cutplane/cutting-planes";
import type { GuideStage } from "@cutplane/integers/internal";
import type { OrderedBoxSolver } from "@cutplane/local-search/internal";
import type { Formula, Steps } from "@cutplane/passes";
import type { Reduction, ReductionContext, Subsolver } from "@cutplane/presolve";
import type { LinearRule } from "@cutplane/presolve/internal";
import type { Problem } from "@cutplane/problem";
import type { Program, ProgramGlobals, ProgramHost } from "@cutplane/problem/internal";
import type { OptionDeclarations, OptionValues } from "../options/declaration.ts";
import type { PartDescription } from "./part.ts";

/** A solve's problem over whole columns. Its techniques share one host. */
export interface HostedProgram {
  readonly program: Program;
  readonly host: ProgramHost;
}

/** What a solve offers its passes, techniques and optimisers. */
export interface PartContext<Own extends OptionDeclarations = OptionDeclarations> {
  /** The best solution and the bounds, with the `engine` and the `objective`. */
  readonly incumbent: Incumbent;
  /** The values of the part's own options. */
  readonly options: OptionValues<Own>;
  /** The conflict-driven search that the run's options describe. It lasts from one solve to the next. */
  readonly search: Search;
  /** An empty engine for a subproblem, with the run's back end. */
  createEngine(seed: number): Engine;
  /** Another search like `search`, with heuristics of its own. The seed is the run's by default. */
  createSearch(engine: Engine, seed?: number): Search;
  /** Whether another part takes part in this solve. */
  isPlanned(name: string): boolean;
  /** @internal If not, only a full trail is known to be a solution. */
  readonly seesAllConstraints: boolean;
  /** @internal Those of every lasting search. */
  readonly phases: readonly Phases[];
  /** @internal */
  readonly solutionPhases: boolean;
  /** @internal */
  readonly backEnd: BackEndFactory;
  /** @internal */
  readonly arithmetic: Arithmetic | undefined;
  /** @internal Whether a technique that could work on bits or on the program should take the program. */
  readonly prefersProgram: boolean;
  /** @internal The order of branching that the problem suggests, if any. */
  readonly stages: readonly GuideStage[];
  /** @internal Built on first use. Null unless the problem has general integers, and costs that fit doubles. */
  program(): HostedProgram | null;
  /** @internal Conflict-driven search for the solutions of a small program, first near `start`. */
  searchByEngine(program: Program, host: ProgramHost, start: Float64Array): Technique;
  /** @internal Conflict-driven search within one box after another, with the global constraints posted. */
  createBoxSolver(globals: ProgramGlobals): OrderedBoxSolver;
  /** @internal Solves subproblems with this solve's passes, but for one. */
  subsolver(without: string): Subsolver;
}

/** A technique's place in the schedule. */
export interface Turn {
  /** Its work is counted as `work.NAME`. */
  readonly name: string;
  readonly technique: Technique;
  /** Its part of the work, relative to the others; a search has about 1. Asked before each turn; at 0 it sits out. */
  share(): number;
  /** @internal Called once at the start, and whenever another technique is about to follow it. */
  readonly handOver?: (() => void) | undefined;
}

/** Rewrites the constraints inside the engine. */
export interface PassPart<Name extends string = string, Own extends OptionDeclarations = OptionDeclarations>
  extends PartDescription<Name, Own> {
  readonly kind: "pass";
  /** `presolve` runs once, before the search. `inprocess` runs again and again during it, and must keep all solutions. */
  create(formula: Formula, context: PartContext<Own>): { presolve?(): Steps; inprocess?(): Steps };
}

/** Takes turns with the search, to find solutions, bounds or constraints. */
export interface TechniquePart<Name extends string = string, Own extends OptionDeclarations = OptionDeclarations>
  extends PartDescription<Name, Own> {
  readonly kind: "technique";
  readonly keeps: "all-solutions";
  /** @internal Its first turn comes after the searches'. */
  readonly waits?: boolean;
  /** @internal It goes ahead of presolve, and has every turn until its share is 0. */
  readonly opens?: boolean;
  /** Null where it does not apply. A bare technique's share falls while it moves no bound. */
  create(context: PartContext<Own>): Technique | Turn | null;
}

/** A choice of `optimize`: searches until the incumbent is closed. It is used only if there is an objective. */
export interface OptimizerPart<Name extends string = string, Own extends OptionDeclarations = OptionDeclarations>
  extends PartDescription<Name, Own> {
  readonly kind: "optimizer";
  readonly keeps: "all-solutions";
  /** One technique, or several by name, which take turns. */
  create(context: PartContext<Own>): Technique | ReadonlyMap<string, Technique>;
}

/** A choice of `branching`: a decision heuristic. */
export interface BranchingPart<Name extends string = string, Own extends OptionDeclarations = OptionDeclarations>
  extends PartDescription<Name, Own> {
  readonly kind: "branching";
  readonly keeps: "all-solutions";
  /** Called for each search. Null leaves every decision to the activities. */
  create(engine: Engine, options: OptionValues<Own>): Branching | null;
}

/** Maps the problem to a smaller one before it is loaded. */
export interface ReductionPart<Name extends string = string, Own extends OptionDeclarations = OptionDeclarations>
  extends PartDescription<Name, Own> {
  readonly kind: "reduction";
  readonly writesProof: false;
  /** @internal What `reduce` applies, for a reduction on general integers. It lets several share their rounds. */
  readonly rule?: LinearRule;
  /** Yields every few milliseconds, and leaves `problem` as it is. Null if there is too little to gain. */
  reduce(
    problem: Problem,
    context: ReductionContext & { readonly options: OptionValues<Own> },
  ): Generator<void, Reduction | null, void>;
}

export type Part = ReductionPart | PassPart | TechniquePart | OptimizerPart | BranchingPart;
