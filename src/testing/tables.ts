/** Generated tables with known groups, for the tests of how columns are taken. */
import { type Random, seededRandom } from '../engine/random';

export type Cells = Record<string, number | string>;

/** A CSV table. Row i is in group i mod `groups`. */
export function groupedCsv(
  count: number,
  groups: number,
  cellsOf: (group: number, random: Random, row: number) => Cells,
  seed = 1,
): string {
  const random = seededRandom(seed);
  const rows = Array.from({ length: count }, (_, row) => cellsOf(row % groups, random, row));
  const spelt = (cell: number | string) => (typeof cell === 'number' ? Number(cell.toPrecision(7)) : cell);
  return [Object.keys(rows[0]), ...rows.map((cells) => Object.values(cells).map(spelt))].join('\n') + '\n';
}

/** Four groups at the corners of a rectangle, in two columns of unlike units. */
export const corner = (group: number, { normal }: Random): { age: number; income: number } => ({
  age: 30 + 25 * (group % 2) + 3 * normal(),
  income: 30_000 + 50_000 * (group >> 1) + 6000 * normal(),
});
