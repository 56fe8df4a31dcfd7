import { Pace } from "../pace.ts";
import type { Work } from "../reduction.ts";

interface SweptRow {
  readonly terms: { readonly size: number };
  readonly changedAt: number;
  readonly isRemoved: boolean;
}

interface SweptColumn {
  readonly rows: { readonly size: number };
  readonly isPinned: boolean;
  readonly isRemoved: boolean;
}

/** Rows and columns that rules visit in paced sweeps, within a budget of work. */
export abstract class SweptModel<Row extends SweptRow = SweptRow, Column extends SweptColumn = SweptColumn> {
  readonly rows: Row[] = [];
  readonly columns: Column[] = [];
  isInfeasible = false;
  /** Terms that may still be read. */
  workLeft: number = Infinity;
  /** Goes up before each sweep over the rows. */
  clock = 0;
  /** The clock when the running rule last began such a sweep. */
  sweptAt = 0;
  /** The reductions that the running rule has made. */
  found = 0;
  /** How much longer a unit of its work takes than copying a term. */
  protected readonly slowness: number = 1;
  private readonly pace = new Pace();
  private unpaced = 0;

  get isOver(): boolean {
    return this.isInfeasible || this.workLeft < 0;
  }

  spend(work: number): void {
    this.workLeft -= work;
    this.unpaced += work;
  }

  /** Visits the rows that have changed since the running rule last saw them. */
  *eachChangedRow(visit: (row: Row) => void, rows: readonly Row[] = this.rows): Work {
    const since = this.sweptAt;
    this.sweptAt = ++this.clock;
    yield* this.each(rows, (row) => {
      if (row.changedAt < since) return;
      this.spend(row.terms.size);
      visit(row);
    });
  }

  /** Visits the columns that are not pinned. */
  eachFreeColumn(visit: (column: Column) => void): Work {
    return this.each(this.columns, (column) => {
      if (column.isPinned) return;
      this.spend(column.rows.size);
      visit(column);
    });
  }

  /** Visits those that are not removed. Columns that a visit fixes leave their rows when it is over. */
  *each<Item extends Row | Column>(items: readonly Item[], visit: (item: Item) => void): Work {
    for (let at = 0; at < items.length && !this.isOver; ) {
      at = this.visitSome(items, at, visit);
      if (at < items.length) yield;
    }
  }

  abstract removeFixedColumns(): void;

  /** Apart from the generator, whose loops V8 optimises late. Returns the next place. */
  private visitSome<Item extends Row | Column>(
    items: readonly Item[],
    first: number,
    visit: (item: Item) => void,
  ): number {
    for (let at = first; at < items.length && !this.isOver; at++) {
      if (items[at].isRemoved) continue;
      visit(items[at]);
      this.removeFixedColumns();
      const work = this.unpaced;
      this.unpaced = 0;
      if (this.pace.isDue(this.slowness * work)) return at + 1;
    }
    return items.length;
  }
}
