// Distances as one line a pair: two points, by number or by name, and their distance.
import { InputError } from '../../engine/input-error';
import { checkLimit, LIMITS } from '../limits';
import { cellOf, type FileTable, type Numbers } from '../table';
import { printable, quoted } from '../wording';
import { agree, FEWEST_POINTS, type Found, type Recognised, slackOf, TO_DISTANCES } from './matrix';

/** Lines that name this share of all pairs are distances with gaps, not coordinates. */
const LEAST_COVERAGE = 0.8;
const PLAIN_DISTANCE_NAME = /^(d|dij|d_ij|dist|distance|dissimilarity)$/i;
const DISTANCE_NAME = /^(d|d_?ij)$|dist(?!r)|dissimilar|rmsd|divergence/i;
const SIMILARITY_NAME = /(?<!dis)similar|corr|affinity|identity|tanimoto|^(sim|ani)$|^cos(ine)?_?sim/i;
const END_NAMES =
  /^(i,j|u,v|from,to|source,target|src,dst|row,col(?:umn)?|query,(?:ref\w*|subject|target)|(.*)1,\2[2]|(.*)a,\3b|(.+)i,\4j|(.+)0,\5[1])$/i;

interface Pairs {
  ids: (string | number)[];
  /** By row: indices into `ids`. */
  from: Int32Array;
  to: Int32Array;
  distance: Numbers;
}

/** A wider table is not searched for pairs. */
const MOST_COLUMNS = 8;

/** The columns of the two points and of the distance, if the header names them. */
function namedColumns({ columns }: FileTable): number[] | undefined {
  if (columns.length > MOST_COLUMNS) return undefined;
  const distance = columns.findLastIndex(({ name }) => DISTANCE_NAME.test(name));
  for (const [a, { name }] of columns.entries()) {
    const b = columns.findIndex((other) => END_NAMES.test(`${name},${other.name}`));
    if (b >= 0 && distance >= 0 && new Set([a, b, distance]).size === 3) return [a, b, distance];
  }
  return undefined;
}

/** 1 if an index stands before three columns, otherwise 0. */
const indexColumns = ({ columns }: FileTable): number =>
  columns.length === 4 && columns[0].role === 'id' && columns[0].values && columns[3].values ? 1 : 0;

const pairColumns = (table: FileTable): number[] =>
  namedColumns(table) ?? [0, 1, 2].map((c) => c + indexColumns(table));

/**
 * Numbered points rise, and named ones come as the file first has them. Nothing if the columns are not two of points and
 * one of numbers, or with `once`, if there are more rows than pairs; 'more' if there are more points than `most`.
 */
function pairsOf(table: FileTable, most: number, once = false): Pairs | 'more' | undefined {
  const at = pairColumns(table);
  const [a, b, third] = at.map((c) => table.columns[c]);
  if (!third?.values) return undefined;
  const numbers = a.values && b.values && [a.values, b.values];
  const indexOf = new Map<string | number, number>();
  const ends = [new Int32Array(table.rowCount), new Int32Array(table.rowCount)];
  for (let row = 0; row < table.rowCount; row++) {
    for (let end = 0; end < 2; end++) {
      const id = numbers ? numbers[end][row] : cellOf(table, row, at[end]).trim();
      if (typeof id === 'string' ? id === '' : !Number.isInteger(id) || id < 0) return undefined;
      if (!indexOf.has(id) && indexOf.set(id, indexOf.size).size > most) return 'more';
      ends[end][row] = indexOf.get(id)!;
    }
    if (once && row >= indexOf.size ** 2) return undefined;
  }
  const ids = [...indexOf.keys()];
  if (!numbers) return { ids, from: ends[0], to: ends[1], distance: third.values };
  const rankOf = new Int32Array(ids.length);
  ids.sort((x, y) => +x - +y).forEach((id, rank) => (rankOf[indexOf.get(id)!] = rank));
  const [from, to] = ends.map((end) => end.map((i) => rankOf[i]));
  return { ids, from, to, distance: third.values };
}

/** Whether the table has just the columns that a header such as "i, j, distance" names. */
export const isHeadedAsPairs = (table: FileTable): boolean =>
  table.columns.length === indexColumns(table) + 3 && namedColumns(table) !== undefined;

