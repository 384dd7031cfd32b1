// File by file, since the library's index starts WebAssembly for Snappy, which a limit on address space refuses.
import { decompress as decompressZstd } from 'fzstd';
import type { Compressors } from 'hyparquet';
import { decompressBrotli } from 'hyparquet-compressors/src/brotli.js';
import { gunzip } from 'hyparquet-compressors/src/gzip.js';
import { decompressLz4, decompressLz4Raw } from 'hyparquet-compressors/src/lz4.js';

/** The codecs that hyparquet does not have built in. They are large. */
export const CODECS: Compressors = {
  GZIP: (packed, size) => gunzip(packed, new Uint8Array(size)),
  BROTLI: decompressBrotli,
  ZSTD: (packed) => decompressZstd(packed),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};
