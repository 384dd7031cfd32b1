// GeoParquet: shapes in the well-known binary encoding.
import { wkbToGeojson } from 'hyparquet/src/wkb.js';
import { jsonColumn, numberListColumn } from '../typed/lists';
import { parsedMetadata } from '../typed/pandas-index';
import type { Json, Raw } from '../typed/scalars';
import type { Rows, TypedColumn } from '../typed/table';
import { isA, type SchemaNode } from './schema';

interface GeoMetadata {
  columns: Record<string, { encoding?: string; crs?: { type?: string } | null } | undefined>;
}

/** Points become a vector, and other shapes GeoJSON text. Undefined if the column holds no shapes. */
export function geometryColumn(
  node: SchemaNode,
  at: (row: number) => Raw | null,
  metadata: string | undefined,
  rows: Rows,
): TypedColumn | undefined {
  const name = node.path.join('.');
  const stated = parsedMetadata<GeoMetadata>(metadata).columns?.[name];
  if (node.type !== 'BYTE_ARRAY') return undefined;
  if (stated?.encoding !== 'WKB' && !isA(node, 'GEOMETRY') && !isA(node, 'GEOGRAPHY')) return undefined;
  const shapeAt = (row: number) => {
    const bytes = at(row) as Uint8Array | null;
    return bytes && wkbToGeojson({ view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 });
  };
  for (let row = 0; row < rows.rowCount; row++) {
    if ((shapeAt(row)?.type ?? 'Point') !== 'Point') return jsonColumn(name, shapeAt as (row: number) => Json, rows);
  }

  const pointAt = (row: number) => (shapeAt(row) as { coordinates: number[] } | null)?.coordinates ?? null;
  const column = numberListColumn(name, pointAt, false, rows);
  if (!column.vector) return column;
  // Without a reference system, coordinates are longitude and latitude.
  const { logical_type: logical } = node.element;
  const crs = stated?.crs?.type ?? (logical?.type === 'GEOMETRY' ? logical.crs : undefined);
  column.vector.place = !crs || (/GeographicCRS|CRS84|\b4326\b/.test(crs) && !crs.includes('ProjectedCRS'));
  // The first release had a column for the type of shape before the coordinates.
  return { ...column, version1: { gone: 1 } };
}
