/** Runs a method of the registry on the engine's workers, for the app, the command line and the library alike. */
import { sampleOf } from '../engine/even-sample';
import type { Values } from '../engine/methods/method';
import {
  checkedValues,
  checkFit,
  itemCount,
  type Items,
  methodNamed,
  type MethodResult,
  runMethod,
  someOf,
} from '../engine/methods/registry';
import type { OnProgress } from '../engine/pace';
import type { SpatialIndex } from '../engine/spatial/spatial-index';
import type { Engine } from '../workers/engine';

/** Items, and the table row of each: rising, or null if they are all the rows. */
export interface Subject {
  items: Items;
  rows: Int32Array | null;
}

export interface MethodJob {
  method: string;
  values: Partial<Values>;
  /** At most this many items are clustered. */
  sample?: number;
}

export interface MethodRun extends MethodResult {
  /** The table row of each label; null if every row has one. */
  rows: Int32Array | null;
  /** Wall milliseconds. */
  timings: { index: number; method: number };
}

/** An index of this brings the workers and the means to cancel, and leaves the engine's own index in place. */
const ONE_POINT = { count: 1, matrix: new Float64Array(1) };

/** Gives `work` the index of the subject or of a sample of it, with what that holds. Texts get no index of their own. */
export function withSubject<T>(
  engine: Engine,
  whole: Subject,
  sample: number | undefined,
  work: (index: SpatialIndex, subject: Subject) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  const count = itemCount(whole.items);
  const members = sample !== undefined && sample < count ? sampleOf(count, sample) : undefined;
  const subject = members
    ? { items: someOf(whole.items, members), rows: members.map((member) => whole.rows?.[member] ?? member) }
    : whole;
  const { items } = subject;
  if (!members && !('texts' in items)) return engine.withIndex(items, (index) => work(index, subject), signal);
  return engine.withIndex(
    ONE_POINT,
    async (host) => work('texts' in items ? host : await host.indexOf(items), subject),
    signal,
  );
}

export async function runMethodJob(
  engine: Engine,
  subject: Subject,
  { method: name, values, sample }: MethodJob,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?: OnProgress } = {},
): Promise<MethodRun> {
  // What cannot run is refused before any time goes into an index.
  const method = methodNamed(name);
  const count = Math.min(itemCount(subject.items), sample ?? Infinity);
  checkFit(method, subject.items, checkedValues(method, values), count);

  const began = performance.now();
  async function run(index: SpatialIndex, { items, rows }: Subject): Promise<MethodRun> {
    const indexed = performance.now();
    const texts = 'texts' in items ? items.texts : undefined;
    const result = await runMethod(name, index, values, { texts, onProgress });
    signal?.throwIfAborted();
    return { ...result, rows, timings: { index: indexed - began, method: performance.now() - indexed } };
  }
  return withSubject(engine, subject, sample, run, signal);
}
