/** Takes points to their dependent tree on a pool of workers, and keeps the stages that the next request can reuse. */
import { coreCount } from '#threads';
import { InputError } from '../engine/input-error';
import { computeDensity } from '../engine/peaks/density';
import { computeDependentTree, type DependentTree, reserveTree } from '../engine/peaks/dependent-tree';
import { defaultCutoffOf, meanNeighboursOf, treeFromDistances } from '../engine/peaks/from-distances';
import { defaultCutoff, meanNeighbours } from '../engine/peaks/neighbourhood';
import { checkSettings, type DensitySettings, resolveDensity, type ResolvedDensity } from '../engine/peaks/settings';
import { type Distances, pointCount, type Points, type Space } from '../engine/points';
import { chooseBackend, type Features } from '../engine/runtime/backend';
import { Heap } from '../engine/runtime/heap';
import type { Runner } from '../engine/runtime/runner';
import { buildKdTree, type KdTree } from '../engine/spatial/kd-tree';
import type { Project } from '../table/project/archive';
import { Pool } from './pool';

export type Stage = 'index' | 'density' | 'dependent';

export interface Progress {
  stage: Stage;
  /** How much of that stage is done, from 0 to 1. */
  fraction: number;
}

export interface JobOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Peaks {
  tree: DependentTree;
  settings: ResolvedDensity;
  /** The mean number of other points within d_cut, from a sample; k for `knn`. */
  neighbours: number;
  /** How far the points spread: the longest side of their box, or the first point's largest distance. */
  width: number;
  /** Wall milliseconds; 0 for a stage that was cached. */
  timings: Record<Stage, number>;
  /** 0 if the work was done on the calling thread. */
  workers: number;
}

export interface EngineOptions extends Features {
  /** Default: one a core, once the points are enough to repay starting them. */
  workers?: number;
}

export const MAX_WORKERS = 256;
/** Below this many coordinates the work is done sooner than a worker starts. */
const POOL_SIZE_THRESHOLD = 8192;

export class Engine {
  private heap?: Heap;
  private pool?: Pool;
  private index?: { points: Points; tree: KdTree; top: number; defaultCutoff?: number };
  private latest = new AbortController();
  private idle: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: EngineOptions = {}) {
    const { workers } = options;
    if (workers !== undefined && !(Number.isInteger(workers) && workers >= 1 && workers <= MAX_WORKERS)) {
      throw new InputError(`The number of workers must be a whole number from 1 to ${MAX_WORKERS}, not ${workers}.`);
    }
  }

  /** If a file of this size will need the workers, starts them while it is read. A failure shows when they are used. */
  expectFile(bytes: number): void {
    if (bytes > 12 * POOL_SIZE_THRESHOLD) this.warmUp().catch(() => {});
  }

  async warmUp(): Promise<void> {
    await this.poolFor(Infinity).started();
  }

  /**
   * Cancels the request before it, which rejects with an AbortError. The index is reused for the same `space` object,
   * which must be finite and stay unchanged. After a WorkerDied error, calling again starts new workers.
   */
  compute(space: Space, settings: DensitySettings = {}, { signal, onProgress }: JobOptions = {}): Promise<Peaks> {
    this.latest.abort();
    const own = (this.latest = new AbortController());
    const forward = (): void => own.abort(signal?.reason);
    if (signal?.aborted) forward();
    signal?.addEventListener('abort', forward);
    const job = this.idle.then(() =>
      'matrix' in space
        ? peaksFromDistances(space, settings, own.signal, onProgress)
        : this.runStages(space, settings, own.signal, onProgress),
    );
    this.idle = job.catch(() => {}).then(() => signal?.removeEventListener('abort', forward));
    return job;
  }

  close(): void {
    this.latest.abort();
    this.pool?.close();
  }

  private poolFor(coordinates: number): Pool {
    const size = this.options.workers ?? (coordinates < POOL_SIZE_THRESHOLD ? 0 : Math.min(coreCount(), 32));
    // A worker of a closed pool may still be writing to the heap, so the heap goes with it.
    if (this.pool?.closed) this.pool = this.heap = this.index = undefined;
    if (!this.pool || this.pool.size < size) this.pool = new Pool(size);
    return this.pool;
  }

  private async runStages(
    points: Points,
    asked: DensitySettings,
    signal: AbortSignal,
    onProgress: JobOptions['onProgress'],
  ): Promise<Peaks> {
    signal.throwIfAborted();
    const count = pointCount(points);
    checkSettings(asked, count);
    const timings = { index: 0, density: 0, dependent: 0 };
    let since = performance.now();
    async function timed<T>(stage: Stage, work: (report: (fraction: number) => void) => Promise<T>): Promise<T> {
      onProgress?.({ stage, fraction: 0 });
      const result = await work((fraction) => onProgress?.({ stage, fraction }));
      timings[stage] = performance.now() - since;
      since += timings[stage];
      return result;
    }

    const pool = this.poolFor(points.data.length);
    const heap = (this.heap ??= new Heap(await chooseBackend(this.options)));
    const runner: Runner = { heap, threads: pool.size, run: (task) => pool.run(heap, task, signal) };

    if (this.index?.points !== points) {
      this.index = undefined;
      const tree = await timed('index', (report) => buildKdTree(runner, points, report));
      this.index = { points, tree, top: heap.top };
    }
    const index = this.index;

    const { result: tree, touch } = reserveTree(count);
    const { settings, neighbours } = await timed('density', async (report) => {
      heap.top = index.top;
      const settings = await resolveDensity(
        asked,
        count,
        points.dims,
        async () => (index.defaultCutoff ??= await defaultCutoff(runner, index.tree)),
      );
      await computeDensity(runner, index.tree, settings, (fraction) => {
        touch(fraction);
        report(fraction);
      });
      const neighbours = 'k' in settings ? settings.k : await meanNeighbours(runner, index.tree, settings.cutoff);
      return { settings, neighbours };
    });

    heap.top = index.top;
    await timed('dependent', (report) => computeDependentTree(runner, index.tree, tree, report));
    return { tree, settings, neighbours, width: index.tree.width, timings, workers: pool.size };
  }
}

/** A matrix is small by its nature, so this needs neither an index nor workers. */
async function peaksFromDistances(
  distances: Distances,
  asked: DensitySettings,
  signal: AbortSignal,
  onProgress: JobOptions['onProgress'],
): Promise<Peaks> {
  const began = performance.now();
  signal.throwIfAborted();
  checkSettings(asked, distances.count);
  const settings = await resolveDensity(asked, distances.count, 0, async () => defaultCutoffOf(distances));
  const tree = await treeFromDistances(distances, settings, async (fraction) => {
    onProgress?.({ stage: 'density', fraction });
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
  });
  return {
    tree,
    settings,
    neighbours: 'k' in settings ? settings.k : meanNeighboursOf(distances, settings.cutoff),
    width: distances.matrix.subarray(0, distances.count).reduce((a, b) => Math.max(a, b)),
    timings: { index: 0, density: performance.now() - began, dependent: 0 },
    workers: 0,
  };
}

/** The result that a project holds. */
export function savedPeaks({ tree, work: { settings }, neighbours, width }: Project): Peaks {
  const density =
    'k' in settings
      ? { density: settings.density, k: settings.k }
      : { density: settings.density, cutoff: settings.cutoff };
  return { tree, settings: density, neighbours, width, timings: { index: 0, density: 0, dependent: 0 }, workers: 0 };
}
