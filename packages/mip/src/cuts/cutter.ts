import type { Exact } from "@cutplane/problem/internal";
import { Aggregation } from "../aggregation.ts";
import type { Workspace } from "../contracts.ts";
import type { Row } from "../row.ts";
import { BaseRow } from "./base-row.ts";
import { chooseCover, liftedCover } from "./covers.ts";
import { finish, LEAST_DEPTH } from "./finish.ts";
import { Links } from "./links.ts";
import { MirSearch, mixedIntegerRounding } from "./mir.ts";
import { NarrowRows } from "./narrow-rows.ts";
import { Network } from "./network.ts";
import type { RoundingRule } from "./term.ts";

/** The work that one separator may do in a round at the root: some for each entry of the program, within limits. */
const WORK_PER_ENTRY = 150;
const LEAST_WORK = 300_000;
const MOST_WORK = 4_000_000;
/** At a node, or in a sub-tree, it may do this part of that. */
const LESSER_PART = 0.15;
/** Estimated work to put one item in order. */
const SORT_WORK = 15;

/** What the separators share: they choose a sum of rows, and this makes cuts of it. */
export class Cutter {
  readonly workspace: Workspace;
  readonly hasReals: boolean;
  readonly rows: NarrowRows;
  readonly sum: Aggregation;
  /** Where cuts go. */
  cuts: Row[] = [];
  private end = 0;
  private knownLinks: Links | null = null;
  private knownNetwork: Network | null = null;
  private readonly base: BaseRow;
  private readonly search: MirSearch;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.hasReals = workspace.program.lower.some((_, column) => !workspace.isIntegral(column));
    this.rows = new NarrowRows(workspace, this.hasReals);
    this.sum = new Aggregation(workspace.program.columnCount, workspace.budget);
    this.base = new BaseRow(workspace, this.hasReals);
    this.search = new MirSearch(this.base, workspace.budget);
  }

  /** Found at the first use, which comes after probing. */
  get links(): Links {
    this.knownLinks ??= new Links(this.workspace, this.rows);
    return this.knownLinks;
  }

  get network(): Network {
    this.knownNetwork ??= new Network(this.workspace);
    return this.knownNetwork;
  }

  /** Whether the current separator has done its work for this round. */
  get isDone(): boolean {
    return this.workspace.budget.used > this.end;
  }

  /** Starts a separator's round, with `effort` times the usual work. */
  begin(cuts: Row[], effort: number): void {
    const { program, domain, nesting, budget } = this.workspace;
    const work = Math.min(MOST_WORK, Math.max(LEAST_WORK, WORK_PER_ENTRY * program.rowStarts[program.rowCount]));
    this.cuts = cuts;
    this.end = budget.used + effort * work * (domain.level > 0 || nesting > 0 ? LESSER_PART : 1);
  }

  /** The items by falling score. */
  rank(items: readonly number[], score: (item: number) => number): number[] {
    this.workspace.budget.used += SORT_WORK * items.length;
    return items
      .map((item) => ({ item, score: score(item) }))
      .sort((a, b) => b.score - a.score)
      .map(({ item }) => item);
  }

  /** Cuts with `sign·sum`: by the best mixed-integer rounding, and by a lifted cover if that is deeper. */
  cut(sign: number): boolean {
    const { base, search, sum, links } = this;
    if (!base.load(sum, sign, links)) return false;
    const depth = search.run(null);
    const hasCut = depth > LEAST_DEPTH && this.derive(mixedIntegerRounding(search.divisor));
    if (depth > LEAST_DEPTH) base.load(sum, sign, links);
    this.workspace.budget.used += 4 * base.terms.length;
    if (!chooseCover(base)) return hasCut;
    const cover = liftedCover(base.terms, base.side);
    const isDeeper = cover !== null && base.score(cover) > (hasCut ? depth * 1.001 : LEAST_DEPTH);
    return (isDeeper && this.derive(liftedCover)) || hasCut;
  }

  /** Cuts with `sign·sum` by mixed-integer rounding with about this divisor, from the columns' own bounds. */
  divide(sign: number, divisor: number): boolean {
    const { base, search } = this;
    if (!base.load(this.sum, sign, null)) return false;
    return search.run(divisor * base.scale) > LEAST_DEPTH && this.derive(mixedIntegerRounding(search.divisor));
  }

  /** Adds a cut from `left ≤ side`, which the caller has proved, if the point violates it. */
  offer(left: Aggregation, side: Exact): boolean {
    const row = finish(this.workspace, left, side);
    if (row !== null) this.cuts.push(row);
    return row !== null;
  }

  private derive(rule: RoundingRule): boolean {
    const side = this.base.derive(rule);
    return side !== null && this.offer(this.base.cut, side);
  }
}
