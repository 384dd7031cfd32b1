// Columns whose cells are lists or maps.
import { LIMITS } from '../../limits';
import type { Vector } from '../../table';
import { emptyVector, setVectors, vectorText } from '../../vectors';
import { quoted } from '../../wording';
import { NUMBER, type Json } from './scalars';
import { newNumbers, type Rows, type TypedColumn } from './table';

const BLOCK_ROWS = 64;
/** The share of lists that must have the full length for a column to be a vector. The others have gaps. */
const LEAST_FULL = 0.9;
/** Cells that vary in shape are padded to a rectangle only up to this many values. */
const MOST_PADDED = 50_000_000;

/** A list of numbers: a view of the file's own numbers, or plain values, which may be lists again. */
export type NumberList = ArrayLike<number> | Json[];

const flat = (list: NumberList): ArrayLike<Json> =>
  (Array.isArray(list) ? (list as unknown[]).flat(64) : list) as Json[];

const jsonText = (at: (row: number) => Json | NumberList) => (row: number) => {
  const value = at(row);
  if (value === null) return '';
  return JSON.stringify(ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value);
};

/** Made apart from its reader, so that it keeps nothing alive but the vector. */
export const vectorColumn = (name: string, vector: Vector): TypedColumn => ({
  name,
  vector,
  declared: 'list',
  text: (row) => vectorText(vector, row),
});

/** Lists of numbers as a vector. An empty list is a missing one. Lists of several lengths are set aside. */
export function numberListColumn(
  name: string,
  at: (row: number) => NumberList | null,
  narrow: boolean | undefined,
  rows: Rows,
): TypedColumn {
  const { rowCount, memory } = rows;
  const counts = new Map<number, number>();
  let plain = true;
  for (let row = 0; row < rowCount; row++) {
    const list = at(row) ?? [];
    const { length } = flat(list);
    if (length > 0) counts.set(length, (counts.get(length) ?? 0) + 1);
    plain &&= !Array.isArray(list) || list.every((item) => item === null || typeof item === 'number');
  }
  const lengths = [...counts.keys()].sort((a, b) => a - b);
  const [shortest, size = 0] = [lengths[0], lengths.at(-1)];
  const filled = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const ragged = (counts.get(size) ?? 0) < LEAST_FULL * filled;
  const aside: TypedColumn = { name, text: jsonText(at), declared: 'json', role: 'list' };
  if (ragged) aside.note = `The lists in ${quoted(name)} hold from ${shortest} to ${size} numbers, so it is no vector.`;
  const bytes = rowCount * size * (narrow ? 4 : 8);
  if (size === 0) return jsonColumn(name, (row) => at(row) as Json, rows, 'empty');
  if (ragged && (rowCount * size > MOST_PADDED || size > LIMITS.columns)) return aside;
  if (size > LIMITS.columns || !memory.has(bytes)) {
    return { ...aside, note: `${quoted(name)} holds too many numbers to be clustered on.` };
  }

  memory.take(bytes);
  const vector = emptyVector(rowCount, size, narrow ? 32 : 64);
  const block = new (narrow ? Float32Array : Float64Array)(BLOCK_ROWS * size);
  for (let first = 0; first < rowCount; first += BLOCK_ROWS) {
    const count = Math.min(BLOCK_ROWS, rowCount - first);
    for (let k = 0; k < count; k++) {
      const list = flat(at(first + k) ?? []);
      if (Array.isArray(list)) list.forEach((item, d) => (block[k * size + d] = Number(item ?? NaN)));
      else block.set(list as ArrayLike<number>, k * size);
      block.fill(NaN, k * size + list.length, (k + 1) * size);
    }
    setVectors(vector, first, block.subarray(0, count * size));
  }
  if (ragged) return { ...aside, vector };
  return plain && shortest === size ? vectorColumn(name, vector) : { ...aside, vector, role: undefined };
}

type Leaf = Exclude<Json, object>;

/** `{ a: { b: 1 }, v: [2, 3] }` has the leaves .a.b, .v.0 and .v.1. */
function visitLeaves(value: Json, path: string, visit: (path: string, leaf: Leaf) => void): void {
  if (typeof value !== 'object' || value === null) return visit(path, value);
  for (const [key, inner] of Object.entries(value)) visitLeaves(inner, `${path}.${key}`, visit);
}

/** The types found at each path, in the order of first sight. Undefined if there are too many to be columns. */
function findPaths(at: (row: number) => Json, rowCount: number): Map<string, Set<string>> | undefined {
  const paths = new Map<string, Set<string>>();
  const most = Math.min(LIMITS.columns, MOST_PADDED / rowCount);
  for (let row = 0; row < rowCount; row++) {
    visitLeaves(at(row), '', (path, leaf) => {
      const types = paths.get(path) ?? paths.set(path, new Set()).get(path)!;
      if (leaf !== null) types.add(typeof leaf);
    });
    if (paths.size > most) return undefined;
  }
  // A null in place of a record or list is no column beside those of its parts.
  const all = [...paths.keys()];
  for (const [path, types] of paths) {
    if (types.size === 0 && all.some((other) => other.startsWith(`${path}.`))) paths.delete(path);
  }
  return paths;
}

/** Each cell whole, as JSON text. */
export function jsonColumn(
  name: string,
  at: (row: number) => Json,
  { rowCount }: Rows,
  role: 'text' | 'empty' = 'text',
): TypedColumn {
  const gone = findPaths(at, rowCount)?.size ?? 0;
  return { name, text: jsonText(at), declared: 'json', role, version1: { gone, absent: true } };
}

/** Maps and lists of records as a column for each path, such as `m.key` or `v.0.x`, or whole if those are too many. */
export function nestedColumns(name: string, at: (row: number) => Json, rows: Rows): TypedColumn[] {
  const paths = findPaths(at, rows.rowCount);
  if (!paths?.size) return [jsonColumn(name, at, rows)];
  const numbers = new Map(
    [...paths]
      .filter(([, types]) => types.size === 0 || (types.size === 1 && types.has('number')))
      .map(([path]) => [path, newNumbers(rows).fill(NaN)]),
  );
  for (let row = 0; row < rows.rowCount && numbers.size > 0; row++) {
    visitLeaves(at(row), '', (path, leaf) => {
      const values = numbers.get(path);
      if (values && Number.isFinite(leaf)) values[row] = leaf as number;
    });
  }
  const leaves = new Map<string, Leaf>();
  let leavesRow = -1;
  const leafText = (row: number, path: string) => {
    if (row !== leavesRow) {
      leaves.clear();
      visitLeaves(at((leavesRow = row)), '', (path, leaf) => leaves.set(path, leaf));
    }
    return NUMBER.text(leaves.get(path) ?? '');
  };
  return [...paths.keys()].map((path) => ({
    name: name + path,
    text: (row) => leafText(row, path),
    ...(numbers.has(path) ? { values: numbers.get(path) } : { declared: 'text' }),
  }));
}
