/** A column as the weights of the rows. A row whose weight is 0 or missing stands for nothing, and is left out. */
import { InputError } from '../../engine/input-error';
import type { Table } from '../table';
import { counted, LISTED, listedLines, quoted } from '../wording';

/** The rows that weigh nothing. Refuses a column that cannot give weights. */
export function weightlessRows(table: Table, column: number | undefined): number[] {
  if (column === undefined) return [];
  const [{ values }, name] = [table.columns[column], quoted(table.columns[column].name)];
  if (!values) throw new InputError(`Column ${name} does not hold numbers, so it cannot give weights.`);
  const weightless: number[] = [];
  for (let row = 0; row < values.length; row++) {
    if (values[row] < 0 || values[row] === Infinity) {
      const fault = 'a weight must be finite and not negative';
      throw new InputError(`Line ${table.lineOf(row)} has the weight ${values[row]} in ${name}; ${fault}.`);
    }
    if (!(values[row] > 0)) weightless.push(row);
  }
  if (weightless.length === values.length) throw new InputError(`No row has a weight above 0 in ${name}.`);
  return weightless;
}

/** By point. `rows` is null if every row is a point. */
export function weightsByPoint(
  table: Table,
  column: number | undefined,
  rows: Int32Array | null,
): Float64Array | undefined {
  if (column === undefined) return undefined;
  const values = table.columns[column].values!;
  return rows ? Float64Array.from(rows, (row) => values[row]) : new Float64Array(values);
}

/** Empty if no row is left out for its weight. */
export function describeWeightless(table: Table, column: number | undefined): string {
  const rows = weightlessRows(table, column);
  if (rows.length === 0) return '';
  const where = listedLines(rows.slice(0, LISTED).map(table.lineOf), rows.length);
  return `Left out ${counted(rows.length, 'row')} whose weight is 0 or missing: ${where}.`;
}
