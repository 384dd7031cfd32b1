// A NumPy array as columns: its first axis gives the rows.
import { InputError } from '../../../engine/input-error';
import { checkLimit } from '../../limits';
import { emptyVector, setVectors } from '../../vectors';
import { vectorColumn } from '../typed/lists';
import { scalarColumn, type Rows, type TypedColumn } from '../typed/table';
import { elementOf, type Element } from './elements';
import { cutShort, isShape, product, type Dtype, type NumpyArray } from './header';

/** The values of one type in each row: the k-th lies at `row * rowStep + offsets[k]`. */
interface Block {
  name?: string;
  element: Element;
  offsets: number[];
  rowStep: number;
}

/** A block's name is absent for an array without fields. Those of several numbers a row become vectors if named. */
export function arrayColumns(array: NumpyArray, name: string | undefined, rows: Rows): TypedColumn[] {
  const { data } = array;
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  return blocksOf(array, name).flatMap((block) => {
    const { name, element, offsets, rowStep } = block;
    const { scalar, read } = element;
    const reader = (k: number) => (row: number) => read(view, row * rowStep + offsets[k]);
    const partName = (k: number) => (name === undefined || offsets.length === 1 ? name : `${name}.${k}`);
    const losesDigits = () =>
      offsets.some((offset) => {
        for (let row = 0; row < rows.rowCount; row++) {
          if (!Number.isSafeInteger(Number(read(view, row * rowStep + offset)))) return true;
        }
        return false;
      });
    if (
      offsets.length < 2 ||
      scalar.kind !== 'number' ||
      (typeof read(view, offsets[0]) === 'bigint' && losesDigits())
    ) {
      return offsets.map((_, k) => scalarColumn(partName(k), scalar, reader(k), rows));
    }
    const vector = readVector(view, block, rows);
    if (name !== undefined) return [vectorColumn(name, vector)];
    return vector.parts.map((values, k) => ({ values, text: (row) => scalar.text(reader(k)(row)!) }));
  });
}

function readVector(view: DataView, { element, offsets, rowStep }: Block, { rowCount, memory }: Rows) {
  const { size, scalar, read, Direct } = element;
  const width = offsets.length;
  memory.take(rowCount * width * (scalar.narrow ? 4 : 8));
  const vector = emptyVector(rowCount, width, scalar.narrow ? 32 : 64);
  if (Direct && rowStep === width * size && view.byteOffset % size === 0) {
    setVectors(vector, 0, new Direct(view.buffer as ArrayBuffer, view.byteOffset, rowCount * width));
    return vector;
  }
  const blockRows = 64;
  const block = new Float64Array(blockRows * width);
  for (let first = 0; first < rowCount; first += blockRows) {
    const count = Math.min(blockRows, rowCount - first);
    for (let k = 0; k < width; k++) {
      for (let i = 0; i < count; i++) block[i * width + k] = Number(read(view, (first + i) * rowStep + offsets[k]));
    }
    setVectors(vector, first, block.subarray(0, count * width));
  }
  return vector;
}

function blocksOf({ dtype, shape, fortran, data }: NumpyArray, name: string | undefined): Block[] {
  const [rowCount, ...rest] = shape;
  const width = product(rest);
  checkLimit('columns', width);
  const { fields, size } = fieldsOf(dtype, name, 0);
  if (rowCount * width * size > data.length) throw cutShort();

  // Where each item of the first row lies, with the last axis varying fastest.
  let places = [0];
  rest.forEach((length, axis) => {
    const step = size * product(fortran ? shape.slice(0, axis + 1) : shape.slice(axis + 2));
    places = places.flatMap((place) => Array.from({ length }, (_, k) => place + k * step));
  });
  checkLimit('columns', width * fields.reduce((sum, { offsets }) => sum + offsets.length, 0));
  return fields.map((field) => ({
    ...field,
    offsets: places.flatMap((place) => field.offsets.map((offset) => place + offset)),
    rowStep: fortran ? size : width * size,
  }));
}

/** The single-typed fields of one item, and its size in bytes. */
function fieldsOf(
  dtype: Dtype,
  name: string | undefined,
  depth: number,
): { fields: Omit<Block, 'rowStep'>[]; size: number } {
  checkLimit('nesting', depth);
  if (typeof dtype === 'string') {
    const element = elementOf(dtype);
    if (element) return { fields: [{ name, element, offsets: [0] }], size: element.size };
    throw new InputError(
      'The array holds pickled Python objects, which are not read. Save it with array.astype(float), or as Parquet.',
    );
  }
  let size = 0;
  const fields = dtype.flatMap(([label, type, shape = []]) => {
    if (!isShape(shape)) throw new Error('its header is not valid');
    const own = String(Array.isArray(label) ? label[1] : label);
    const inner = fieldsOf(type, name === undefined ? own : `${name}.${own}`, depth + 1);
    const count = product(shape);
    const starts = (offsets: number[]) => {
      checkLimit('columns', count * offsets.length);
      return Array.from({ length: count }, (_, k) => offsets.map((offset) => size + k * inner.size + offset)).flat();
    };
    // A field without a name is padding.
    const placed = own === '' ? [] : inner.fields.map((field) => ({ ...field, offsets: starts(field.offsets) }));
    size += count * inner.size;
    return placed;
  });
  return { fields, size };
}
