import type { SchemaElement } from 'hyparquet-writer';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { ParquetWriter } from 'hyparquet-writer/src/parquet-writer.js';
import { uniqueNames } from '../names';
import type { Vector } from '../table';
import type { Group } from './parquet-source';
import { resultText, sheetNames, type Chunks, type Sheet, type WriterOptions } from './sheet';
import { cellTypes, typedRow, type CellType, type TypedCell } from './typed-rows';

const CELLS_PER_GROUP = 1_000_000;
const CHUNK_BYTES = 1 << 22;
const TEXT = { type: 'BYTE_ARRAY', converted_type: 'UTF8' } as const;
const PHYSICAL = {
  integer: { type: 'INT64' },
  real: { type: 'DOUBLE' },
  boolean: { type: 'BOOLEAN' },
  list: { converted_type: 'LIST', logical_type: { type: 'LIST' }, num_children: 1 },
  mixed: TEXT,
  text: TEXT,
  json: TEXT,
} as const;

/** Snappy-compressed, handed over one row group at a time. Columns that came from a Parquet file keep their types. */
export async function* writeParquet(sheet: Sheet, { onProgress }: WriterOptions): Chunks {
  const source = sheet.table.parquet && (await (await import('./parquet-source')).openSource(sheet));
  const first = source?.columnCount ?? 0;
  const types = cellTypes(sheet, first);
  const names = uniqueNames(sheetNames(sheet).slice(first), source?.names);
  const vectors = types.map((type, c) => (type === 'list' ? sheet.table.columns[first + c].vector : undefined));
  const fields = names.map((name, c): SchemaElement => ({ name, repetition_type: 'OPTIONAL', ...PHYSICAL[types[c]] }));
  const schema: SchemaElement[] = [
    { name: 'root', num_children: (source?.names.length ?? 0) + names.length },
    ...(source?.schema ?? []),
    ...fields.flatMap((field, c) => (vectors[c] ? [field, ...listItems(vectors[c])] : [field])),
  ];

  const writer = new ByteWriter();
  const parquet = new ParquetWriter({ writer, schema, kvMetadata: await source?.metadata(fields) });
  const pending: Uint8Array[] = [];
  // `offset` goes on counting the file's bytes, while `index` is the place in the buffer.
  const copy = (bytes: Uint8Array) => {
    pending.push(writer.getBytes().slice(), bytes);
    writer.index = 0;
    return (writer.offset += bytes.length) - bytes.length;
  };
  function* drain() {
    copy(new Uint8Array());
    for (const bytes of pending.splice(0)) {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.slice(at, at + CHUNK_BYTES);
    }
  }

  const width = vectors.reduce((sum, vector) => sum + (vector?.parts.length ?? 1), 0);
  const unread = types.map((type, c) => (vectors[c] ? 'unread' : type));
  let start = 0;
  for await (const { length, writeSource } of source?.groups(parquet, width) ?? evenGroups(sheet.rowCount, width)) {
    const chunks = writeSource?.(copy) ?? [];
    const rows = Array.from({ length }, (_, k) => typedRow(sheet, unread, start + k));
    const columnData = names.map((name, c) => {
      const vector = vectors[c];
      const data = rows.map((row, k) =>
        vector ? listAt(vector, sheet.rows?.[start + k] ?? start + k) : stored(row[c], types[c]),
      );
      return { name, data };
    });
    await parquet.write({ columnData, rowGroupSize: length });
    const group = parquet.row_groups[parquet.row_groups.length - 1];
    group.columns = [...chunks, ...group.columns];
    for (const { meta_data } of chunks) {
      group.total_byte_size += meta_data!.total_uncompressed_size;
      group.total_compressed_size! += meta_data!.total_compressed_size;
    }
    start += length;
    onProgress?.(start / sheet.rowCount);
    yield* drain();
  }
  await parquet.finish();
  yield* drain();
}

function* evenGroups(rowCount: number, width: number): Iterable<Group> {
  const size = Math.ceil(CELLS_PER_GROUP / width);
  for (let start = 0; start < rowCount; start += size) yield { length: Math.min(size, rowCount - start) };
}

const listItems = ({ parts }: Vector): SchemaElement[] => [
  { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
  { name: 'element', repetition_type: 'OPTIONAL', type: parts[0] instanceof Float32Array ? 'FLOAT' : 'DOUBLE' },
];

function listAt({ parts }: Vector, row: number): (number | null)[] | null {
  const list = parts.map((part) => (Number.isNaN(part[row]) ? null : part[row]));
  return list.some((x) => x !== null) ? list : null;
}

function stored(cell: TypedCell, type: CellType): TypedCell | bigint | boolean {
  if (cell === null || type === 'real') return cell;
  if (type === 'boolean') return cell === 'true';
  return type === 'integer' ? BigInt(cell) : resultText(cell);
}
