import type { CompressionCodec } from 'hyparquet';
import { decompressPage } from 'hyparquet/src/datapage.js';

/** The compressed part of a page, and its size once it is unpacked. */
export interface Packed {
  bytes: Uint8Array;
  size: number;
  codec: CompressionCodec;
}

export const isBuiltIn = ({ codec }: Packed): boolean => codec === 'SNAPPY' || codec === 'UNCOMPRESSED';

export async function unpackPiece(pages: Packed[]): Promise<Uint8Array[]> {
  const codecs = pages.every(isBuiltIn) ? undefined : (await import('./codecs')).CODECS;
  return pages.map(({ bytes, size, codec }) =>
    size === 0 ? new Uint8Array() : decompressPage(bytes, size, codec, codecs),
  );
}
