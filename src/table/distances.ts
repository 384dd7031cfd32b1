// Tables that hold distances between points instead of coordinates: `i j distance` lines, and square matrices.
import { InputError } from '../engine/input-error';
import { tableFromColumns } from './from-columns';
import { checkLimit, LIMITS } from './limits';
import type { Layout } from './read-options';
import type { Column, FileTable } from './table';
import { counted, LISTED, listed } from './wording';

/** Fewer points than this take the shape of distances by chance. */
const FEWEST_POINTS = 3;
/** Lines that name this share of all pairs are distances with gaps, not coordinates. */
const LEAST_COVERAGE = 0.8;
/** The two directions of a pair may differ by rounding. */
const TOLERANCE = 1e-6;
const DISTANCE_NAME = /^(d|dij|d_ij|dist|distance|dissimilarity)$/i;

/** The table as the layout says, or as its numbers show if none is given. */
export function applyLayout(table: FileTable, given?: Layout): FileTable {
  const layout = given ?? (looksLikeMatrix(table) ? 'matrix' : looksLikePairs(table) ? 'pairs' : 'points');
  table.reading.options.layout = layout;
  if (layout === 'points') return table;

  const { ids, matrix } = layout === 'pairs' ? fromPairs(table) : fromMatrix(table);
  complete(matrix, ids);
  const form = layout === 'pairs' ? '"i j distance" lines' : 'a square matrix';
  return {
    ...tableFromColumns([{ name: 'point', values: ids, role: 'id' }]),
    notes: [...table.notes, `Read as distances between ${counted(ids.length, 'point')}, from ${form}.`],
    distances: { count: ids.length, matrix },
    reading: table.reading,
  };
}

interface Found {
  ids: (string | number)[];
  /** NaN where the file gave nothing. */
  matrix: Float64Array;
}

const agree = (a: number, b: number): boolean => !(Math.abs(a - b) > TOLERANCE * Math.max(a, b));

/** The last `rowCount` columns, if at most a column of names comes before them. */
function squareOf({ columns, rowCount }: FileTable): Column[] | undefined {
  const extra = columns.length - rowCount;
  const square = columns.slice(extra);
  return (extra === 0 || extra === 1) && square.every((c) => c.values || c.role === 'empty') ? square : undefined;
}

function looksLikeMatrix(table: FileTable): boolean {
  const square = squareOf(table);
  if (!square || square.length < FEWEST_POINTS) return false;
  const at = (i: number, j: number) => square[j].values?.[i] ?? NaN;
  let positive = 0;
  for (let i = 0; i < square.length; i++) {
    if (at(i, i)) return false;
    for (let j = 0; j < i; j++) {
      if (at(i, j) < 0 || at(j, i) < 0 || !agree(at(i, j), at(j, i))) return false;
      if (at(i, j) > 0 || at(j, i) > 0) positive++;
    }
  }
  return positive > 0;
}

function fromMatrix(table: FileTable): Found {
  const { rowCount: count, columns, reading } = table;
  const square = squareOf(table);
  if (!square) {
    const shape = `${counted(count, 'row')} and ${counted(columns.length, 'column')}`;
    throw new InputError(`A distance matrix is square and holds numbers, but this table has ${shape}.`);
  }
  checkLimit('distancePoints', count);
  const matrix = new Float64Array(count * count).fill(NaN);
  square.forEach(({ values }, j) => matrix.set(values ?? [], j * count));
  const idOf = (i: number) =>
    columns.length > count ? table.cells(i)[0] : reading.options.header ? columns[i].name : i + 1;
  return { ids: square.map((_, i) => idOf(i)), matrix };
}

/** The distinct numbers in the first two columns, rising; nothing unless the table is of whole i, j and a number. */
function pairIds({ columns }: FileTable, most: number): number[] | undefined {
  if (columns.length !== 3 || !columns[2].values) return undefined;
  const ids = new Set<number>();
  for (const { values } of columns.slice(0, 2)) {
    if (!values?.every((id) => Number.isInteger(id) && id >= 0 && ids.add(id).size <= most)) return undefined;
  }
  return [...ids].sort((a, b) => a - b);
}

