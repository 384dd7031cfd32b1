import type { TypedColumn } from './table';

/** Metadata that other programs left as JSON. It only adds to the file, so what cannot be parsed is passed over. */
export function parsedMetadata<T>(json: string | undefined): Partial<T> {
  try {
    return JSON.parse(json ?? '{}') ?? {};
  } catch {
    return {};
  }
}

/** pandas saves its index as ordinary columns, and names them in its metadata. They are ids, not measurements. */
export function markIndex(columns: TypedColumn[], metadata: string | undefined): void {
  const names = parsedMetadata<{ index_columns: unknown }>(metadata).index_columns;
  if (!Array.isArray(names)) return;
  for (const column of columns) if (names.includes(column.name)) column.role ??= 'id';
}
