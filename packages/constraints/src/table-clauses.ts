// A table as clauses, for the engine and for the decomposition alike.

import { addTo } from "./value-clauses.ts";

export type Row = readonly number[];

/** A set of values for each column, which stands for all the rows that they can make. */
type Block = readonly (readonly number[])[];

export interface ClauseTarget<Truth> {
  equals(column: number, cell: number): Truth;
  fresh(): Truth;
  not(truth: Truth): Truth;
  clause(truths: readonly Truth[]): void;
}

/** Merging reads the whole table for each column, so it is tried on this many, from the last one back. */
const MOST_MERGED_COLUMNS = 6;

export function encodeForbidden<Truth>(rows: readonly Row[], target: ClauseTarget<Truth>): void {
  for (const row of rows) target.clause(row.map((cell, column) => target.not(target.equals(column, cell))));
}

/**
 * Unit propagation on these removes every value that no remaining row has. The caller keeps each column to the values
 * that it lists. The blocks do not overlap, so the values determine the fresh truths.
 */
export function encodeAllowed<Truth>(rows: readonly Row[], target: ClauseTarget<Truth>): void {
  if (rows.length === 0) target.clause([]);
  else if (rows[0].length === 2) for (const column of [0, 1]) encodeSupports(rows, column, target);
  else if (rows[0].length > 2) encodeBlocks(blocksOf(rows), target);
}

/** For two columns: a value needs one of its partners. */
function encodeSupports<Truth>(rows: readonly Row[], column: number, target: ClauseTarget<Truth>): void {
  const supports = new Map<number, Truth[]>();
  for (const row of rows) addTo(supports, row[column], target.equals(1 - column, row[1 - column]));
  requireSupport(column, supports, target);
}

function encodeBlocks<Truth>(blocks: readonly Block[], target: ClauseTarget<Truth>): void {
  const choices = blocks.map(() => target.fresh());
  for (const column of blocks[0].keys()) {
    const supports = new Map<number, Truth[]>();
    for (const [at, block] of blocks.entries()) {
      target.clause([target.not(choices[at]), ...block[column].map((cell) => target.equals(column, cell))]);
      for (const cell of block[column]) addTo(supports, cell, choices[at]);
    }
    requireSupport(column, supports, target);
  }
}

function requireSupport<Truth>(column: number, supports: Map<number, Truth[]>, target: ClauseTarget<Truth>): void {
  for (const [cell, truths] of supports) target.clause([target.not(target.equals(column, cell)), ...truths]);
}

/** Merges, column by column, the blocks that agree in all the others. */
function blocksOf(rows: readonly Row[]): Block[] {
  const width = rows[0].length;
  let blocks: Block[] = rows.map((row) => row.map((cell) => [cell]));
  for (let column = width - 1; column >= Math.max(0, width - MOST_MERGED_COLUMNS); column--) {
    const groups = new Map<string, Block[]>();
    for (const block of blocks) addTo(groups, block.filter((_, other) => other !== column).join(" "), block);
    blocks = Array.from(groups.values(), (group) => {
      if (group.length === 1) return group[0];
      const union = [...new Set(group.flatMap((block) => block[column]))].sort((a, b) => a - b);
      return group[0].map((cells, other) => (other === column ? union : cells));
    });
  }
  return blocks;
}
