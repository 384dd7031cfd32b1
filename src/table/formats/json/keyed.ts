// Objects of objects or of lists: pandas' orientations "columns" and "index", which only their contents tell apart.
import { InputError } from '../../../engine/input-error';
import { checkLimit } from '../../limits';
import { Offsets } from '../../lines';
import type { ReadOptions } from '../../read-options';
import type { FileTable } from '../../table';
import { counted, quoted } from '../../wording';
import { type Field, JsonColumns, type Values } from './columns';
import type { JsonDocument } from './document';

/** Fewer rows than this are hardly worth clustering, so a table that has more columns is more likely on its side. */
const FEW_ROWS = 30;
/** Records are beyond doubt if there are this many of them for each field. */
const CLEARLY_LONGER = 10;
const SAMPLED = 50;
/** A Map holds 2^24 keys, and these cost about 100 bytes each. */
const MOST_UNALIGNED_ROWS = 5_000_000;

const isNumbered = (members: [string, number][]): boolean => members.every(([key]) => /^\d+$/.test(key));

/** `keys` and `values` are those of the object's members that are not empty. */
export function fromKeyed(json: JsonDocument, keys: Values, values: Values, options: ReadOptions): FileTable {
  const outer = [...values.subarray(0, SAMPLED)].map((at, k): [string, number] => [json.text(keys[k]), at]);
  const inner = outer.map(([, at]) => json.members(at, SAMPLED));
  const [outerCount, innerCount] = [values.length, json.size(values[0])];
  const [outerNumbered, innerNumbered] = [isNumbered(outer), inner.every(isNumbered)];
  const ofLists = json.kind(values[0]) === 'list';

  // A column has one type, and a row need not.
  const isMixed = (cells: (number | undefined)[]) =>
    new Set(cells.flatMap((at) => (at === undefined || json.kind(at) === 'null' ? [] : json.kind(at)))).size > 1;
  const mixedWithin = inner.some((members) => isMixed(members.map(([, at]) => at)));
  const mixedAcross = inner[0].some(([key]) =>
    isMixed(inner.map((members) => members.find(([own]) => own === key)?.[1])),
  );
  const typed = mixedWithin !== mixedAcross && !(ofLists && mixedWithin);
  const wide = innerCount > outerCount;
  const byShape = innerNumbered ? wide || innerCount === outerCount || innerCount >= FEW_ROWS : wide;
  // Lists are the columns of a table, or else a vector for each word.
  const guess = typed
    ? mixedAcross
    : ofLists
      ? innerCount >= outerCount || outerCount < FEW_ROWS || innerCount >= FEW_ROWS
      : byShape;
  const areColumns = guess !== Boolean(options.transpose);

  const table = (areColumns ? fromColumns : fromRecords)(json, keys, values, options);
  if (options.transpose) table.reading.options.transpose = true;
  const usual = innerNumbered
    ? innerCount >= outerCount && (ofLists || !outerNumbered || innerCount >= FEW_ROWS)
    : !wide && (outerNumbered || outerCount >= CLEARLY_LONGER * innerCount);
  if (!typed && !usual && !options.transpose) {
    const [rows, columns] = areColumns ? [innerCount, outerCount] : [outerCount, innerCount];
    const message = `The JSON was read as ${counted(rows, 'row')} of ${counted(columns, 'column')}, but could be the transpose.`;
    table.reading.doubts.push({ option: 'transpose', message });
  }
  if (areColumns !== innerNumbered) table.misreadInVersion1 = { how: 'The rows and the columns were swapped.' };
  return table;
}

/** Whether keys are the numbers that rows have anyway. */
const areRowNumbers = (json: JsonDocument, keys: Values): boolean =>
  keys.every((key, row) => json.text(key) === String(row));

/** The first release had the keys that are whole numbers first, rising. */
function reordered(json: JsonDocument, keys: Values): FileTable['misreadInVersion1'] {
  let last = -1;
  for (const key of keys) {
    const text = json.text(key);
    const rank = /^(0|[1-9]\d*)$/.test(text) && Number(text) < 2 ** 32 - 1 ? Number(text) : Infinity;
    if (rank < last) return { how: "The rows were sorted by their index, and are now in the file's order." };
    last = rank;
  }
  return undefined;
}

function fromRecords(json: JsonDocument, keys: Values, values: Values, options: ReadOptions): FileTable {
  const columns = new JsonColumns(json, values.length, (row) => row + 1);
  const members = json.kind(values[0]) === 'list' ? new Map([['vector', values]]) : columns.membersOf(values);
  const fields = [...members].map(([name, own]): Field => ({ name, values: own }));
  // A field of that name holds the place of the keys.
  columns.add(members.has('key') ? fields : [{ name: 'key', values: keys, role: 'id' }, ...fields]);
  return { ...columns.table({ format: 'json' }, options), misreadInVersion1: reordered(json, keys) };
}

function fromColumns(json: JsonDocument, names: Values, values: Values, options: ReadOptions): FileTable {
  checkLimit('columns', values.length);
  const index = rowKeys(json, values);
  const rowCount = Math.max(
    index.keys.length,
    ...[...values].map((at) => (json.kind(at) === 'list' ? json.size(at) : 0)),
  );
  const columns = new JsonColumns(json, rowCount, (row) => row + 1);
  const fields = [...values].map((container, c): Field => {
    const name = json.text(names[c]);
    const own = columns.newValues();
    let size = 0;
    json.each(container, (value, k, key) => {
      own[key < 0 ? k : index.rowOf(key, k)] = value;
      size++;
    });
    if (json.kind(container) === 'list' && size !== rowCount) {
      throw new InputError(`The list ${quoted(name)} has ${size} values, but another has ${rowCount}.`);
    }
    return { name, values: own };
  });
  if (index.keys.length === rowCount && !areRowNumbers(json, index.keys)) {
    const name = fields.some((field) => field.name === 'index') ? 'level_0' : 'index';
    fields.unshift({ name, values: index.keys, role: 'id', inVersion1: 'absent' });
  }
  columns.add(fields, true);
  return { ...columns.table({ format: 'json' }, options), misreadInVersion1: reordered(json, index.keys) };
}

/** The keys of the rows, as the file first has them, and the row of a column's k-th key. */
function rowKeys(json: JsonDocument, columns: Values): { keys: Values; rowOf(key: number, k: number): number } {
  const objects = columns.filter((at) => json.kind(at) === 'object');
  const found = new Offsets();
  if (objects.length > 0) json.each(objects[0], (_, __, key) => found.push(key));
  const first = found.all;
  let rows: Map<string, number> | undefined;
  const rowOf = (key: number, k: number): number => {
    if (k < first.length && json.same(key, first[k])) return k;
    if (found.length > MOST_UNALIGNED_ROWS) {
      throw new InputError(
        'The columns have their keys in different orders, and too many to match. Save the table as CSV.',
      );
    }
    rows ??= new Map(Array.from(first, (own, row) => [json.text(own), row]));
    const text = json.text(key);
    if (!rows.has(text)) {
      rows.set(text, found.length);
      found.push(key);
    }
    return rows.get(text)!;
  };
  for (const at of objects.subarray(1)) json.each(at, (_, k, key) => void rowOf(key, k));
  return { keys: found.all, rowOf };
}
