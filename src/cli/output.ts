import { randomUUID } from 'node:crypto';
import { constants, rmSync } from 'node:fs';
import { access, type FileHandle, lstat, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, join, parse, resolve } from 'node:path';
import { InputError } from '../engine/input-error';
import { OUTPUT_FORMATS, type OutputFormat } from '../table/output/registry';
import type { Chunks } from '../table/output/sheet';
import { checkSheetShape } from '../table/output/xlsx-limits';
import type { Table } from '../table/table';
import { type Labels, writeLabelled, type WriteOptions } from '../table/write';
import { type EngineOptions, withEngine } from '../workers/engine';
import { errorCode, fileError } from './file-error';
import { UsageError } from './option-values';
import { showProgress } from './terminal';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const FLUSH_BYTES = 1 << 25;

const realTarget = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));

export function tableFormatOf(path: string): OutputFormat {
  const extension = extname(path).slice(1).toLowerCase();
  const format = extension === '' ? 'csv' : OUTPUT_FORMATS.find((name) => name === extension);
  if (!format) throw new UsageError(`Cannot write a table as .${extension}. Use .${OUTPUT_FORMATS.join(', .')}.`);
  return format;
}

/** Checks the places to write, "-" being standard output, before any work is done for them. */
export async function checkOutputs(outputs: string[], inputs: (string | undefined)[]): Promise<void> {
  if (outputs.filter((path) => path === '-').length > 1)
    throw new UsageError('Only one file can go to standard output.');
  for (const [i, path] of outputs.entries())
    if (path !== '-') await checkOutput(path, [...inputs, ...outputs.slice(0, i)]);
}

async function checkOutput(path: string, otherPaths: (string | undefined)[]): Promise<void> {
  const target = await realTarget(path);
  for (const other of otherPaths) {
    if (other === undefined || (await realTarget(other)) !== target) continue;
    throw new UsageError(`${path} is named twice, so one would overwrite the other. Choose another name.`);
  }
  try {
    const existing = await stat(path).catch((error: unknown) => {
      if (errorCode(error) !== 'ENOENT') throw error;
    });
    if (existing?.isDirectory() || /[/\\]$/.test(path)) throw new InputError(`Cannot write ${path}: it is a folder.`);
    if (existing) await access(path, constants.W_OK);
    if (existing && !existing.isFile()) return;
    // Only trying shows whether a folder takes new files: permissions do not tell of a read-only or a network disk.
    const temporary = temporaryBeside(target);
    await writeFile(temporary, '', { flag: 'wx' });
    await rm(temporary);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

const temporaryBeside = (target: string): string => join(dirname(target), `.rhodelta-${randomUUID()}.tmp`);

/** Once the table is read: whether an output of this format can hold it, with at least a column of labels. */
export function checkOutputHolds(output: string | undefined, table: Table, onlyClusters?: number[]): void {
  if (extname(output ?? '').toLowerCase() !== '.xlsx') return;
  checkSheetShape(onlyClusters ? 0 : table.rowCount, (table.whole ?? table).columns.length + 1);
}

/** Stops quietly if the reader of a pipe has gone. */
export async function writeOutput(path: string, chunks: Chunks | Uint8Array[]): Promise<void> {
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

/** The labelled table, with its progress shown unless the rows themselves go to the screen. */
export function writeTable(
  path: string,
  table: Table,
  result: Labels,
  options: WriteOptions & EngineOptions,
): Promise<void> {
  const onProgress = path === '-' && process.stdout.isTTY ? undefined : showProgress.bind(null, 'Writing');
  return withEngine({ workers: options.workers }, (engine) =>
    writeOutput(path, writeLabelled(table, result, options, onProgress, engine)),
  );
}

async function writeStandardOutput(chunks: Chunks | Uint8Array[]): Promise<void> {
  for await (const chunk of chunks) {
    await new Promise<void>((done, fail) => process.stdout.write(chunk, (error) => (error ? fail(error) : done())));
  }
}

/** Has the disk take what is written while more is being made, so that little is left to wait for at the end. */
async function writeToDisk(file: FileHandle, chunks: Chunks | Uint8Array[]): Promise<void> {
  let flushing: Promise<void> | undefined;
  let unflushed = 0;
  async function* flushedOnTheWay(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      yield chunk;
      if ((unflushed += chunk.length) < FLUSH_BYTES || flushing) continue;
      unflushed = 0;
      flushing = file.datasync().then(() => void (flushing = undefined));
      // The system reports a failed write only once, so a failed flush is kept and thrown below.
      flushing.catch(() => {});
    }
  }
  await writeFile(file, flushedOnTheWay());
  await flushing;
  await file.sync();
}

/** The target is at all times either what it was or complete. */
async function replaceFile(target: string, chunks: Chunks | Uint8Array[], mode?: number): Promise<void> {
  const temporary = temporaryBeside(target);
  let isKept = false;
  const discard = () => isKept || rmSync(temporary, { force: true });
  const onSignal = (signal: NodeJS.Signals) => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    const file = await open(temporary, 'wx');
    try {
      if (mode !== undefined) await file.chmod(mode);
      await writeToDisk(file, chunks);
    } finally {
      await file.close();
    }
    await rename(temporary, target).catch(async (error: unknown) => {
      isKept = true;
      const { message } = fileError('replace', target, error) as Error;
      throw new InputError(`${message} The result is kept as ${await keepBeside(temporary, target)}.`, {
        cause: error,
      });
    });
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

/** Gives a finished file a free name like the target's, such as out-2.csv, or leaves it where it is. */
async function keepBeside(temporary: string, target: string): Promise<string> {
  const { dir, name, ext } = parse(target);
  let copy = 2;
  const other = () => join(dir, `${name}-${copy}${ext}`);
  while (await lstat(other()).catch(() => undefined)) copy++;
  return rename(temporary, other()).then(other, () => temporary);
}

/** For --only-clusters. */
export function checkClusterLabels(wanted: number[] | undefined, clusters: number): void {
  const absent = wanted?.find((label) => label >= clusters);
  if (absent !== undefined) throw new InputError(`There is no cluster ${absent}. Clusters count from 0.`);
}
