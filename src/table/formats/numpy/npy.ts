// NumPy's .npy: one array, plain or structured.
import { InputError } from '../../../engine/input-error';
import { Memory } from '../../limits';
import type { ReadOptions } from '../../read-options';
import type { FileTable } from '../../table';
import { checkRows, typedTable } from '../typed/table';
import { arrayColumns } from './columns';
import { parseArray } from './header';

export function readNpy(bytes: Uint8Array, options: ReadOptions): FileTable {
  const array = parseArray(bytes);
  const { shape, dtype } = array;
  if (shape.length < 1 || shape.length > 2) {
    throw new InputError(`The array has ${shape.length} axes. Reshape it to one row a point: array.reshape(n, -1).`);
  }
  if (typeof dtype === 'string' && /^.(c|f1[26])/.test(dtype)) {
    throw new InputError('The array does not hold plain real numbers. Save it with array.astype(float).');
  }
  checkRows(shape[0]);
  const rows = { rowCount: shape[0], memory: new Memory() };
  return typedTable(arrayColumns(array, undefined, rows), rows, { format: 'npy' }, options.decimal);
}
