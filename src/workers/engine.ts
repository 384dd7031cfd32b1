/** Takes points to their dependent tree on a pool of workers, and keeps the stages that the next request can reuse. */
import { coreCount } from '#threads';
import { InputError } from '../engine/input-error';
import { type OnProgress, pauses } from '../engine/pace';
import { computeDensity } from '../engine/peaks/density';
import { computeDependentTree, type DependentTree, reserveTree } from '../engine/peaks/dependent-tree';
import { defaultCutoffOf, meanNeighboursOf, treeFromDistances } from '../engine/peaks/from-distances';
import { defaultCutoff, meanNeighbours } from '../engine/peaks/neighbourhood';
import { computePathTree } from '../engine/peaks/path';
import { checkSettings, type PeakSettings, type ResolvedSettings, resolveSettings } from '../engine/peaks/settings';
import { pointCount, type Points, type Space } from '../engine/points';
import { type Backend, chooseBackend, type Features } from '../engine/runtime/backend';
import { Heap } from '../engine/runtime/heap';
import type { Runner } from '../engine/runtime/runner';
import { buildKdTree, type KdTree } from '../engine/spatial/kd-tree';
import { matrixIndex } from '../engine/spatial/matrix-index';
import type { IndexHost, IndexOf, MatrixIndex } from '../engine/spatial/spatial-index';
import { treeIndex } from '../engine/spatial/tree-index';
import type { Project } from '../project/archive';
import { LatestJob } from './latest-job';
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
  settings: ResolvedSettings;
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

interface Indexed {
  points: Points;
  tree: KdTree;
  /** The heap is free from here on. */
  top: number;
  defaultCutoff?: number;
}

export class Engine {
  private backend?: Promise<Backend>;
  private heap?: Heap;
  private pool?: Pool;
  private index?: Indexed;
  private readonly computing = new LatestJob();
  private readonly jobs = new Set<AbortController>();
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
   * Cancels the `compute` before it, which rejects with an AbortError. The index is reused for the same `space` object,
   * which must be finite and stay unchanged. After a WorkerDied error, calling again starts new workers.
   */
  compute(space: Space, settings: PeakSettings = {}, { signal, onProgress }: JobOptions = {}): Promise<Peaks> {
    if (signal?.aborted) return Promise.reject(signal.reason);
    return this.enqueue([this.computing.start(), signal], (own) =>
      'matrix' in space
        ? peaksFromDistances(matrixIndex(space, this.hostFor(own)), settings, onProgress)
        : this.runStages(space, settings, own, onProgress),
    );
  }

  /**
   * Runs other work on the points' index, after the jobs before it and ahead of any later one. It cancels nothing and
   * only `signal` cancels it. The index must not be used once `work` has settled, and `work` must not wait for this engine.
   */
  withIndex<S extends Space, T>(space: S, work: (index: IndexOf<S>) => Promise<T>, signal?: AbortSignal): Promise<T> {
    return this.enqueue([signal], async (own) => {
      const host = this.hostFor(own);
      if ('matrix' in space) return work(await host.indexOf(space));
      const runner = await this.runnerFor(space, own);
      const { tree } = await this.indexed(runner, space, () => {});
      return work(treeIndex(space, runner, tree, host) as IndexOf<S>);
    });
  }

  close(): void {
    for (const job of this.jobs) job.abort();
    this.pool?.close();
  }

  /** Any of `signals` cancels the job, and so does `close`. */
  private enqueue<T>(signals: (AbortSignal | undefined)[], work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const own = new AbortController();
    const forward = (): void => own.abort(signals.find((signal) => signal?.aborted)?.reason);
    if (signals.some((signal) => signal?.aborted)) forward();
    for (const signal of signals) signal?.addEventListener('abort', forward);
    this.jobs.add(own);
    const job = this.idle.then(() => {
      own.signal.throwIfAborted();
      return work(own.signal);
    });
    this.idle = Promise.allSettled([job]).then(() => {
      for (const signal of signals) signal?.removeEventListener('abort', forward);
      this.jobs.delete(own);
    });
    return job;
  }

  private hostFor(signal: AbortSignal): IndexHost {
    const host: IndexHost = {
      pause: pauses(signal),
      indexOf: async <S extends Space>(space: S) => {
        if ('matrix' in space) return matrixIndex(space, host) as IndexOf<S>;
        const runner = await this.runnerFor(space, signal, await this.newHeap());
        return treeIndex(space, runner, await buildKdTree(runner, space, () => {}), host) as IndexOf<S>;
      },
    };
    return host;
  }

  private async newHeap(): Promise<Heap> {
    return new Heap(await (this.backend ??= chooseBackend(this.options)));
  }

