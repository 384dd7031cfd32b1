import { parquetMetadata, parquetSchema, type FileMetaData } from 'hyparquet';
import type { ParquetSource } from './pages';
import { schemaNodes, type SchemaNode } from './schema';

export interface ParquetFile extends ParquetSource {
  metadata: FileMetaData;
  /** The top level of the schema. */
  fields: SchemaNode[];
  /** What other programs noted in the file, by key. */
  extras: Map<string, string | undefined>;
}

export async function openParquet(bytes: Uint8Array): Promise<ParquetFile> {
  const metadata = parquetMetadata(bytes, { geoparquet: false });
  metadata.row_groups = metadata.row_groups.filter(({ num_rows }) => num_rows > 0);
  const codecs = metadata.row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data?.codec));
  // Snappy is built in. The other codecs are large and need WebAssembly.
  const builtIn = codecs.every((codec) => codec === 'SNAPPY' || codec === 'UNCOMPRESSED');
  return {
    bytes,
    compressors: builtIn ? undefined : (await import('hyparquet-compressors')).compressors,
    metadata,
    fields: schemaNodes(parquetSchema(metadata)),
    extras: new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value])),
  };
}
