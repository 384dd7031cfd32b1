// One leaf of a Parquet schema, decoded into flat arrays that lie outside the JavaScript heap.
import type { ColumnMetaData, RowGroup } from 'hyparquet';
import type { Memory } from '../../limits';
import type { PiecePool } from '../../pieces';
import type { Raw } from '../typed/scalars';
import { readPages, type Levels, type Page } from './pages';
import { isUnsigned, type SchemaNode } from './schema';
import { type StoredPage, storedPages, unpackAll } from './stored-pages';

type Store = Float32Array | Float64Array | Int32Array | Uint32Array | BigInt64Array | BigUint64Array | Uint8Array;

/** A slot is a value, or the place of a missing value or an empty list. */
export interface Leaf extends Levels {
  node: SchemaNode;
  /** By slot, unless the values are bytes. A missing float is NaN. */
  numbers?: Store;
  at(slot: number): Raw | null;
  /** The first slot of a row. One past the last row gives the count of slots. */
  startOf(row: number): number;
}

export function chunkOf(group: RowGroup, node: SchemaNode): ColumnMetaData {
  const chunk = group.columns[node.index];
  if (!chunk?.meta_data || chunk.file_path) throw new Error('a column is encrypted, or lies in another file');
  return chunk.meta_data;
}

function storeFor(node: SchemaNode) {
  if (node.type === 'INT32') return isUnsigned(node) ? Uint32Array : Int32Array;
  if (node.type === 'INT64') return isUnsigned(node) ? BigUint64Array : BigInt64Array;
  if (node.type === 'BOOLEAN') return Uint8Array;
  return node.type === 'FLOAT' ? Float32Array : node.type === 'DOUBLE' ? Float64Array : undefined;
}

/** The leaves one after the other, while the pool unpacks the pages that come next. */
export async function* readLeaves(
  file: Uint8Array,
  groups: RowGroup[],
  nodes: SchemaNode[],
  memory: Memory,
  pool?: PiecePool,
): AsyncGenerator<Leaf, void> {
  const stored = nodes.map((node) => groups.map((group) => storedPages(file, chunkOf(group, node))));
  const unpacked = unpackAll(stored.flat(2), pool);
  for (const [k, node] of nodes.entries())
    yield await readLeaf({ file, chunks: stored[k], unpacked }, groups, node, memory);
}

interface LeafSource {
  file: Uint8Array;
  chunks: StoredPage[][];
  unpacked: AsyncIterator<Uint8Array>;
}

async function readLeaf(
  { file, chunks, unpacked }: LeafSource,
  groups: RowGroup[],
  node: SchemaNode,
  memory: Memory,
): Promise<Leaf> {
  const count = groups.reduce((sum, group) => sum + Number(chunkOf(group, node).num_values), 0);
  const rowCount = groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  if (node.repetition === 0 && count !== rowCount) throw new Error('its columns differ in length');
  const Numbers = storeFor(node);
  memory.take(count * (2 + (Numbers?.BYTES_PER_ELEMENT ?? 12)));
  const levels: Levels = {
    repetition: node.repetition > 0 ? new Uint8Array(count) : undefined,
    definition: node.definition > 0 ? new Uint8Array(count) : undefined,
  };
  const { definition } = levels;
  const numbers = Numbers && new Numbers(count);
  const ranges = Numbers ? undefined : new ByteRanges(count, file, memory);

  let first = 0;
  for (const chunk of chunks) {
    for await (const page of readPages(chunk, unpacked, node, levels, first)) {
      const isThere = (k: number) => !definition || definition[first + k] === node.definition;
      if (ranges) ranges.store(page, first, isThere);
      else storeNumbers(page, numbers!.subarray(first, first + page.count), isThere);
      first += page.count;
    }
  }

  const starts = levels.repetition && rowStarts(levels.repetition, rowCount);
  return {
    node,
    ...levels,
    numbers,
    at: (slot) =>
      definition && definition[slot] < node.definition ? null : numbers ? numbers[slot] : ranges!.at(slot),
    startOf: (row) => (starts ? starts[row] : row),
  };
}

function storeNumbers({ count, values, indices }: Page, store: Store, isThere: (k: number) => boolean): void {
  // Every kind of store takes the kind of value that its pages hold.
  const [target, from] = [store as Float64Array, values as ArrayLike<number>];
  const present = (indices ?? values).length;
  if (indices) for (let k = 0; k < present; k++) target[k] = from[indices[k]];
  else target.set(from);
  // Values move back to their slots, the last one first.
  const isFloat = store instanceof Float32Array || store instanceof Float64Array;
  for (let k = count - 1, next = present - 1; k > next; k--) {
    if (isThere(k)) target[k] = target[next--];
    else if (isFloat) target[k] = NaN;
  }
}

function rowStarts(repetition: Uint8Array, rowCount: number): Uint32Array {
  const starts = new Uint32Array(rowCount + 1);
  let row = 0;
  for (let slot = repetition.indexOf(0); slot >= 0; slot = repetition.indexOf(0, slot + 1)) starts[row++] = slot;
  if (row !== rowCount || starts[0] !== 0) throw new Error('its columns differ in length');
  starts[rowCount] = repetition.length;
  return starts;
}

/** Strings of bytes, each as a buffer's number, an offset and a length. They stay in the pages that they came in. */
class ByteRanges {
  private readonly ranges: Uint32Array;
  private readonly buffers: ArrayBufferLike[] = [];

  constructor(
    count: number,
    private readonly file: Uint8Array,
    private readonly memory: Memory,
  ) {
    this.ranges = new Uint32Array(3 * count);
  }

  store({ count, values, indices }: Page, first: number, isThere: (k: number) => boolean): void {
    const { ranges, buffers } = this;
    for (let k = 0, next = 0; k < count; k++) {
      if (!isThere(k)) continue;
      const { buffer, byteOffset, length } = values[indices ? indices[next++] : next++] as Uint8Array;
      if (buffer !== buffers[buffers.length - 1]) {
        buffers.push(buffer);
        if (buffer !== this.file.buffer) this.memory.take(buffer.byteLength);
      }
      const at = 3 * (first + k);
      ranges[at] = buffers.length - 1;
      ranges[at + 1] = byteOffset;
      ranges[at + 2] = length;
    }
  }

  at(slot: number): Uint8Array {
    const { ranges } = this;
    return new Uint8Array(this.buffers[ranges[3 * slot]], ranges[3 * slot + 1], ranges[3 * slot + 2]);
  }
}
