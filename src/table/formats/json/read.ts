import { InputError } from '../../../engine/input-error';
import { isWord } from '../../delimited/heading';
import { checkLimit, LIMITS } from '../../limits';
import { lineEnd, nextLine, Offsets } from '../../lines';
import type { ReadOptions } from '../../read-options';
import type { FileTable } from '../../table';
import { quoted } from '../../wording';
import { type Field, JsonColumns, type Values } from './columns';
import { JsonDocument } from './document';
import { fromKeyed } from './keyed';

const HASH = 35;
/** Fewer numbers by name are one record. */
const FEWEST_IN_SERIES = 10;
/** An object with more members than this is a table, not a wrapper around one. */
const LARGEST_WRAPPER = 1000;

/** Rows as records or lists, columns by name, pandas' orientations, or any of these inside a wrapper. */
export function readJson(bytes: Uint8Array, options: ReadOptions): FileTable {
  const json = new JsonDocument(bytes);
  const root = json.next(0);
  const rest = json.next(json.check(root));
  // Records that follow each other, as jq prints them.
  if (rest < bytes.length && json.isContainer(rest)) return readJsonLines(bytes, options);
  if (rest < bytes.length) throw json.fault(rest, 'the end of the file');
  return fromDocument(json, root, options);
}

function fromDocument(json: JsonDocument, root: number, options: ReadOptions): FileTable {
  const { at, path, parent } = unwrap(json, root, []);
  const table =
    json.kind(at) === 'list'
      ? fromRows(json, membersOf(json, at).values, { format: 'json', ...besideRows(json, parent) }, options)
      : fromObject(json, at, options);
  if (path.length > 0) table.notes.unshift(`Read the rows under ${quoted(path.join('.'))}.`);
  return table;
}

export function readJsonLines(bytes: Uint8Array, options: ReadOptions): FileTable {
  const json = new JsonDocument(bytes);
  const [rows, lines] = [new Offsets(), new Offsets()];
  let [line, end] = [1, lineEnd(bytes, 0)];
  for (let at = json.next(0); at < bytes.length;) {
    for (; end < at; line++) end = lineEnd(bytes, nextLine(bytes, end));
    if (bytes[at] === HASH) at = json.next(end);
    else {
      checkLimit('rows', rows.length + 1);
      rows.push(at);
      lines.push(line);
      at = json.next(json.check(at));
    }
  }
  // A whole table under the wrong extension.
  if (rows.length === 1 && holdsRows(json, rows.all[0])) {
    const table = fromDocument(json, rows.all[0], options);
    return { ...table, misreadInVersion1: { how: 'The list of rows was taken for one row.', option: 'format' } };
  }
  return fromRows(json, rows.all, { format: 'jsonl', lines: lines.all }, options);
}

function membersOf(json: JsonDocument, container: number): { keys: Values; values: Values } {
  const [keys, values] = [new Offsets(), new Offsets()];
  json.each(container, (value, index, key) => {
    checkLimit('rows', index + 1);
    if (key >= 0) keys.push(key);
    values.push(value);
  });
  return { keys: keys.all, values: values.all };
}

const firstKind = (json: JsonDocument, at: number | undefined) =>
  at !== undefined && json.kind(at) === 'list' ? json.kind(json.next(at + 1)) : undefined;
const holdsRows = (json: JsonDocument, at: number | undefined): boolean =>
  firstKind(json, at) === 'object' || firstKind(json, at) === 'list';
const fieldsOf = (json: JsonDocument, at: number | undefined): Map<string, number> =>
  new Map(at === undefined ? [] : json.members(at, LARGEST_WRAPPER));

/** Goes down to the table through objects such as `{ "meta": …, "data": […] }`. */
function unwrap(
  json: JsonDocument,
  at: number,
  path: string[],
  parent?: number,
): { at: number; path: string[]; parent?: number } {
  if (json.kind(at) === 'list') return { at, path, parent };
  const fields = fieldsOf(json, at);
  if (fields.size === 0) throw new InputError('The JSON holds no table. Give a list of records.');
  const isSplit = firstKind(json, fields.get('columns')) && firstKind(json, fields.get('data')) === 'list';
  if (isSplit || fields.size === LARGEST_WRAPPER) return { at, path };
  const entries = [...fields].map(([key, value]) => ({
    key,
    value,
    size: json.size(value),
    rows: holdsRows(json, value),
  }));
  const inner = entries
    .filter(
      ({ value, rows }) =>
        rows ||
        (json.kind(value) === 'object' && [...fieldsOf(json, value).values()].some((own) => holdsRows(json, own))),
    )
    .sort((a, b) => Number(b.rows) - Number(a.rows) || b.size - a.size);
  const isColumns = entries.length > 1 && entries.every(({ size }) => size === entries[0].size);
  if (inner.length === 0 || (isColumns && inner.length < entries.length && json.kind(entries[0].value) !== 'object')) {
    if (firstKind(json, inner[0]?.value) !== 'object') return { at, path };
  }
  return unwrap(json, inner[0].value, [...path, inner[0].key], at);
}

