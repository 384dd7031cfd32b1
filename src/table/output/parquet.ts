import type { SchemaElement } from 'hyparquet-writer';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { ParquetWriter } from 'hyparquet-writer/src/parquet-writer.js';
import { resultText, sheetNames, type Chunks, type Sheet, type WriterOptions } from './sheet';
import { cellTypes, typedRow, type CellType, type TypedCell } from './typed-rows';

const CELLS_PER_GROUP = 1_000_000;
const TEXT = { type: 'BYTE_ARRAY', converted_type: 'UTF8' } as const;
const PHYSICAL = { integer: { type: 'INT64' }, real: { type: 'DOUBLE' }, mixed: TEXT, text: TEXT } as const;

/** Snappy-compressed, handed over one row group at a time. */
export async function* writeParquet(sheet: Sheet, { onProgress }: WriterOptions): Chunks {
  const types = cellTypes(sheet);
  const names = sheetNames(sheet);
  const schema: SchemaElement[] = [
    { name: 'root', num_children: names.length },
    ...names.map((name, c): SchemaElement => ({ name, repetition_type: 'OPTIONAL', ...PHYSICAL[types[c]] })),
  ];
  const writer = new ByteWriter();
  // `offset` goes on counting the file's bytes, while `index` is the place in the buffer.
  const drain = () => {
    const chunk = writer.getBytes().slice();
    writer.index = 0;
    return chunk;
  };
  const parquet = new ParquetWriter({ writer, schema });
  const rowGroupSize = Math.ceil(CELLS_PER_GROUP / names.length);
  for (let start = 0; start < sheet.rowCount; start += rowGroupSize) {
    const length = Math.min(rowGroupSize, sheet.rowCount - start);
    const rows = Array.from({ length }, (_, k) => typedRow(sheet, types, start + k));
    const columnData = names.map((name, c) => ({ name, data: rows.map((row) => stored(row[c], types[c])) }));
    await parquet.write({ columnData, rowGroupSize });
    onProgress?.(start / sheet.rowCount);
    yield drain();
  }
  await parquet.finish();
  yield drain();
}

function stored(cell: TypedCell, type: CellType): TypedCell | bigint {
  if (cell === null || type === 'real') return cell;
  return type === 'integer' ? BigInt(cell) : resultText(cell);
}
