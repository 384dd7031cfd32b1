import { InputError } from '../../engine/input-error';
import { isWord } from '../delimited/heading';
import { documentText } from '../encoding';
import type { SourceColumn } from '../from-columns';
import { checkLimit } from '../limits';
import type { ReadOptions } from '../read-options';
import type { FileTable } from '../table';
import { quoted } from '../wording';
import { fileTable, isRecord, NestedColumns } from './nested';

/** Rows as records or lists, columns by name, pandas' orientations, or any of these inside a wrapper. */
export function readJson(utf8: Uint8Array, options: ReadOptions): FileTable {
  const { value, path } = unwrap(parse(unfenced(utf8), 'The file'), []);
  const table = Array.isArray(value) ? fromRows(value, 'json', options) : fromObject(value, options);
  if (path.length > 0) table.notes.unshift(`Read the rows under ${quoted(path.join('.'))}.`);
  return table;
}

export function readJsonLines(utf8: Uint8Array, options: ReadOptions): FileTable {
  const rows: unknown[] = [];
  const lines: number[] = [];
  unfenced(utf8)
    .split(/\r\n?|\n/)
    .forEach((line, index) => {
      if (/^\s*(?:$|#|\/\/)/.test(line)) return;
      rows.push(parse(line, `Line ${index + 1}`));
      lines.push(index + 1);
    });
  return fromRows(rows, 'jsonl', options, lines);
}

/** JSON copied from a chat or a README comes in a Markdown fence. */
const unfenced = (utf8: Uint8Array): string => documentText(utf8).replace(/^```.*/gm, '');

/** A string is matched only so that nothing inside it is. */
const TO_MEND =
  /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])|-?Infinity|NaN|\/\/.*|\/\*[^]*?(?:\*\/|$)|,(?=\s*[\]}])/g;

/** Keeps long integers as text, and takes what Python and people add to JSON: NaN, comments, trailing commas. */
function parse(text: string, where: string): unknown {
  const mended = () =>
    text.replace(TO_MEND, (token) => {
      if (token.startsWith('"')) return token;
      if (/^[/,]/.test(token)) return ' ';
      return token === 'NaN' ? 'null' : String(Number(token)) === token && !/I/.test(token) ? token : `"${token}"`;
    });
  try {
    if (!/(?<![\d.])\d{16}/.test(text)) return JSON.parse(text);
  } catch {
    // The second attempt reports the fault if mending does not cure it.
  }
  try {
    return JSON.parse(mended());
  } catch (error) {
    const reason = (error as Error).message.replace(/\p{Cc}/gu, ' ');
    throw new InputError(`${where} is not valid JSON: ${reason}.`, { cause: error });
  }
}

const sizeOf = (value: unknown): number =>
  Array.isArray(value) ? value.length : isRecord(value) ? Object.keys(value).length : 0;
const holdsRows = (value: unknown): value is unknown[] =>
  Array.isArray(value) && (isRecord(value[0]) || Array.isArray(value[0]));

/** Goes down to the table through objects such as `{ "meta": …, "data": […] }`. */
function unwrap(value: unknown, path: string[]): { value: unknown[] | Record<string, unknown>; path: string[] } {
  checkLimit('nesting', path.length);
  if (Array.isArray(value)) return { value, path };
  if (!isRecord(value) || sizeOf(value) === 0) throw new InputError('The JSON holds no table. Give a list of records.');
  const entries = Object.entries(value);
  const inner = entries
    .filter(([, item]) => holdsRows(item) || (isRecord(item) && Object.values(item).some(holdsRows)))
    .sort(([, a], [, b]) => Number(holdsRows(b)) - Number(holdsRows(a)) || sizeOf(b) - sizeOf(a));
  const isSplit = Array.isArray(value.columns) && holdsRows(value.data) && Array.isArray(value.data[0]);
  const isColumns = entries.length > 1 && entries.every(([, item]) => sizeOf(item) === sizeOf(entries[0][1]));
  if (isSplit || inner.length === 0 || (isColumns && inner.length < entries.length && !isRecord(entries[0][1]))) {
    if (!isRecord((inner[0]?.[1] as unknown[] | undefined)?.[0])) return { value, path };
  }
  return unwrap(inner[0][1], [...path, inner[0][0]]);
}

function fromObject(object: Record<string, unknown>, options: ReadOptions): FileTable {
  const { columns, data } = object;
  if (Array.isArray(columns) && holdsRows(data)) {
    return fromRows([columns, ...data], 'json', { ...options, header: true });
  }
  const entries = Object.entries(object).filter(([, item]) => sizeOf(item) > 0);
  if (entries.length < sizeOf(object) && !entries.some(([, item]) => Array.isArray(item))) {
    return fromRows([object], 'json', options);
  }
  // pandas keys a column's cells by row number. Other inner keys are the fields of a row.
  const isColumn = (item: unknown) =>
    Array.isArray(item) || Object.keys(item as object).every((key) => /^\d+$/.test(key));
  if (!entries.every(([, item]) => isColumn(item))) {
    const rows = entries.map(([key, item]) => ({ key, ...(item as object) }));
    return fromRows(rows, 'json', options);
  }
  const keys = [...new Set(entries.flatMap(([, item]) => Object.keys(item as object)))];
  const nested = new NestedColumns(keys.length);
  for (const [name, item] of entries) {
    if (Array.isArray(item) && item.length !== keys.length) {
      throw new InputError(`The list ${quoted(name)} has ${item.length} values, but another has ${keys.length}.`);
    }
    nested.addColumn(
      name,
      keys.map((key) => (item as Record<string, unknown>)[key]),
    );
  }
  return fileTable(nested.finish(), { format: 'json' }, options);
}

function fromRows(rows: unknown[], format: 'json' | 'jsonl', options: ReadOptions, lines?: number[]): FileTable {
  const [top, next] = rows;
  const named = rows.some(isRecord);
  const isText = (cell: unknown) => typeof cell === 'string' && isWord(cell);
  const header =
    Array.isArray(top) && (options.header ?? (Array.isArray(next) && top.every(isText) && !next.every(isText)));
  const first = header ? 1 : 0;
  const nested = new NestedColumns(rows.length - first);
  for (let row = first; row < rows.length; row++) nested.add('', row - first, rows[row]);
  const columns = nested.finish().map(({ name = '', values }): SourceColumn => {
    if (named) return { name, values };
    const title: unknown = header ? top[Number(name)] : undefined;
    return { name: typeof title === 'string' || typeof title === 'number' ? String(title) : undefined, values };
  });
  const lineOf = (row: number) => lines?.[row + first] ?? row + first + 1;
  return fileTable(columns, Array.isArray(top) ? { format, header } : { format }, options, lineOf);
}
