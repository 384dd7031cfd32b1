import { parquetMetadata, parquetSchema, type FileMetaData } from 'hyparquet';
import { schemaNodes, type SchemaNode } from './schema';

export interface ParquetFile {
  bytes: Uint8Array;
  metadata: FileMetaData;
  /** The top level of the schema. */
  fields: SchemaNode[];
  /** What other programs noted in the file, by key. */
  extras: Map<string, string | undefined>;
}

export function openParquet(bytes: Uint8Array): ParquetFile {
  const metadata = parquetMetadata(bytes, { geoparquet: false });
  metadata.row_groups = metadata.row_groups.filter(({ num_rows }) => num_rows > 0);
  return {
    bytes,
    metadata,
    fields: schemaNodes(parquetSchema(metadata)),
    extras: new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value])),
  };
}