  private async runnerFor({ data }: Points, signal: AbortSignal, own?: Heap): Promise<Runner> {
    // A job that `close` has ended must not start new workers, which nobody would end.
    signal.throwIfAborted();
    const pool = this.poolFor(data.length);
    const heap = own ?? (this.heap ??= await this.newHeap());
    return { heap, threads: pool.size, run: (task) => pool.run(heap, task, signal) };
  }

  /** Leaves the rest of the heap free. */
  private async indexed(runner: Runner, points: Points, onProgress: OnProgress): Promise<Indexed> {
    if (this.index?.points !== points) {
      this.index = undefined;
      const tree = await buildKdTree(runner, points, onProgress);
      this.index = { points, tree, top: runner.heap.top };
    }
    runner.heap.top = this.index.top;
    return this.index;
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
    asked: PeakSettings,
    signal: AbortSignal,
    onProgress: JobOptions['onProgress'],
  ): Promise<Peaks> {
    const count = pointCount(points);
    checkSettings(asked, count);
    const timings = { index: 0, density: 0, dependent: 0 };
    let since = performance.now();
    async function timed<T>(stage: Stage, work: (report: OnProgress) => Promise<T>): Promise<T> {
      onProgress?.({ stage, fraction: 0 });
      const result = await work((fraction) => onProgress?.({ stage, fraction }));
      timings[stage] = performance.now() - since;
      since += timings[stage];
      return result;
    }

    const runner = await this.runnerFor(points, signal);
    const { heap } = runner;
    const index = await (this.index?.points === points
      ? this.indexed(runner, points, () => {})
      : timed('index', (report) => this.indexed(runner, points, report)));

    const facts = { width: index.tree.width, timings, workers: runner.threads };

    if (asked.approximate) {
      const settings = (await resolveSettings(asked, count, points.dims, async () => 0)) as ResolvedSettings & {
        k: number;
      };
      const { approximateTree } = await import('../engine/peaks/approximate');
      const asIndex = treeIndex(points, runner, index.tree, this.hostFor(signal));
      const tree = await timed('density', (report) => approximateTree(asIndex, settings.k, report));
      return { tree, settings, neighbours: settings.k, ...facts };
    }

    const { result: tree, touch } = reserveTree(count);
    const { settings, neighbours, reaches } = await timed('density', async (report) => {
      const settings = await resolveSettings(
        asked,
        count,
        points.dims,
        async () => (index.defaultCutoff ??= await defaultCutoff(runner, index.tree)),
      );
      heap.top = index.top;
      const reaches = settings.density === 'knn' && settings.delta === 'path' ? heap.allocate(count * 8) : undefined;
      const onDensity = (fraction: number): void => {
        touch(fraction);
        report(fraction);
      };
      await computeDensity(runner, index.tree, settings, onDensity, reaches);
      const neighbours =
        settings.density === 'knn' ? settings.k : await meanNeighbours(runner, index.tree, settings.cutoff);
      return { settings, neighbours, reaches };
    });

    if (!reaches) heap.top = index.top;
    await timed('dependent', (report) =>
      settings.delta === 'path'
        ? computePathTree(runner, index.tree, settings.k, tree, report, reaches)
        : computeDependentTree(runner, index.tree, tree, report),
    );
    return { tree, settings, neighbours, ...facts };
  }
}

/** A matrix is small by its nature, so this needs neither an index nor workers. */
async function peaksFromDistances(
  index: MatrixIndex,
  asked: PeakSettings,
  onProgress: JobOptions['onProgress'],
): Promise<Peaks> {
  const began = performance.now();
  const { count, space: distances } = index;
  checkSettings(asked, count);
  if (asked.approximate) throw new InputError('The file holds all distances, so there is nothing to approximate.');
  const settings = await resolveSettings(asked, count, 0, async () => defaultCutoffOf(distances));
  return {
    tree: await treeFromDistances(index, settings, (fraction) => onProgress?.({ stage: 'density', fraction })),
    settings,
    neighbours: settings.density === 'knn' ? settings.k : meanNeighboursOf(distances, settings.cutoff),
    width: distances.matrix.subarray(0, count).reduce((a, b) => Math.max(a, b)),
    timings: { index: 0, density: performance.now() - began, dependent: 0 },
    workers: 0,
  };
}

/** The result that a project holds. */
export function savedPeaks({ tree, work, neighbours, width }: Project): Peaks {
  const { columns: _columns, scale: _scale, missing: _missing, metric: _metric, ...settings } = work.settings;
  return { tree, settings, neighbours, width, timings: { index: 0, density: 0, dependent: 0 }, workers: 0 };
}

/** Gives `work` an engine of its own, whose workers end with it. */
export async function withEngine<T>(options: EngineOptions, work: (engine: Engine) => Promise<T>): Promise<T> {
  const engine = new Engine(options);
  try {
    return await work(engine);
  } finally {
    engine.close();
  }
}
