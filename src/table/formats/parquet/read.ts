// Parquet: each field of the schema as columns of its declared type.
import type { OnProgress } from '../../../engine/pace';
import { Memory } from '../../limits';
import type { PiecePool } from '../../pieces';
import type { ReadOptions } from '../../read-options';
import type { FileTable } from '../../table';
import { jsonColumn, nestedColumns, numberListColumn, type NumberList } from '../typed/lists';
import { markIndex } from '../typed/pandas-index';
import { BYTES, NARROW_NUMBER, NUMBER, type Json } from '../typed/scalars';
import { checkRows, scalarColumn, typedTable, type Rows, type TypedColumn } from '../typed/table';
import { assembler, isMap, itemOf, type TypedLeaf } from './assemble';
import { openParquet, type ParquetFile } from './file';
import { geometryColumn } from './geometry';
import { readLeaves, type Leaf } from './leaf';
import { isA, isRepeated, leavesOf, scalarOf, UTF8, type Hint, type SchemaNode } from './schema';

export async function readParquet(
  bytes: Uint8Array,
  options: ReadOptions,
  onProgress?: OnProgress,
  pool?: PiecePool,
): Promise<FileTable> {
  const file = openParquet(bytes);
  const rowCount = file.metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  checkRows(rowCount);
  const rows = { rowCount, memory: new Memory() };
  const hints = await arrowHints(file);
  const coming = readLeaves(bytes, file.metadata.row_groups, file.fields.flatMap(leavesOf), rows.memory, pool);
  const byField: TypedColumn[][] = [];
  for (const field of file.fields) {
    onProgress?.(byField.length / file.fields.length);
    const leaves = new Map<SchemaNode, Leaf>();
    for (const node of leavesOf(field)) leaves.set(node, (await coming.next()).value!);
    byField.push(columnsOf(field, file, leaves, hints, rows));
  }
  const columns = byField.flat();
  markIndex(columns, file.extras.get('pandas'));
  const table = typedTable(columns, rows, { format: 'parquet' }, options.decimal);
  return { ...table, parquet: { bytes, names: table.columns.map(({ name }) => name), rowCount } };
}

async function arrowHints({ extras, fields }: ParquetFile): Promise<Hint[]> {
  const encoded = extras.get('ARROW:schema');
  if (!encoded) return [];
  const { decodeSchema, hintsOf } = await import('./arrow-schema');
  const hints = hintsOf(decodeSchema(encoded)?.fields ?? []);
  return hints.length === fields.flatMap(leavesOf).length ? hints : [];
}

function columnsOf(
  node: SchemaNode,
  file: ParquetFile,
  leaves: Map<SchemaNode, Leaf>,
  hints: Hint[],
  rows: Rows,
): TypedColumn[] {
  const name = node.path.join('.');
  const isSingle = !isRepeated(node) && !itemOf(node) && !isMap(node) && !isA(node, 'VARIANT');
  if (isSingle && node.index < 0) return node.children.flatMap((child) => columnsOf(child, file, leaves, hints, rows));

  const leafOf = (leafNode: SchemaNode): TypedLeaf => {
    const leaf = leaves.get(leafNode)!;
    const scalar = scalarOf(leafNode, hints[leafNode.index]);
    return { ...leaf, scalar: scalar === BYTES && holdsText(leaf, rows.rowCount) ? UTF8 : scalar };
  };
  if (isSingle) {
    const { scalar, at, numbers } = leafOf(node);
    const shapes = geometryColumn(node, at, file.extras.get('geo'), rows);
    if (shapes) return [shapes];
    const column = scalarColumn(name, scalar, at, rows, numbers);
    if (isA(node, 'JSON')) return nestedColumns(name, (row) => parsed(column.text(row)), rows);
    if (hints[node.index]?.category && column.values) column.role ??= 'category';
    return [column];
  }

  let item = node;
  for (let inner = itemOf(node); inner; inner = itemOf(inner)) item = inner;
  if (item.index < 0) return nestedColumns(name, assembler(node, leafOf), rows);
  const leaf = leafOf(item);
  const plainAt = assembler(node, () => leaf);
  if (leaf.scalar.kind !== 'number') return [jsonColumn(name, plainAt, rows)];
  return [numberListColumn(name, listReader(leaf, plainAt), leaf.scalar.narrow, rows)];
}

/** Lists of plain numbers are views of the leaf, so that no JavaScript value is made for each number. */
function listReader(leaf: TypedLeaf, plainAt: (row: number) => Json): (row: number) => NumberList | null {
  const { node, scalar, startOf } = leaf;
  const isDirect = node.repetition === 1 && (scalar === NUMBER || scalar === NARROW_NUMBER) && node.type !== 'INT64';
  return (row) => {
    const [start, end] = [startOf(row), startOf(row + 1)];
    // A missing float is NaN, but a missing whole number shows only in its level.
    const isWhole =
      node.type === 'INT32'
        ? leaf.definition!.subarray(start, end).every((level) => level === node.definition)
        : end - start > 1 || leaf.at(start) !== null;
    return (isDirect && isWhole ? leaf.numbers!.subarray(start, end) : plainAt(row)) as NumberList | null;
  };
}

/** Older writers do not mark their strings as such. */
function holdsText({ node, at, startOf }: Leaf, rowCount: number): boolean {
  if (node.type !== 'BYTE_ARRAY') return false;
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (let slot = 0; slot < startOf(rowCount); slot++) {
      if (/[^\P{Cc}\t\r\n]/u.test(decoder.decode((at(slot) ?? undefined) as Uint8Array))) return false;
    }
    return true;
  } catch {
    return false;
  }
}

function parsed(text: string): Json {
  try {
    return JSON.parse(text);
  } catch {
    return text || null;
  }
}
