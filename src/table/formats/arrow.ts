// Arrow IPC files (Feather 2) and streams.
import { CompressionType, setCompressionCodec, tableFromIPC } from '@uwdata/flechette';
import { decompress as decompressZstd } from 'fzstd';
import { checkLimit, checkShape } from '../limits';
import type { ReadOptions } from '../read-options';
import type { FileTable } from '../table';
import { decodeLz4Frame } from './lz4-frame';
import { fileTable, NestedColumns } from './nested';

export function readArrow(bytes: Uint8Array, options: ReadOptions): FileTable {
  let unpackedBytes = 0;
  const codec = (decode: (packed: Uint8Array, size: number) => Uint8Array) => ({
    decode(packed: Uint8Array, size: number) {
      checkLimit('bytes', (unpackedBytes += size));
      return decode(packed, size);
    },
    encode: (plain: Uint8Array) => plain,
  });
  setCompressionCodec(CompressionType.LZ4_FRAME, codec(decodeLz4Frame));
  // The result may be a view at an odd offset; its copy is aligned.
  setCompressionCodec(
    CompressionType.ZSTD,
    codec((packed) => decompressZstd(packed).slice()),
  );

  // The library lays typed arrays over the bytes, which needs them aligned.
  const table = tableFromIPC(bytes.byteOffset % 8 === 0 ? bytes : bytes.slice(), { useBigInt: true, useDate: true });
  checkShape(table.numRows, table.numCols, 'boxedCells');
  const nested = new NestedColumns(table.numRows);
  table.names.forEach((name, c) => nested.addColumn(String(name), [...table.getChildAt(c)]));
  return fileTable(nested.finish(), { format: 'arrow' }, options);
}
