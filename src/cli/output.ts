import { randomUUID } from 'node:crypto';
import { constants, rmSync } from 'node:fs';
import { access, open, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, join, resolve } from 'node:path';
import { InputError } from '../engine/input-error';
import { OUTPUT_FORMATS, type OutputFormat } from '../table/output/registry';
import type { Chunks } from '../table/output/sheet';
import { errorCode, fileError } from './file-error';
import { UsageError } from './option-values';

export interface Destination {
  /** "-" for standard output. */
  path: string;
  format: OutputFormat;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const realTarget = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));

/** Checks a place to write before any work is done for it. It must be none of the call's `otherPaths`. */
export async function destination(path: string, otherPaths: (string | undefined)[]): Promise<Destination> {
  const extension = extname(path).slice(1).toLowerCase();
  const format = extension === '' ? 'csv' : OUTPUT_FORMATS.find((name) => name === extension);
  if (!format) throw new UsageError(`Cannot write .${extension} files. Use .${OUTPUT_FORMATS.join(', .')}.`);
  if (path === '-') return { path, format };

  const target = await realTarget(path);
  for (const other of otherPaths) {
    if (other === undefined || (await realTarget(other)) !== target) continue;
    throw new UsageError(`${path} is named twice, and writing it would lose the other. Choose another name.`);
  }
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw new InputError(`Cannot write ${path}: it is a folder.`);
  await access(existing ? path : dirname(target), constants.W_OK).catch((error: unknown) => {
    throw fileError('write', path, error);
  });
  return { path, format };
}

/** Stops quietly if the reader of a pipe has gone. */
export async function writeOutput({ path }: Destination, chunks: Chunks): Promise<void> {
  try {
    if (path === '-') return await writeStandardOutput(chunks);
    const existing = await stat(path).catch(() => undefined);
    // A device or a named pipe is written to, not replaced.
    if (existing && !existing.isFile()) await writeFile(path, chunks);
    else await replaceFile(await realTarget(path), chunks, existing?.mode);
  } catch (error) {
    if (errorCode(error) !== 'EPIPE') throw fileError('write', path === '-' ? 'to standard output' : path, error);
  }
}

async function writeStandardOutput(chunks: Chunks): Promise<void> {
  for await (const chunk of chunks) {
    await new Promise<void>((done, fail) => process.stdout.write(chunk, (error) => (error ? fail(error) : done())));
  }
}

/** The target is at all times either what it was or complete. */
async function replaceFile(target: string, chunks: Chunks, mode?: number): Promise<void> {
  const temporary = join(dirname(target), `.rhodelta-${randomUUID()}.tmp`);
  const discard = () => rmSync(temporary, { force: true });
  const onSignal = (signal: NodeJS.Signals) => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    const file = await open(temporary, 'wx');
    try {
      if (mode !== undefined) await file.chmod(mode);
      await writeFile(file, chunks);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}
