import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { collect } from '../table/chunks';
import { checkLimit } from '../table/limits';
import type { NamedBytes } from '../table/read-options';
import { fileError } from './file-error';
import { UsageError } from './option-values';

/** A file's bytes, or for "-" those of standard input. */
export async function readInput(path: string): Promise<NamedBytes> {
  if (path === '-' && process.stdin.isTTY)
    throw new UsageError('Standard input is a terminal. Name a file or pipe one in.');
  try {
    if (path === '-') return { name: '', bytes: await collect(process.stdin) };
    checkLimit('bytes', (await stat(path)).size);
    return { name: basename(path), bytes: await readFile(path) };
  } catch (error) {
    throw fileError('read', path, error);
  }
}
