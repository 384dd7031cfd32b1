// Distances as a square matrix, or a triangle of one.
import { InputError } from '../../engine/input-error';
import { checkLimit } from '../limits';
import { cellOf, type Column, type FileTable } from '../table';
import { counted } from '../wording';
import { agree, FEWEST_POINTS, type Found, type Recognised, slackOf } from './matrix';

/** The last `rowCount` columns, if at most a column of names comes before them. */
function squareOf({ columns, rowCount }: FileTable): Column[] | undefined {
  const extra = columns.length - rowCount;
  const square = columns.slice(extra);
  return (extra === 0 || extra === 1) && square.every((c) => c.values || c.role === 'empty') ? square : undefined;
}

/** A symmetric matrix holds distances if its diagonal is 0, and similarities if the diagonal is positive. */
export function recogniseSquare(table: FileTable): Recognised | undefined {
  const square = squareOf(table);
  if (!square || square.length < FEWEST_POINTS) return undefined;
  const slack = slackOf(square.map(({ values }) => values ?? []));
  const at = (i: number, j: number) => square[j].values?.[i] ?? NaN;
  let [lowest, highest, exact] = [0, 0, true];
  for (let i = 0; i < square.length; i++) {
    for (let j = 0; j < i; j++) {
      const there = at(i, j);
      const back = at(j, i);
      if (!agree(there, back, slack)) return undefined;
      exact &&= agree(there, back);
      lowest = Math.min(lowest, there || 0, back || 0);
      highest = Math.max(highest, there || 0, back || 0);
    }
  }
  const diagonal = square.map((_, i) => at(i, i) || 0);
  if (diagonal.every((own) => own > slack) && highest > lowest) return 'similarities';
  if (highest <= slack || lowest < -slack || diagonal.some((own) => Math.abs(own) > slack)) return undefined;
  return { layout: 'matrix', missedInVersion1: !exact || lowest < 0 || diagonal.some(Boolean) };
}

export function fromSquare(table: FileTable): Found {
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
    columns.length > count ? cellOf(table, i, 0) : reading.options.header ? columns[i].name : i + 1;
  return { ids: square.map((_, i) => idOf(i)), matrix };
}
