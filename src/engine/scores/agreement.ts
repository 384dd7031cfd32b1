/** How well two labellings of the same points agree. Every distinct label, noise too, is a cluster. */

/** The cells of the contingency table that are not 0, and its margins. */
export interface Contingency {
  cells: { row: number; column: number; count: number }[];
  rows: Map<number, number>;
  columns: Map<number, number>;
  total: number;
}

export function contingencyOf(a: ArrayLike<number>, b: ArrayLike<number>): Contingency {
  const table = new Map<number, Map<number, number>>();
  for (let i = 0; i < a.length; i++) {
    const row = table.get(a[i]) ?? table.set(a[i], new Map()).get(a[i])!;
    row.set(b[i], (row.get(b[i]) ?? 0) + 1);
  }
  const cells = [...table].flatMap(([row, counts]) => [...counts].map(([column, count]) => ({ row, column, count })));
  const [rows, columns] = [new Map<number, number>(), new Map<number, number>()];
  for (const { row, column, count } of cells) {
    rows.set(row, (rows.get(row) ?? 0) + count);
    columns.set(column, (columns.get(column) ?? 0) + count);
  }
  return { cells, rows, columns, total: a.length };
}

const pairsIn = (counts: Iterable<number>): number => [...counts].reduce((sum, n) => sum + (n * (n - 1)) / 2, 0);

/** The pairs of points that are together in both labellings, in each, and all pairs. */
function pairCounts(a: ArrayLike<number>, b: ArrayLike<number>): [both: number, inA: number, inB: number, all: number] {
  const { cells, rows, columns, total } = contingencyOf(a, b);
  return [
    pairsIn(cells.map(({ count }) => count)),
    pairsIn(rows.values()),
    pairsIn(columns.values()),
    pairsIn([total]),
  ];
}

export function randIndex(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const [both, inA, inB, all] = pairCounts(a, b);
  return all === 0 ? 1 : 1 - (inA + inB - 2 * both) / all;
}

/** Hubert and Arabie's adjusted Rand index: 1 for equal partitions, about 0 for unrelated ones. */
export function adjustedRandIndex(a: ArrayLike<number>, b: ArrayLike<number>): number {
  const [both, inA, inB, all] = pairCounts(a, b);
  if (both === inA && both === inB) return 1;
  const expected = (inA * inB) / all;
  return (both - expected) / ((inA + inB) / 2 - expected);
}
