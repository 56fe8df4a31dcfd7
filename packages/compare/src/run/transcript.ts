import { isDecimal } from "../decimal.ts";
import type { Solution, Status } from "../store/record.ts";
import type { Adapter } from "./adapters.ts";

const statuses: ReadonlyMap<string, Status> = new Map([
  ["OPTIMUM FOUND", "optimal"],
  ["SATISFIABLE", "satisfiable"],
  ["UNSATISFIABLE", "unsatisfiable"],
  ["UNBOUNDED", "unbounded"],
  ["UNKNOWN", "unknown"],
  ["UNSUPPORTED", "unknown"],
]);

/** What a solver has said so far. It is fed while the clock runs, so it only files lines away. */
export class Transcript {
  /** The distinct claims of the `s` lines. More than one is a contradiction. */
  readonly statuses: Set<Status> = new Set();
  readonly solutions: Solution[] = [];
  readonly bounds: Solution[] = [];
  readonly stats: Record<string, number> = {};
  /** The `v` lines of the last model. */
  modelLines: string[] = [];
  /** The model before it was rounded, by name, if the adapter rounds it. */
  readonly printedValues: Map<string, string> = new Map();
  readonly rayLines: string[] = [];
  lastLine = "";
  readonly #adapter: Adapter;
  readonly #translate: (line: string) => string | null;
  readonly #patterns: [string, RegExp][];
  #modelIsSuperseded = false;

  constructor(adapter: Adapter, statistics: Readonly<Record<string, string>> = {}) {
    const custom = Object.entries(statistics).map(([name, source]): [string, RegExp] => [name, new RegExp(source)]);
    this.#adapter = adapter;
    this.#translate = adapter.translator();
    this.#patterns = [...Object.entries(adapter.statistics), ...custom];
  }

  get status(): Status {
    return [...this.statuses].findLast((status) => status !== "unknown") ?? "unknown";
  }

  get bound(): string | undefined {
    return this.bounds.at(-1)?.value;
  }

  add(printed: string, seconds: number): void {
    if (printed.trim() !== "") this.lastLine = printed;
    const lines = (this.#translate(printed) ?? "").split("\n");
    for (const line of lines) this.#addProtocolLine(line, printed, seconds);
    if (!lines[0].startsWith("v")) this.#addStatistics(printed);
  }

  #addProtocolLine(line: string, printed: string, seconds: number): void {
    if (/^v(\s|$)/.test(line)) this.#addModelLine(line, printed);
    else if (/^c ray\s/.test(line)) this.rayLines.push(line);
    else if (/^o\s/.test(line)) this.#addSolution(line.slice(2).trim().split(/\s/)[0], seconds);
    else if (/^s\s/.test(line)) this.statuses.add(statuses.get(line.slice(2).trim()) ?? "unknown");
    else if (this.#adapter.givesBounds && line.startsWith("c bound ")) this.#addBound(line.slice(8), seconds);
  }

  #addModelLine(line: string, printed: string): void {
    const [, name, value] = this.#adapter.modelValue?.exec(printed) ?? [];
    if (name !== undefined) this.printedValues.set(name, value);
    if (this.#modelIsSuperseded) this.modelLines = [];
    this.#modelIsSuperseded = false;
    this.modelLines.push(line);
  }

  #addSolution(value: string, seconds: number): void {
    if (!isDecimal(value)) return;
    this.#modelIsSuperseded = true;
    if (value !== this.solutions.at(-1)?.value) this.solutions.push({ seconds, value });
  }

  #addBound(value: string, seconds: number): void {
    if (value !== this.bound && isDecimal(value)) this.bounds.push({ seconds, value });
  }

  #addStatistics(line: string): void {
    const named = this.#adapter.anyStatistic?.exec(line);
    if (named) this.stats[named[1]] = Number(named[2]);
    for (const [name, pattern] of this.#patterns) {
      const value = Number(pattern.exec(line)?.[1]);
      if (Number.isFinite(value)) this.stats[name] = value;
    }
  }
}
