import { parquetMetadata, parquetRead, parquetSchema, type ColumnData } from 'hyparquet';
import type { OnProgress } from '../../engine/pace';
import { ownBuffer } from '../chunks';
import { checkLimit, checkShape } from '../limits';
import type { ReadOptions } from '../read-options';
import type { FileTable } from '../table';
import { fileTable, NestedColumns } from './nested';

export async function readParquet(
  bytes: Uint8Array,
  options: ReadOptions,
  onProgress?: OnProgress,
): Promise<FileTable> {
  const file = ownBuffer(bytes);
  const metadata = parquetMetadata(file);
  const names = parquetSchema(metadata).children.map(({ element }) => element.name);
  const rowCount = Number(metadata.num_rows);
  checkShape(rowCount, names.length, 'boxedCells');
  const chunks = metadata.row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data));
  const total = (field: 'num_values' | 'total_uncompressed_size') =>
    chunks.reduce((sum, chunk) => sum + Number(chunk?.[field] ?? 0), 0);
  checkLimit('boxedCells', total('num_values'));
  checkLimit('bytes', total('total_uncompressed_size'));

  // Snappy is built in. The other codecs are large and need WebAssembly.
  const builtIn = chunks.every((chunk) => chunk?.codec === 'SNAPPY' || chunk?.codec === 'UNCOMPRESSED');
  const compressors = builtIn ? undefined : (await import('hyparquet-compressors')).compressors;

  const nested = new NestedColumns(rowCount);
  for (const [c, name] of names.entries()) {
    const parts: ColumnData[] = [];
    await parquetRead({ file, metadata, columns: [name], compressors, onChunk: (part) => parts.push(part) });
    for (const { columnData, rowStart } of parts) {
      for (let k = 0; k < columnData.length; k++) nested.add(name, rowStart + k, columnData[k], 1);
    }
    onProgress?.((c + 1) / names.length);
  }
  return fileTable(nested.finish(), { format: 'parquet' }, options);
}
