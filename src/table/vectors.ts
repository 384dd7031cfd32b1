// Columns whose cells are lists of numbers, such as embeddings. Readers and writers see one column; everything between
// them sees a column for each part.
import { uniqueNames } from './names';
import { cellOf, type Column, type Former, type Numbers, type Table, type Vector } from './table';

/** Rows copied at a time between row order and column order, so that both sides stay in the cache. */
const BLOCK_ROWS = 64;

/** A vector column whose cells are all missing. */
export function emptyVector(rowCount: number, size: number, bits: 32 | 64 = 64): Vector {
  const data = new (bits === 32 ? Float32Array : Float64Array)(rowCount * size).fill(NaN);
  return { parts: Array.from({ length: size }, (_, k) => data.subarray(k * rowCount, (k + 1) * rowCount)) };
}

const finiteOrNaN = (x: number): number => (Number.isFinite(x) ? x : NaN);

/** Fills cells from `firstRow` on with whole vectors that lie end to end. What is not finite becomes missing. */
export function setVectors({ parts }: Vector, firstRow: number, flat: ArrayLike<number>): void {
  const size = parts.length;
  const count = Math.floor(flat.length / size);
  for (let from = 0; from < count; from += BLOCK_ROWS) {
    const to = Math.min(count, from + BLOCK_ROWS);
    // Four parts at a time take half as long as one by one. The last part stands in for those beyond it.
    for (let k = 0; k < size; k += 4) {
      const [b, c, d] = [Math.min(k + 1, size - 1), Math.min(k + 2, size - 1), Math.min(k + 3, size - 1)];
      const [first, second, third, fourth] = [parts[k], parts[b], parts[c], parts[d]];
      for (let row = firstRow + from, at = from * size; row < firstRow + to; row++, at += size) {
        first[row] = finiteOrNaN(flat[at + k]);
        second[row] = finiteOrNaN(flat[at + b]);
        third[row] = finiteOrNaN(flat[at + c]);
        fourth[row] = finiteOrNaN(flat[at + d]);
      }
    }
  }
}

/** The shortest text that gives the number back at the precision in which it is kept. */
export function numberText(values: Numbers, row: number): string {
  const x = values[row];
  if (Number.isNaN(x)) return '';
  if (values instanceof Float64Array || Number.isInteger(x)) return String(x);
  for (let digits = 6; ; digits++) {
    const short = Number(x.toPrecision(digits));
    if (Math.fround(short) === x) return String(short);
  }
}

/** A cell as a JSON list, or '' if it is missing. */
export function vectorText({ parts }: Vector, row: number): string {
  if (parts.every((part) => Number.isNaN(part[row]))) return '';
  return `[${parts.map((part) => numberText(part, row) || 'null').join(',')}]`;
}

/** A vector with a number of its own was one column in the first release. One without was spread as it is now. */
function formerOfPart({ inVersion1 }: Column, k: number): Former {
  if (inVersion1 === undefined) return {};
  return { inVersion1: k > 0 && inVersion1 !== 'misread' ? 'absent' : inVersion1 };
}

/** The table with each vector replaced by its parts, which are named `v.0`, `v.1`, ... No value is copied. */
export function spreadVectors<T extends Table>(whole: T): T {
  if (!whole.columns.some(({ vector }) => vector)) return whole;
  const taken = whole.columns.map(({ name }) => name);
  const sources: number[] = [];
  const columns = whole.columns.flatMap((column, c): Column[] => {
    const { name, role, vector } = column;
    for (let k = 0; k < (vector?.parts.length ?? 1); k++) sources.push(c);
    if (!vector) return [column];
    const names = uniqueNames(
      vector.parts.map((_, k) => `${name}.${k}`),
      taken,
    );
    return vector.parts.map((values, k): Column => {
      const part = { name: names[k], role, values, ...(vector.former?.[k] ?? formerOfPart(column, k)) };
      if (!vector.place) return { ...part, partOf: name };
      // A place's third number is a height, in another unit.
      return k < 2 ? { ...part, partOf: name, axis: k === 0 ? 'longitude' : 'latitude' } : { ...part, role: 'extra' };
    });
  });
  const cell = (row: number, c: number): string =>
    whole.columns[sources[c]].vector ? numberText(columns[c].values!, row) : cellOf(whole, row, sources[c]);
  const cells = (row: number) => columns.map((_, c) => cell(row, c));
  return { ...whole, columns, cell, cells, rowBytes: undefined, delimited: undefined, whole };
}

/** One line of a list of columns: a column, or all parts of a vector. */
export interface Entry {
  name: string;
  columns: number[];
}

/** The columns, or those that are given, with the parts of each vector as one entry. */
export function entriesOf(columns: Pick<Column, 'name' | 'partOf'>[], among = [...columns.keys()]): Entry[] {
  const entries: Entry[] = [];
  for (const [k, c] of among.entries()) {
    const { name, partOf } = columns[c];
    if (partOf !== undefined && partOf === columns[among[k - 1]]?.partOf) entries[entries.length - 1].columns.push(c);
    else entries.push({ name: partOf ?? name, columns: [c] });
  }
  return entries;
}

/** The chosen columns, rising, without the entry if any of it is among them, and otherwise with it. */
export function toggled(chosen: number[], { columns }: Entry): number[] {
  const own = new Set(columns);
  const others = chosen.filter((c) => !own.has(c));
  return (others.length < chosen.length ? others : [...others, ...columns]).sort((a, b) => a - b);
}

/** The fewest names for the chosen columns: a vector's own name where all its parts are chosen, in their order. */
export function namesOf(columns: Pick<Column, 'name' | 'partOf'>[], chosen: number[]): string[] {
  const all = new Map(entriesOf(columns).map((entry) => [entry.name, String(entry.columns)]));
  return entriesOf(columns, chosen).flatMap((entry) =>
    all.get(entry.name) === String(entry.columns) ? [entry.name] : entry.columns.map((c) => columns[c].name),
  );
}