interface Rows {
  format: 'json' | 'jsonl';
  lines?: Uint32Array;
  /** The list that names the columns of rows that are lists. */
  names?: number;
  /** The rows' index, and the names of those fields that are one. */
  index?: Values;
  indexNames?: string[];
  /** Whether rows that are lists are the positions of a GeoJSON geometry. */
  positions?: boolean;
}

/** What the object around a list of rows says about them: GeoJSON's type, or the schema of pandas' "table". */
function besideRows(json: JsonDocument, parent: number | undefined): Pick<Rows, 'positions' | 'indexNames'> {
  const fields = fieldsOf(json, parent);
  const type = fields.get('type');
  const primaryKey = fieldsOf(json, fieldsOf(json, fields.get('schema')).get('primaryKey'));
  return {
    positions: type !== undefined && json.kind(type) === 'string' && /^(MultiPoint|LineString)$/.test(json.text(type)),
    indexNames: [...primaryKey.values()].map((name) => json.text(name)),
  };
}

function fromObject(json: JsonDocument, at: number, options: ReadOptions): FileTable {
  const fields = fieldsOf(json, at);
  const [names, data, index] = ['columns', 'data', 'index'].map((key) => fields.get(key));
  if (firstKind(json, names) && holdsRows(json, data)) {
    const rows = membersOf(json, data!).values;
    const labels = firstKind(json, index) && membersOf(json, index!).values;
    const kept = labels?.length === rows.length && labels.some((label, row) => json.text(label) !== String(row));
    return fromRows(json, rows, { format: 'json', names, index: kept ? labels : undefined }, options);
  }
  const { keys, values } = membersOf(json, at);
  const filled = Uint8Array.from(values, (value) =>
    Number(json.isContainer(value) && json.members(value, 1).length > 0),
  );
  const isFilled = (_: number, k: number) => filled[k] === 1;
  if (filled.includes(0) && !values.some((value, k) => filled[k] && json.kind(value) === 'list')) {
    // pandas writes a Series as values by their index.
    const isSeries = values.length >= FEWEST_IN_SERIES && values.every((value) => /number|null/.test(json.kind(value)));
    if (!isSeries) return fromRows(json, Uint32Array.of(at), { format: 'json' }, options);
    const columns = new JsonColumns(json, values.length, (row) => row + 1);
    columns.add([
      { name: 'index', values: keys, role: 'id' },
      { name: 'value', values },
    ]);
    return {
      ...columns.table({ format: 'json' }, options),
      misreadInVersion1: { how: 'The values were taken for one row.' },
    };
  }
  return fromKeyed(json, keys.filter(isFilled), values.filter(isFilled), options);
}

function fromRows(json: JsonDocument, all: Values, rows: Rows, options: ReadOptions): FileTable {
  const { format, lines, index, indexNames, positions } = rows;
  if (all.length === 0) throw new InputError('The table has no rows.');
  const isList = (at: number | undefined) => at !== undefined && json.kind(at) === 'list';
  const isNames = (at: number) =>
    json.members(at, LIMITS.columns).every(([, cell]) => json.kind(cell) === 'string' && isWord(json.text(cell)));
  const ofLists = rows.names !== undefined || isList(all[0]);
  const header =
    ofLists && rows.names === undefined && (options.header ?? (isList(all[1]) && isNames(all[0]) && !isNames(all[1])));
  const first = header ? 1 : 0;
  const values = all.subarray(first);
  if (values.length === 0) throw new InputError('The table has no rows.');
  const names = rows.names ?? (header ? all[0] : undefined);
  const titles = new Map(names === undefined ? [] : json.members(names, LIMITS.columns));

  const columns = new JsonColumns(json, values.length, (row) => lines?.[row + first] ?? row + first + 1);
  const named = values.some((at) => json.kind(at) === 'object');
  const fields = [...columns.membersOf(values, true)].map(([key, own], f): Field => {
    if (named) return { name: key, values: own, role: indexNames?.includes(key) ? 'id' : undefined };
    const title = titles.get(key);
    const axis = positions && f < 2 ? (f === 0 ? 'longitude' : 'latitude') : undefined;
    const name = title === undefined ? undefined : json.text(title);
    return { name, values: own, axis, role: positions ? (axis ? 'feature' : 'extra') : undefined };
  });
  if (values.some((at) => !json.isContainer(at) && json.kind(at) !== 'null')) {
    fields.unshift({ name: named ? '' : undefined, values: values.map((at) => (json.isContainer(at) ? 0 : at)) });
  }
  if (fields.length === 0) throw new InputError('The table has no columns.');
  if (index) fields.unshift({ name: 'index', values: index, role: 'id', inVersion1: 'absent' });
  columns.add(fields);
  return columns.table(ofLists ? { format, header: names !== undefined } : { format }, options);
}
