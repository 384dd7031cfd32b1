import { readDelimited } from './delimited/read';
import { checkLimit } from './limits';
import type { NamedBytes, OnProgress, ReadOptions } from './read-options';
import type { FileTable } from './table';

export type { ReadOptions } from './read-options';

export interface Source extends NamedBytes {
  /** Embedding Projector's metadata: labels for the same rows, in a file of their own. */
  metadata?: NamedBytes;
}

/** Reads a file of any supported format. The table may keep `source.bytes`, which must not change afterwards. */
export async function readTable(
  source: Source,
  options: ReadOptions = {},
  onProgress?: OnProgress,
): Promise<FileTable> {
  checkLimit('bytes', source.bytes.length);
  return readDelimited(source.bytes, options, onProgress);
}
