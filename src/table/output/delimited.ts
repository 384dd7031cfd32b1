import { LF } from '../ascii';
import { concat } from '../chunks';
import { outcomesOf, pieceBytesFor } from '../pieces';
import type { DelimitedRows } from '../table';
import { ByteBuffer } from './byte-buffer';
import { type Dialect, fieldOf, lineOf } from './field';
import type { RowsPiece } from './print-piece';
import { type ResultColumn, sheetNames, type Chunks, type Sheet, type WriterOptions } from './sheet';

/** CSV or TSV in UTF-8 with LF line ends, quoted where needed. */
export async function* writeDelimited(sheet: Sheet, separator: ',' | '\t', options: WriterOptions): Chunks {
  const { columns, delimited } = sheet.table;
  const vectors = columns.flatMap(({ vector }, c) => (vector ? [c] : []));
  const dialect = { separator, raw: options.raw ?? false, vectors };
  yield new TextEncoder().encode(`${lineOf(dialect, sheetNames(sheet))}\n`);
  yield* delimited ? inPieces(sheet, delimited, dialect, options) : cellByCell(sheet, dialect, options);
}

async function* cellByCell(
  { table, results, rows, rowCount }: Sheet,
  dialect: Dialect,
  options: WriterOptions,
): Chunks {
  const out = new ByteBuffer();
  const gap = dialect.separator.charCodeAt(0);
  for (let k = 0; k < rowCount; k++) {
    const row = rows ? rows[k] : k;
    out.text(lineOf(dialect, table.cells(row)));
    for (const column of results) {
      out.byte(gap);
      const cell = column.at(row);
      if (typeof cell === 'string') out.text(fieldOf(dialect, cell));
      else out.number(cell);
    }
    out.byte(LF);
    if (!out.full) continue;
    options.onProgress?.(k / rowCount);
    yield out.take();
  }
  yield out.take();
}

/** Each piece takes the stretch of the file that holds its rows. */
async function* inPieces(
  { results, rows, rowCount }: Sheet,
  source: DelimitedRows,
  dialect: Dialect,
  { pool, onProgress }: WriterOptions,
): Chunks {
  const { bytes, offsets } = source;
  const firsts = firstsOfPieces(offsets, rows, pieceBytesFor(pool));
  const most = firsts.reduce((most, first, p) => Math.max(most, (firsts[p + 1] ?? rowCount) - first), 0);
  // A piece is done or copied before the next is made, so all can use the same arrays.
  const [ownRows, ownOffsets] = [new Int32Array(most), new Uint32Array(most)];
  const ownValues = results.map(() => new Float64Array(most));

  function pieceAt(p: number): RowsPiece {
    const first = firsts[p];
    const count = (firsts[p + 1] ?? rowCount) - first;
    const start = offsets[rows ? rows[first] : first];
    for (let k = 0; k < count; k++) {
      ownRows[k] = rows ? rows[first + k] : first + k;
      ownOffsets[k] = offsets[ownRows[k]] - start;
    }
    const stretch = bytes.subarray(start, offsets[ownRows[count - 1] + 1]);
    const ownBytes = stretch.at(-1) === LF ? stretch : concat([stretch, Uint8Array.of(LF)]);
    return {
      source: { ...source, bytes: ownBytes, offsets: ownOffsets.subarray(0, count) },
      dialect,
      results: results.map((column, c) => cellsOf(column, ownRows, ownValues[c].subarray(0, count))),
    };
  }

  let done = 0;
  for await (const chunk of outcomesOf('print', firsts.length, pieceAt, pool)) {
    onProgress?.(done++ / firsts.length);
    yield chunk.slice();
  }
}

/** The place among the rows to write at which each piece starts. */
function firstsOfPieces(offsets: Uint32Array, rows: Int32Array | null, size: number): number[] {
  const count = (rows ?? offsets).length;
  const firsts: number[] = [];
  for (let k = 0; k < count;) {
    const limit = offsets[rows ? rows[k] : k] + size;
    firsts.push(k++);
    while (k < count && offsets[rows ? rows[k] : k] < limit) k++;
  }
  return firsts;
}

function cellsOf({ type, at }: ResultColumn, rows: Int32Array, values: Float64Array): RowsPiece['results'][number] {
  if (type !== 'text') {
    for (let k = 0; k < values.length; k++) values[k] = at(rows[k]) as number;
    return { values };
  }
  const places = new Map<string, number>();
  for (let k = 0; k < values.length; k++) {
    const text = (at(rows[k]) || '') as string;
    if (!places.has(text)) places.set(text, places.size);
    values[k] = places.get(text)!;
  }
  return { values, texts: [...places.keys()] };
}
