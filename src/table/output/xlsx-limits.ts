import { InputError } from '../../engine/input-error';
import { counted } from '../wording';

/** Excel's limits. The header takes one of its 2^20 rows. */
const MOST_ROWS = 2 ** 20 - 1;
const MOST_COLUMNS = 2 ** 14;
/** A zip states sizes in 32 bits. */
const MOST_BYTES = 2 ** 32 - 2;

export function checkSheetShape(rows: number, columns: number): void {
  checkFits(rows, MOST_ROWS, 'row');
  checkFits(columns, MOST_COLUMNS, 'column');
}

function checkFits(count: number, most: number, noun: string): void {
  if (count <= most) return;
  const sizes = `${counted(most, noun)}, but the table has ${count.toLocaleString('en')}`;
  throw new InputError(`A sheet holds ${sizes}. Export it as CSV or Parquet.`);
}

export function checkSheetBytes(size: number): void {
  if (size <= MOST_BYTES) return;
  throw new InputError('The sheet would pass the 4 GB that a workbook holds. Export the table as CSV or Parquet.');
}
