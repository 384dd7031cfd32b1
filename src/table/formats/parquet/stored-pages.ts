// The pages of a Parquet file as they are stored, and their unpacking on the pool.
import type { ColumnMetaData, DataReader } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { checkLimit } from '../../limits';
import { outcomesOf, pieceBytesFor, type PiecePool } from '../../pieces';
import { isBuiltIn, type Packed } from './unpack-piece';

export interface StoredPage {
  header: ReturnType<typeof parquetHeader>;
  /** What comes before the compressed part. Only the second version of pages has any. */
  plain: Uint8Array;
  packed: Packed;
}

export const readerOf = (bytes: Uint8Array): DataReader => ({
  view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
  offset: 0,
});

export function chunkBytes(file: Uint8Array, chunk: ColumnMetaData): { start: number; bytes: Uint8Array } {
  // Some writers give 0 for a dictionary that is not there.
  const offsets = [chunk.dictionary_page_offset, chunk.data_page_offset].map(Number).filter((offset) => offset > 0);
  const start = Math.min(...offsets);
  const end = start + Number(chunk.total_compressed_size);
  if (!(start <= end && end <= file.length)) throw new Error('a column lies outside the file');
  return { start, bytes: file.subarray(start, end) };
}

export function storedPages(file: Uint8Array, chunk: ColumnMetaData): StoredPage[] {
  const { bytes } = chunkBytes(file, chunk);
  const reader = readerOf(bytes);
  const pages: StoredPage[] = [];
  for (let left = Number(chunk.num_values); left > 0;) {
    const header = parquetHeader(reader);
    const { compressed_page_size: packedSize, data_page_header_v2: second } = header;
    if (!(packedSize >= 0 && reader.offset + packedSize <= bytes.length)) throw new Error('a page is cut short');
    const body = bytes.subarray(reader.offset, (reader.offset += packedSize));
    if (header.type !== 'DICTIONARY_PAGE') {
      const { num_values: count } = second ?? header.data_page_header!;
      if (!(count >= 0 && count <= left)) throw new Error('a page has too many values');
      left -= count;
    }
    const levelBytes = (second?.repetition_levels_byte_length ?? 0) + (second?.definition_levels_byte_length ?? 0);
    const plain = second?.is_compressed === false ? body : body.subarray(0, levelBytes);
    const size = second?.is_compressed === false ? 0 : header.uncompressed_page_size - plain.length;
    checkLimit('bytes', size);
    pages.push({ header, plain, packed: { bytes: body.subarray(plain.length), size, codec: chunk.codec } });
  }
  return pages;
}

/** The unpacked part of each page, in order. */
export async function* unpackAll(pages: StoredPage[], pool?: PiecePool): AsyncGenerator<Uint8Array> {
  const pieces: Packed[][] = [];
  let room = 0;
  for (const { packed } of pages) {
    if (room <= 0) {
      pieces.push([]);
      room = pieceBytesFor(pool);
    }
    pieces[pieces.length - 1].push(packed);
    room -= packed.size;
  }
  // Snappy takes little longer than the copy that a worker would need.
  const isQuick = pieces.flat().every(isBuiltIn);
  for await (const parts of outcomesOf('unpack', pieces.length, (k) => pieces[k], isQuick ? undefined : pool)) {
    // Dictionaries and strings stay in their pages, so those cannot be left in memory that the pool uses again.
    yield* parts.map((part) => (part.buffer instanceof ArrayBuffer ? part : part.slice()));
  }
}
