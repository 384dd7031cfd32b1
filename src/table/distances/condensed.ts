// Distances as SciPy's pdist and R's dist keep them: the upper triangle, row after row, as one list.
import { InputError } from '../../engine/input-error';
import { checkLimit } from '../limits';
import type { FileTable, Numbers } from '../table';
import { counted } from '../wording';
import type { Found } from './matrix';

/** Shorter lists have a fitting length by chance too often. */
const FEWEST_POINTS = 10;
const CHECKED_POINTS = 30;

/** The table's one row, or its one column besides an index. */
function listOf({ columns, rowCount }: FileTable): Numbers | undefined {
  if (rowCount === 1) return Float64Array.from(columns, ({ values }) => values?.[0] ?? NaN);
  const own = columns.length === 2 && columns[0].role === 'id' ? columns.slice(1) : columns;
  return own.length === 1 ? own[0].values : undefined;
}

/** The n for which the length is n(n − 1)/2. */
const pointsFor = (length: number): number => (1 + Math.sqrt(1 + 8 * length)) / 2;

/** Whether the length fits, and the first points obey the triangle inequality, if only as squared distances do. */
export function mayBeCondensed(table: FileTable): boolean {
  const list = listOf(table);
  const count = pointsFor(list?.length ?? 0);
  if (!list || !Number.isInteger(count) || count < FEWEST_POINTS) return false;
  const root = (i: number, j: number) => Math.sqrt(list[i * count - (i * (i + 1)) / 2 + j - i - 1]);
  for (let k = 2; k < Math.min(count, CHECKED_POINTS); k++) {
    for (let j = 1; j < k; j++) {
      for (let i = 0; i < j; i++) {
        const sides = [root(i, j), root(i, k), root(j, k)];
        if (!(2 * Math.max(...sides) <= 1.01 * (sides[0] + sides[1] + sides[2]))) return false;
      }
    }
  }
  return true;
}

export function fromCondensed(table: FileTable): Found {
  const list = listOf(table);
  if (!list) {
    const shape = `${counted(table.rowCount, 'row')} and ${counted(table.columns.length, 'column')}`;
    throw new InputError(`Condensed distances are one row or one column of numbers, but this table has ${shape}.`);
  }
  const count = pointsFor(list.length);
  if (!Number.isInteger(count)) {
    const near = [Math.floor(count), Math.ceil(count)].map((n) => `${(n * (n - 1)) / 2} for ${n} points`);
    throw new InputError(`The list has ${list.length} numbers, but condensed distances are ${near.join(' or ')}.`);
  }
  checkLimit('distancePoints', count);
  const matrix = new Float64Array(count * count).fill(NaN);
  for (let i = 0, at = 0; i < count; at += count - ++i) {
    matrix.set(list.subarray(at, at + count - i - 1), i * count + i + 1);
  }
  return { ids: Array.from({ length: count }, (_, i) => i + 1), matrix };
}
