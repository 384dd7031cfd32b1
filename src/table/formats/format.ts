import type { OnProgress } from '../../engine/pace';
import type { PiecePool } from '../pieces';
import type { ReadOptions } from '../read-options';
import type { FileTable } from '../table';

export type Reader = (
  bytes: Uint8Array,
  options: ReadOptions,
  onProgress?: OnProgress,
  pool?: PiecePool,
) => FileTable | Promise<FileTable>;

/** What the registry knows of a format without loading its reader. */
export interface InputFormat {
  /** As menus and messages name it. */
  title: string;
  /** The reader of a binary format is given the file's bytes, and that of a text format is given UTF-8. */
  kind: 'binary' | 'text';
  /** Matches the file's first characters, a character for each byte. */
  start: RegExp;
  /** Matches the extensions that settle a text format whatever the file begins with. */
  extension?: RegExp;
  load(): Promise<Reader>;
}

export const binary = (title: string, start: RegExp, load: InputFormat['load']): InputFormat => ({
  title,
  kind: 'binary',
  start,
  load,
});

export const text = (title: string, start: RegExp, load: InputFormat['load'], extension?: RegExp): InputFormat => ({
  title,
  kind: 'text',
  start,
  extension,
  load,
});