/** Pairs are known by their header, or by covering nearly every pair of points once. */
export function recognisePairs(table: FileTable): Recognised | undefined {
  if (table.columns.length !== indexColumns(table) + 3 && !namedColumns(table)) return undefined;
  const at = pairColumns(table);
  const third = table.columns[at[2]].name;
  const headed = isHeadedAsPairs(table);
  const pairs = pairsOf(
    table,
    headed ? LIMITS.distancePoints : Math.sqrt((2 * table.rowCount) / LEAST_COVERAGE) + 1,
    !headed,
  );
  if (pairs === 'more' && headed) {
    throw new InputError(
      `The file holds distances between more than the limit of ${LIMITS.distancePoints.toLocaleString('en')} points. ` +
        'Give their coordinates instead or, if the rows are coordinates, choose the layout "points".',
    );
  }
  if (!pairs || pairs === 'more' || pairs.ids.length < FEWEST_POINTS) return undefined;
  const { ids } = pairs;
  const kind = headed ? 'distances' : coveredKind(pairs);
  const counts = typeof ids[0] === 'number' && ids[0] <= 1 && +ids[ids.length - 1] - ids[0] < ids.length;
  // Points on a grid may fill a triangle, and any numbers may fill a small one.
  const telling = DISTANCE_NAME.test(third) || typeof ids[0] === 'string' || ids.length > 2 * FEWEST_POINTS;
  if (!kind || !(counts || telling)) return undefined;
  if (kind === 'similarities' || (SIMILARITY_NAME.test(third) && !DISTANCE_NAME.test(third))) {
    if (kind === 'similarities' && typeof ids[0] === 'number' && !SIMILARITY_NAME.test(third)) return undefined;
    throw new InputError(
      `${quoted(third)} looks like similarities between pairs of points. ${TO_DISTANCES} ` +
        'Or choose the layout: "pairs" if they are distances, "points" if the rows are coordinates.',
    );
  }
  const known =
    typeof ids[0] === 'number' &&
    table.columns.length === 3 &&
    at[2] === 2 &&
    (counts || (headed && PLAIN_DISTANCE_NAME.test(third)));
  return { layout: 'pairs', missedInVersion1: !known };
}

/** Heights on a grid also have whole x and y, but are not equal across the diagonal. */
function coveredKind({ ids, from, to, distance }: Pairs): 'distances' | 'similarities' | undefined {
  const count = ids.length;
  const slack = slackOf([distance]);
  const seen = new Uint32Array(count * count);
  let [covered, signed] = [0, false];
  for (let row = 0; row < distance.length; row++) {
    const i = from[row];
    const j = to[row];
    const mirror = seen[j * count + i];
    if (seen[i * count + j] || (mirror && !agree(distance[mirror - 1], distance[row], slack))) return undefined;
    signed ||= distance[row] < -slack || (i === j && distance[row] > slack);
    if (!mirror && i !== j) covered++;
    seen[i * count + j] = row + 1;
  }
  if (covered < (LEAST_COVERAGE * count * (count - 1)) / 2) return undefined;
  return signed ? 'similarities' : 'distances';
}

/** Further columns are not read. */
export function fromPairs(table: FileTable): Found {
  const pairs = pairsOf(table, LIMITS.distancePoints);
  if (pairs === 'more') checkLimit('distancePoints', Infinity);
  if (!pairs || pairs === 'more') {
    throw new InputError('Distances by pairs need three columns: two points, by name or whole number, and a distance.');
  }
  const { ids, from, to, distance } = pairs;
  const matrix = new Float64Array(ids.length ** 2).fill(NaN);
  for (let row = 0; row < table.rowCount; row++) {
    const at = from[row] * ids.length + to[row];
    if (!agree(matrix[at], distance[row])) {
      const [a, b] = [from, to].map((end) => printable(String(ids[end[row]])));
      throw new InputError(`Line ${table.lineOf(row)} gives points ${a} and ${b} a second distance.`);
    }
    if (Number.isNaN(matrix[at])) matrix[at] = distance[row];
  }
  return { ids, matrix };
}