function looksLikePairs(table: FileTable): boolean {
  const { rowCount, columns } = table;
  const named = DISTANCE_NAME.test(columns[2]?.name ?? '') && /^(i|from|source|\w*[1a])$/i.test(columns[0].name);
  const ids = pairIds(table, named ? LIMITS.distancePoints : Math.sqrt((2 * rowCount) / LEAST_COVERAGE) + 1);
  if (!ids || ids.length < FEWEST_POINTS) return false;
  if (named) return true;
  if (ids[0] > 1 || ids[ids.length - 1] - ids[0] >= ids.length) return false;

  // Heights on a grid also have whole x and y, but are not 0 on the diagonal and equal across it.
  const [from, to, distance] = columns.map(({ values }) => values as Float64Array);
  const count = ids.length;
  const seen = new Uint32Array(count * count);
  let pairs = 0;
  for (let row = 0; row < rowCount; row++) {
    const [i, j] = [from[row] - ids[0], to[row] - ids[0]];
    const mirror = seen[j * count + i];
    if (distance[row] < 0 || (i === j && distance[row] > 0) || seen[i * count + j]) return false;
    if (mirror && !agree(distance[mirror - 1], distance[row])) return false;
    if (!mirror && i !== j) pairs++;
    seen[i * count + j] = row + 1;
  }
  return pairs >= (LEAST_COVERAGE * count * (count - 1)) / 2;
}

function fromPairs(table: FileTable): Found {
  const ids = pairIds(table, table.rowCount * 2);
  if (!ids) throw new InputError('Distances by pairs need three columns: two whole point numbers and a distance.');
  const count = ids.length;
  checkLimit('distancePoints', count);
  const indexOf = new Map(ids.map((id, i) => [id, i]));
  const [from, to, distance] = table.columns.map(({ values }) => values as Float64Array);
  const matrix = new Float64Array(count * count).fill(NaN);
  for (let row = 0; row < table.rowCount; row++) {
    const at = (indexOf.get(from[row]) as number) * count + (indexOf.get(to[row]) as number);
    if (!agree(matrix[at], distance[row])) {
      throw new InputError(`Line ${table.lineOf(row)} gives points ${from[row]} and ${to[row]} a second distance.`);
    }
    if (Number.isNaN(matrix[at])) matrix[at] = distance[row];
  }
  return { ids, matrix };
}

/** Mirrors a triangle, and refuses what is not a full set of distances. */
function complete(matrix: Float64Array, ids: Found['ids']): void {
  const count = ids.length;
  const absent: string[] = [];
  let absentCount = 0;
  for (let i = 0; i < count; i++) {
    const own = matrix[i * count + i];
    if (own)
      throw new InputError(`Point ${ids[i]} is at distance ${own} from itself. Give distances, not similarities.`);
    matrix[i * count + i] = 0;
    for (let j = i + 1; j < count; j++) {
      const [there, back] = [matrix[i * count + j], matrix[j * count + i]];
      const distance = Number.isNaN(there) ? back : there;
      if (distance < 0 || !agree(there, back)) {
        const fault = distance < 0 ? `negative: ${distance}` : `${there} one way and ${back} the other`;
        throw new InputError(`The distance between points ${ids[i]} and ${ids[j]} is ${fault}.`);
      }
      if (Number.isNaN(distance) && absentCount++ < LISTED) absent.push(`${ids[i]}–${ids[j]}`);
      matrix[i * count + j] = matrix[j * count + i] = distance;
    }
  }
  if (absentCount === 0) return;
  throw new InputError(
    `No distance is given for ${counted(absentCount, 'pair')}: ${listed(absent, absentCount)}. ` +
      'Add them or, if the rows are coordinates, choose the layout "points".',
  );
}
