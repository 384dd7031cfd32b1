// Writing Parquet from a Parquet file: its own columns go out as they came in, whatever their types.
import type { KeyValue, RowGroup } from 'hyparquet';
import type { SchemaElement } from 'hyparquet-writer';
import { writeColumn } from 'hyparquet-writer/src/column.js';
import type { ParquetWriter } from 'hyparquet-writer/src/parquet-writer.js';
import { openParquet, type ParquetFile } from '../formats/parquet/file';
import { chunkOf, type Leaf, readLeaves } from '../formats/parquet/leaf';
import { chunkBytes } from '../formats/parquet/stored-pages';
import { leavesOf, type SchemaNode } from '../formats/parquet/schema';
import { Memory } from '../limits';
import type { Sheet } from './sheet';

/** The writer depends on an older release of the reader, whose types lack the newest names. */
type ColumnChunk = ReturnType<typeof writeColumn>['chunk'];

/** Some rows of the sheet, and a function that writes the source file's own columns for them. */
export interface Group {
  length: number;
  writeSource?(copy: (bytes: Uint8Array) => number): ColumnChunk[];
}

/** A row group is written from JavaScript values, so one whose added cells are more than this is split. */
const MOST_ADDED_CELLS = 8_000_000;
const VALUES_PER_PIECE = 1_000_000;

/** Others, such as Spark's schema, would hide the columns that are added. */
const KEPT_METADATA = ['pandas', 'geo'];

/** Undefined if the table no longer begins with the file's columns and rows. */
export async function openSource({ table, rows }: Sheet) {
  const { bytes, names, rowCount } = table.parquet!;
  if (rowCount !== table.rowCount || names.some((name, c) => table.columns[c]?.name !== name)) return undefined;
  const file = openParquet(bytes);
  return {
    columnCount: names.length,
    names: file.fields.map(({ element }) => element.name),
    schema: (file.metadata.schema.slice(1) as SchemaElement[]).map(withOlderIntegers),
    metadata: (added: SchemaElement[]) => sourceMetadata(file, added),
    groups: (parquet: ParquetWriter, addedWidth: number) => groupsOf(file, rows, parquet, addedWidth),
  };
}

/** The library writes an integer's width in a way that other readers refuse. The older annotation says the same. */
function withOlderIntegers(element: SchemaElement): SchemaElement {
  const { logical_type: logical, ...rest } = element;
  if (logical?.type !== 'INTEGER') return element;
  return { ...rest, converted_type: `${logical.isSigned ? '' : 'U'}INT_${logical.bitWidth as 8 | 16 | 32 | 64}` };
}

async function* groupsOf(
  file: ParquetFile,
  wanted: Int32Array | null,
  parquet: ParquetWriter,
  addedWidth: number,
): AsyncIterable<Group> {
  let first = 0;
  for (const group of file.metadata.row_groups) {
    const length = Number(group.num_rows);
    const rows = wanted
      ? wanted.filter((row) => row >= first && row < first + length).map((row) => row - first)
      : new Int32Array(length).map((_, row) => row);
    first += length;
    if (rows.length === length && length * addedWidth <= MOST_ADDED_CELLS) {
      yield { length, writeSource: (copy) => copyChunks(file, group, copy) };
    } else if (rows.length > 0) {
      const write = await rowWriter(file, group, parquet);
      const values = group.columns.reduce((sum, { meta_data }) => sum + Number(meta_data?.num_values), 0);
      const size = Math.ceil(VALUES_PER_PIECE / (values / length + addedWidth));
      for (let start = 0; start < rows.length; start += size) {
        const piece = rows.subarray(start, start + size);
        yield { length: piece.length, writeSource: () => write(piece) };
      }
    }
  }
}

/** The metadata that still holds when these fields are added. */
async function sourceMetadata({ extras }: ParquetFile, added: SchemaElement[]): Promise<KeyValue[]> {
  const kept = KEPT_METADATA.flatMap((key) => (extras.has(key) ? [{ key, value: extras.get(key) }] : []));
  const encoded = extras.get('ARROW:schema');
  if (!encoded) return kept;
  const { extendSchema } = await import('../formats/parquet/arrow-schema');
  const value = extendSchema(encoded, added, KEPT_METADATA);
  return value ? [...kept, { key: 'ARROW:schema', value }] : kept;
}

/** Copies a row group's chunks without decoding them. `write` takes the bytes of each. */
function copyChunks(file: ParquetFile, group: RowGroup, write: (bytes: Uint8Array) => number): ColumnChunk[] {
  return file.fields.flatMap(leavesOf).map((leaf) => {
    const chunk = chunkOf(group, leaf);
    const { start, bytes } = chunkBytes(file.bytes, chunk);
    const offset = write(bytes);
    const moved = (old: bigint) => old + BigInt(offset - start);
    const { type, encodings, path_in_schema, codec, num_values, total_compressed_size, total_uncompressed_size } =
      chunk;
    const meta_data = {
      type,
      encodings,
      path_in_schema,
      codec,
      num_values,
      total_compressed_size,
      total_uncompressed_size,
      data_page_offset: moved(chunk.data_page_offset),
      dictionary_page_offset: chunk.dictionary_page_offset ? moved(chunk.dictionary_page_offset) : undefined,
    };
    return { file_offset: BigInt(offset), meta_data } as ColumnChunk;
  });
}

/** Decodes a row group, and gives a function that writes some of its rows with the same levels and stored values. */
async function rowWriter(
  file: ParquetFile,
  group: RowGroup,
  parquet: ParquetWriter,
): Promise<(rows: Int32Array) => ColumnChunk[]> {
  const leaves: Leaf[] = [];
  for await (const leaf of readLeaves(file.bytes, [group], file.fields.flatMap(leavesOf), new Memory()))
    leaves.push(leaf);
  return (rows) =>
    leaves.map(({ node, at, startOf, definition, repetition }) => {
      const values: unknown[] = [];
      const definitionLevels: number[] = [];
      const repetitionLevels: number[] = [];
      for (const row of rows) {
        for (let slot = startOf(row); slot < startOf(row + 1); slot++) {
          const raw = at(slot);
          values.push(raw === null ? null : signed(node, raw));
          if (definition) definitionLevels.push(definition[slot]);
          if (repetition) repetitionLevels.push(repetition[slot]);
        }
      }
      // The library is told only how the values are stored, and how many levels stand above them.
      const element: SchemaElement = {
        name: '',
        type: node.type,
        type_length: node.width,
        repetition_type: 'REQUIRED',
      };
      const above = Array.from({ length: node.definition }, (_, k): SchemaElement => ({
        name: '',
        repetition_type: k < node.repetition ? 'REPEATED' : 'OPTIONAL',
      }));
      const { writer, codec, compressors } = parquet;
      const schemaPath = [{ name: '' }, ...above, element];
      const { chunk } = writeColumn({
        writer,
        column: {
          columnName: '',
          element,
          schemaPath,
          codec,
          compressors,
          stats: false,
          pageSize: 1 << 20,
          columnIndex: false,
          offsetIndex: false,
        },
        pageData: { values, definitionLevels, repetitionLevels, maxDefinitionLevel: node.definition },
      });
      return { ...chunk, meta_data: { ...chunk.meta_data!, type: node.element.type!, path_in_schema: node.path } };
    });
}

/** A value as it is stored, before its annotation makes it unsigned. */
function signed({ type }: SchemaNode, raw: unknown): unknown {
  if (type === 'BOOLEAN') return Boolean(raw);
  if (type === 'INT32') return (raw as number) | 0;
  return type === 'INT64' ? BigInt.asIntN(64, raw as bigint) : raw;
}
