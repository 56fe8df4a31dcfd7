import { modelLines, modelObject } from "@cutplane/formats";
import { exactRealsObject, rayLines } from "@cutplane/formats/internal";
import { parseFraction, valueText } from "@cutplane/problem/internal";
import type { Answer, Checked, Config, Ending, LeftOut } from "cutplane/internal";
import type { LiveLine } from "./live-line.ts";

/** Any figures, and the parts that were switched on and did not run. */
type Reported = object & { readonly leftOut?: readonly LeftOut[] };

type Ended = Answer & { readonly stoppedBy?: "gap"; readonly hasReals?: boolean };

/** Standard output, in one of its two forms. */
export interface Report {
  /** The parts that were switched off before any solver was made. The solver adds its own to the statistics. */
  readonly leftOut: LeftOut[];
  /** Text for people, of any number of lines. Beside --json it goes to standard error. */
  comment(text: string): void;
  improved(objective: string): void;
  /** One of the solutions that --solutions asks for. */
  listed(solution: Checked): void;
  answer(answer: Ended, config: Config, statistics: Reported): void;
}

const STATUS_LINES: Record<Answer["status"], string> = {
  optimal: "s OPTIMUM FOUND",
  satisfiable: "s SATISFIABLE",
  unsatisfiable: "s UNSATISFIABLE",
  unbounded: "s UNBOUNDED",
  unknown: "s UNKNOWN",
};

const ENDINGS: Record<Ending, string> = {
  exhausted: "there are no more",
  enough: "there may be more",
  stopped: "the search was stopped",
};

/** The competitions' protocol of `c`, `o`, `s` and `v` lines. */
export class CompetitionReport implements Report {
  readonly leftOut: LeftOut[] = [];
  private readonly live: LiveLine;
  private readonly withStatistics: boolean;
  private listedCount = 0;

  constructor(live: LiveLine, withStatistics: boolean) {
    this.live = live;
    this.withStatistics = withStatistics;
  }

  comment(text: string): void {
    this.print(text.split("\n").map((line) => `c ${line}`.trimEnd()));
  }

  improved(objective: string): void {
    this.print([`o ${objective}`]);
  }

  listed({ problem, assignment, objective }: Checked): void {
    const value = objective === null ? [] : [`o ${objective}`];
    this.print([`c solution ${++this.listedCount}`, ...value, ...modelLines(problem, assignment)]);
  }

  answer({ status, best, bound, ending, ray, stoppedBy }: Ended, _config: Config, statistics: Reported): void {
    const { leftOut = [], ...figures } = statistics;
    if (this.withStatistics)
      this.comment([...[...this.leftOut, ...leftOut].map(leftOutLine), ...statisticLines(figures, "")].join("\n"));
    if (ending) this.comment(`${this.listedCount} solution${this.listedCount === 1 ? "" : "s"}; ${ENDINGS[ending]}`);
    if (stoppedBy) this.comment("stopped within the gap limit");
    if (bound !== null && (status === "satisfiable" || status === "unknown")) this.comment(`bound ${bound}`);
    this.print([STATUS_LINES[status], ...(best && !ending ? modelLines(best.problem, best.assignment) : [])]);
    if (best && ray) this.print([...rayLines(best.problem, ray)]);
  }

  private print(lines: readonly string[]): void {
    this.live.clear();
    process.stdout.write(`${lines.join("\n")}\n`);
  }
}

/** One object, at the end. */
export class JsonReport implements Report {
  readonly leftOut: LeftOut[] = [];
  private readonly live: LiveLine;
  private readonly solutions: object[] = [];

  constructor(live: LiveLine) {
    this.live = live;
  }

  comment(text: string): void {
    this.live.clear();
    process.stderr.write(`${text}\n`);
  }

  improved(): void {}

  listed({ problem, assignment, objective }: Checked): void {
    const exact = problem.store.variables.reals.size > 0 && { objective, model: exactRealsObject(problem, assignment) };
    this.solutions.push({
      objective: asDecimal(objective),
      model: modelObject(problem, assignment),
      ...(exact && { exact }),
    });
  }

  answer(
    { status, best, bound, ending, ray, stoppedBy, hasReals }: Ended,
    config: Config,
    { leftOut = [], ...stats }: Reported,
  ): void {
    const model = best && modelObject(best.problem, best.assignment);
    const objective = best?.objective ?? null;
    const list = ending && { solutions: this.solutions, ending };
    const result = {
      status,
      objective: asDecimal(objective),
      bound: asDecimal(bound),
      ...(stoppedBy && { stoppedBy }),
      model,
      ...(hasReals && { exact: { objective, bound, model: best && exactRealsObject(best.problem, best.assignment) } }),
      ...(best && ray && { ray: modelObject(best.problem, ray) }),
      ...list,
      config,
      stats,
      leftOut: [...this.leftOut, ...leftOut],
    };
    process.stdout.write(`${JSON.stringify(result)}\n`);
  }
}

/** A fraction is rounded far below what a double can tell. */
function asDecimal(text: string | null): string | null {
  const value = text?.includes("/") ? parseFraction(text) : null;
  return value === null ? text : valueText(value.numerator, { decimals: 0, divisor: value.denominator });
}

function leftOutLine({ part, reason }: LeftOut): string {
  return `left out ${part}: ${reason}`;
}

/** `name value` for each figure, with nested names joined by dots. */
function statisticLines(statistics: object, prefix: string): string[] {
  return Object.entries(statistics).flatMap(([name, value]) => {
    if (typeof value === "object" && value !== null) return statisticLines(value, `${prefix}${name}.`);
    const text = typeof value === "number" && !Number.isInteger(value) ? value.toFixed(3) : value;
    return [`${(prefix + name).padEnd(28)} ${text}`];
  });
}
