// A sufficient test of total unimodularity, in linear time, for a matrix whose entries are 0, 1 and −1.

/** A row or a column: the sign of each entry, by the line that crosses it there. */
export type Line = Map<Line, number>;

/**
 * Lines with one entry, and repeated rows, change no determinant's size and are taken away. What is left passes if it
 * is the incidence matrix of a directed graph, or its transpose, but for the signs of whole lines. It changes the lines.
 */
export function isUnimodular(rows: readonly Line[], columns: readonly Line[]): boolean {
  peel([...rows, ...columns]);
  removeRepeats(rows, columns);
  peel([...rows, ...columns]);
  return areArcs(rows, columns) || areArcs(columns, rows);
}

function remove(line: Line): void {
  for (const crossing of line.keys()) crossing.delete(line);
  line.clear();
}

function peel(open: Line[]): void {
  for (let line = open.pop(); line !== undefined; line = open.pop()) {
    if (line.size !== 1) continue;
    open.push(...line.keys());
    remove(line);
  }
}

function removeRepeats(rows: readonly Line[], columns: readonly Line[]): void {
  const places = new Map(columns.map((column, at) => [column, at + 1]));
  const seen = new Set<string>();
  for (const row of rows) {
    const entries = Array.from(row, ([column, sign]) => sign * (places.get(column) ?? 0));
    entries.sort((a, b) => Math.abs(a) - Math.abs(b));
    const key = entries.map((entry) => entry * Math.sign(entries[0])).join();
    if (seen.has(key)) remove(row);
    seen.add(key);
  }
}

/** Whether the nodes can be given signs so that each arc has one 1 and one −1 (the test of Heller and Tompkins). */
function areArcs(arcs: readonly Line[], nodes: readonly Line[]): boolean {
  if (arcs.some(({ size }) => size > 2)) return false;
  const signs = new Map<Line, number>();
  for (const root of nodes) {
    if (signs.has(root)) continue;
    const reached = new Map([[root, 1]]);
    for (const [node, sign] of reached) {
      signs.set(node, sign);
      for (const [arc, here] of node) {
        for (const [other, there] of arc) {
          if (other === node) continue;
          const needed = -sign * here * there;
          if ((reached.get(other) ?? needed) !== needed) return false;
          reached.set(other, needed);
        }
      }
    }
  }
  return true;
}
