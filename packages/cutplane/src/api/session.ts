import type { Encoding, RowSink } from "@cutplane/encoding";
import type { Model } from "@cutplane/model";
import { type Contents, type Custom, contentsOf } from "@cutplane/model/internal";
import { checkOptions, OptionError, resolveOptions } from "../options/resolve.ts";
import type { Config, Options } from "../options/row.ts";
import type { Run } from "../parts/plan.ts";
import { mergePlugins, optionRowsOf, type Plugin } from "../plugins.ts";
import { Loader } from "../run/load.ts";
import { type Loaded, needsPreload, preload } from "../solver/preload.ts";
import { Solver } from "../solver/solver.ts";
import { Budget, runAsync, runSync, type Task } from "../tasks/budget.ts";
import type { GapLimits } from "../tasks/gap.ts";
import type { Limits, SolverOptions } from "./types.ts";

/** Checks a call's arguments and takes its snapshot of the model at once. The task that it returns does the rest. */
export type Call<Result> = (session: Session, isSync: boolean) => Task<Result>;

export function configure({ plugins = [], preloaded: _, ...options }: SolverOptions): {
  config: Config;
  plugin: Plugin;
} {
  const plugin = mergePlugins(plugins);
  const config = resolveOptions(options as Options, optionRowsOf(plugin));
  return { config, plugin };
}

/** One solver, kept in step with one model. It serves one call at a time. */
export class Session {
  readonly contents: Contents;
  readonly config: Config;
  readonly loader: Loader;
  private readonly plugin: Plugin;
  private readonly oneShot: boolean;
  private preloaded: Loaded | undefined;
  /** Made on first use, since an asynchronous call may have to load parts for it. */
  private made: Solver | undefined;
  private readonly customBacklog: Custom[] = [];
  private customCount = 0;
  private isBusy = false;

  constructor(model: Model, options: SolverOptions, oneShot: boolean, run?: Run) {
    this.contents = contentsOf(model);
    ({ config: this.config, plugin: this.plugin } = configure(options));
    this.preloaded = options.preloaded as Loaded | undefined;
    this.oneShot = oneShot;
    this.loader = new Loader(this.contents.problem, { config: this.config, run, pluginParts: this.plugin.parts });
  }

  /** Whole only once a call's task runs. */
  get loaded(): Loaded {
    return { ...this.preloaded, plugin: this.plugin };
  }

  get solver(): Solver {
    this.made ??= new Solver(this.config, { oneShot: this.oneShot, loaded: this.loaded });
    return this.made;
  }

  async run<Result>(call: Call<Result>): Promise<Result> {
    this.claim();
    try {
      const task = call(this, false);
      this.preloaded ??= await preload(this.config);
      return await runAsync(task);
    } finally {
      this.isBusy = false;
    }
  }

  runSync<Result>(call: Call<Result>): Result {
    if (needsPreload(this.config, this.preloaded)) {
      throw new OptionError(
        "these options need a part that loads asynchronously: pass what preload gives as preloaded",
      );
    }
    this.claim();
    try {
      return runSync(call(this, true));
    } finally {
      this.isBusy = false;
    }
  }

  /** A call's limits, or else the solver's. `unknown` holds the options that the call did not take. */
  budget({ signal, timeLimit, conflictLimit, relativeGap, absoluteGap, ...unknown }: Limits & GapLimits): Budget {
    for (const name of Object.keys(unknown)) throw new OptionError(`"${name}" is no option of this call`);
    if (signal !== undefined && typeof signal?.aborted !== "boolean")
      throw new OptionError("signal must be an AbortSignal");
    const { config } = this;
    const limits = {
      timeLimit: timeLimit === undefined ? config.timeLimit : timeLimit,
      conflictLimit: conflictLimit === undefined ? config.conflictLimit : conflictLimit,
      relativeGap: relativeGap === undefined ? config.relativeGap : relativeGap,
      absoluteGap: absoluteGap === undefined ? config.absoluteGap : absoluteGap,
    };
    checkOptions(limits);
    return new Budget(limits, signal);
  }

  /** Encodes what the model has gained. */
  update(): Encoding {
    const encoding = this.loader.update();
    const { customs } = this.contents;
    while (this.customCount < customs.length) this.customBacklog.push(customs[this.customCount++]);
    return encoding;
  }

  /** Gives the solver everything that has been encoded. Returns false if the budget ran out first. */
  *catchUp(budget: Budget, sink: RowSink = this.solver): Task<boolean> {
    if (!(yield* this.loader.load(this.solver, budget, sink))) return false;
    for (; this.customBacklog.length > 0; this.customBacklog.shift()) {
      const { kind, literals } = this.customBacklog[0];
      this.solver.addCustom(kind.create(literals.map((literal) => this.loader.literalOf(literal))));
    }
    return true;
  }

  private claim(): void {
    if (this.isBusy) throw new Error("this solver is still at work: await its last call first");
    this.isBusy = true;
  }
}
