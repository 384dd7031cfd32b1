import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { collect } from '../table/chunks';
import { checkLimit } from '../table/limits';
import { type Opened, openFile } from '../project/open';
import type { NamedBytes, ReadOptions } from '../table/read-options';
import type { Engine } from '../workers/engine';
import { hasColumns } from './columns';
import { fileError } from './file-error';
import { checkOutputHolds } from './output';
import { describeReading } from './report';
import { say, showProgress } from './terminal';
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

/** Reads the table or project, with its metadata, and says how it was understood. */
export async function openInput(
  engine: Engine,
  path: string,
  options: ReadOptions & { metadata?: string; columns?: string[]; ignore?: string[] } & {
    output?: string;
    onlyClusters?: number[];
  },
): Promise<Opened> {
  const metadata = options.metadata === undefined ? undefined : await readInput(options.metadata);
  const source = { ...(await readInput(path)), metadata };
  engine.expectFile(source.bytes.length);
  // Distances have no columns to name, so a call that names some means points.
  const layout = options.layout ?? (options.columns && 'points');
  const open = (transpose?: boolean) =>
    openFile(source, { ...options, layout, transpose }, (fraction) => showProgress('Reading', fraction), engine);
  let opened = await open(options.transpose);
  // Where the file leaves open which way the table stands, the names in the call settle it.
  const names = options.columns ?? options.ignore ?? [];
  if (opened.table.reading.doubts.some(({ option }) => option === 'transpose') && !hasColumns(opened.table, names)) {
    const turned = await open(true);
    if (hasColumns(turned.table, names)) opened = turned;
  }
  describeReading(opened.table).forEach(say);
  if (opened.correction) say(`warning: ${opened.correction}`);
  checkOutputHolds(options.output, opened.table, options.onlyClusters);
  return opened;
}
