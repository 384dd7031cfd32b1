// NumPy's .npy: a Python dictionary that gives the type, order and shape, then the numbers.
import { InputError } from '../../engine/input-error';
import { tableFromColumns, type SourceColumn } from '../from-columns';
import { checkShape } from '../limits';
import type { FileTable } from '../table';

type Getter = (view: DataView, at: number, littleEndian: boolean) => number | bigint;

const GETTERS: Record<string, Getter | undefined> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  i8: (view, at, little) => view.getBigInt64(at, little),
  u8: (view, at, little) => view.getBigUint64(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

export function readNpy(bytes: Uint8Array): FileTable {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(10, Math.min(start, 10_000)));
  const [, order, type] = /'descr':\s*'([<>|=])(\w\d+)'/.exec(header) ?? [];
  const get = GETTERS[type];
  if (!get) throw new InputError('The array does not hold plain real numbers. Save it with array.astype(float).');
  const shape = /'shape':\s*\(([^)]*)\)/.exec(header)?.[1].match(/\d+/g)?.map(Number) ?? [];
  if (shape.length < 1 || shape.length > 2) {
    throw new InputError(`The array has ${shape.length} axes. Reshape it to one row a point: array.reshape(n, -1).`);
  }
  const [rows, width = 1] = shape;
  const size = Number(type.slice(1));
  checkShape(rows, width, 'cells');
  if (start + rows * width * size > bytes.length) throw new InputError('The .npy file is cut short. Save it again.');

  const [rowStep, columnStep] = /'fortran_order':\s*True/.test(header) ? [1, rows] : [width, 1];
  const columns = Array.from({ length: width }, (_, c): SourceColumn => {
    const cell = (row: number) => get(view, start + (row * rowStep + c * columnStep) * size, order !== '>');
    const values = new Float64Array(rows);
    for (let row = 0; row < rows; row++) values[row] = Number(cell(row));
    const rounded = size === 8 && type !== 'f8' && !values.every(Number.isSafeInteger);
    return { values: rounded ? Array.from(values, (_, row) => String(cell(row))) : values };
  });
  return { ...tableFromColumns(columns), reading: { options: { format: 'npy' }, doubts: [] } };
}

/** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
function halfFloat(bits: number): number {
  const sign = bits >> 15 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}
