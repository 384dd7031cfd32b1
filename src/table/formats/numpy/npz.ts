// NumPy's .npz: a zip of named arrays. Those with the same count of rows, such as X and y, make one table.
import { InputError } from '../../../engine/input-error';
import { checkLimit, LIMITS, Memory } from '../../limits';
import type { ReadOptions } from '../../read-options';
import type { FileTable } from '../../table';
import { emptyVector } from '../../vectors';
import { listed, quoted } from '../../wording';
import { chosenPart } from '../parts';
import { NUMBER } from '../typed/scalars';
import { checkRows, typedTable, type TypedColumn } from '../typed/table';
import { unzipped, zipEntries } from '../zip';
import { arrayColumns } from './columns';
import { elementOf } from './elements';
import { parseArray, product, type NumpyArray } from './header';
import { readNpy } from './npy';

export function readNpz(bytes: Uint8Array, options: ReadOptions): FileTable {
  const memory = new Memory();
  const entries = zipEntries(bytes).filter(({ name }) => name.endsWith('.npy'));
  if (entries.length === 0) throw new InputError('The archive holds no NumPy array.');
  if (entries.length === 1) {
    const file = unzipped(bytes, entries[0].name)!;
    if (parseArray(file).shape.length <= 2) {
      const table = readNpy(file, options);
      table.reading.options.format = 'npz';
      return table;
    }
  }
  const arrays = new Map<string, NumpyArray>();
  for (const { name, size } of entries) {
    memory.take(size);
    arrays.set(name.slice(0, -4), parseArray(unzipped(bytes, name)!));
  }
  if (['format', 'shape', 'data'].every((name) => arrays.has(name))) return sparseTable(arrays, memory);

  const usable = [...arrays].filter(
    ([, { shape, dtype }]) => shape.length > 0 && !/"\|O\d*"/.test(JSON.stringify(dtype)),
  );
  if (usable.length === 0) throw new InputError('The archive holds only single values and pickled Python objects.');
  const sheets = usable.map(([name]) => name);
  const countOfNumbers = ([, { shape, dtype }]: [string, NumpyArray]) =>
    /^.[US]/.test(String(dtype)) ? 0 : product(shape);
  const largest = usable.reduce((best, each) => (countOfNumbers(each) > countOfNumbers(best) ? each : best));
  const sheet =
    options.sheet === undefined ? largest[0] : chosenPart(sheets, options.sheet, 'The archive has no array');
  const rows = { rowCount: arrays.get(sheet)!.shape[0], memory };
  checkRows(rows.rowCount);

  const joined = usable.filter(
    ([name, { shape }]) => shape[0] === rows.rowCount && (name === sheet || product(shape.slice(1)) <= LIMITS.columns),
  );
  const isVector = arrays.get(sheet)!.shape.length > 1;
  const columns = joined.flatMap(([name, array]) =>
    arrayColumns(array, name, rows).map((column) =>
      isVector && name !== sheet && column.vector ? { ...column, role: 'extra' as const } : column,
    ),
  );
  const table = typedTable(columns, rows, { format: 'npz', sheet }, options.decimal);
  table.reading.sheets = sheets;
  const others = [...arrays.keys()].filter((name) => !joined.some(([each]) => each === name));
  if (others.length > 0) {
    table.notes.unshift(
      `Read the arrays with as many rows as ${quoted(sheet)}. The archive also has ${listed(others.map(quoted))}.`,
    );
  }
  return table;
}

/** What SciPy's `save_npz` writes, as a full table. */
function sparseTable(arrays: Map<string, NumpyArray>, memory: Memory): FileTable {
  const numbers = (name: string) => {
    const array = arrays.get(name);
    const rowCount = product(array?.shape ?? [0]);
    const values = array && arrayColumns({ ...array, shape: [rowCount] }, name, { rowCount, memory })[0].values;
    if (!values) throw new Error(`the sparse matrix lacks its ${name}`);
    return values;
  };
  const { dtype, data } = arrays.get('format')!;
  const format = elementOf(String(dtype))?.read(new DataView(data.buffer, data.byteOffset, data.length), 0);
  if (format !== 'csr' && format !== 'csc' && format !== 'coo') {
    throw new InputError('This kind of sparse matrix is not read. Save it with save_npz(file, matrix.tocsr()).');
  }
  const [rowCount, width] = numbers('shape');
  checkRows(rowCount);
  checkLimit('columns', width);
  const values = numbers('data');
  memory.take(rowCount * width * values.BYTES_PER_ELEMENT);
  const { parts } = emptyVector(rowCount, width, values instanceof Float32Array ? 32 : 64);
  for (const part of parts) part.fill(0);
  const add = (row: number, column: number, k: number) => {
    if (!(row >= 0 && row < rowCount && parts[column] && k < values.length))
      throw new Error('an index is out of range');
    parts[column][row] += values[k];
  };
  if (format === 'coo') {
    const [rows, columns] = [numbers('row'), numbers('col')];
    values.forEach((_, k) => add(rows[k], columns[k], k));
  } else {
    const [starts, indices] = [numbers('indptr'), numbers('indices')];
    for (let line = 0; line + 1 < starts.length; line++) {
      for (let k = starts[line]; k < starts[line + 1]; k++) {
        if (format === 'csr') add(line, indices[k], k);
        else add(indices[k], line, k);
      }
    }
  }
  const columns = parts.map((values): TypedColumn => ({ values, text: (row) => NUMBER.text(values[row]) }));
  return typedTable(columns, { rowCount, memory }, { format: 'npz' });
}
