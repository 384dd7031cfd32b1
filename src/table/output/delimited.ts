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
  const size = pieceBytesFor(pool);
  const firsts: number[] = [];
  for (let k = 0, limit = -1; k < rowCount; k++) {
    const offset = offsets[rows ? rows[k] : k];
    if (offset < limit) continue;
    firsts.push(k);
    limit = offset + size;
  }

  function pieceAt(p: number): RowsPiece {
    const own = new Int32Array((firsts[p + 1] ?? rowCount) - firsts[p]);
    const [first, ownOffsets] = [firsts[p], new Uint32Array(own.length)];
    const start = offsets[rows ? rows[first] : first];
    for (let k = 0; k < own.length; k++) {
      own[k] = rows ? rows[first + k] : first + k;
      ownOffsets[k] = offsets[own[k]] - start;
    }
    const stretch = bytes.subarray(start, offsets[own[own.length - 1] + 1]);
    const ownBytes = stretch.at(-1) === LF ? stretch : concat([stretch, Uint8Array.of(LF)]);
    const cells = results.map((column) => cellsOf(column, own));
    return { source: { ...source, bytes: ownBytes, offsets: ownOffsets }, dialect, results: cells };
  }

  let done = 0;
  for await (const chunk of outcomesOf('print', firsts.length, pieceAt, pool)) {
    onProgress?.(done++ / firsts.length);
    yield chunk.slice();
  }
}

function cellsOf({ type, at }: ResultColumn, rows: Int32Array): RowsPiece['results'][number] {
  const values = new Float64Array(rows.length);
  if (type !== 'text') {
    for (let k = 0; k < rows.length; k++) values[k] = at(rows[k]) as number;
    return { values };
  }
  const places = new Map<string, number>();
  for (let k = 0; k < rows.length; k++) {
    const text = at(rows[k]) || '';
    if (!places.has(text as string)) places.set(text as string, places.size);
    values[k] = places.get(text as string)!;
  }
  return { values, texts: [...places.keys()] };
}
