/** Queues jobs for a pool of workers, and keeps the index of the points that the last one used. */
import { coreCount } from '#threads';
import { InputError } from '../engine/input-error';
import { type OnProgress, pauses } from '../engine/pace';
import { pointCount, type Points, type Space } from '../engine/points';
import { type Backend, chooseBackend, type Features } from '../engine/runtime/backend';
import { Heap, MemoryRefused } from '../engine/runtime/heap';
import type { Runner } from '../engine/runtime/runner';
import { buildKdTree, isWideFor, type KdTree } from '../engine/spatial/kd-tree';
import { matrixIndex } from '../engine/spatial/matrix-index';
import type { IndexHost, IndexOf, SpatialIndex, WideIndex } from '../engine/spatial/spatial-index';
import { treeIndex } from '../engine/spatial/tree-index';
import type { PiecePool } from '../table/pieces';
import { Pool } from './pool';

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
}

export class Engine implements PiecePool {
  private backend?: Promise<Backend>;
  private heap?: Heap;
  private spareHeap?: Heap;
  private pool?: Pool;
  private index?: Indexed;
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

  /** How many workers there are once they are needed. */
  get threads(): number {
    return this.options.workers ?? Math.min(coreCount(), 32);
  }

  readonly runPiece = (async (...args) => this.poolFor(Infinity).runPiece(...args)) as PiecePool['runPiece'];

  /**
   * Runs work on the points' index, after the jobs before it and ahead of any later one. The index is reused for the
   * same `space` object; `onIndexing` hears only of one that is built. It must not be used once `work` has settled, and
   * `work` must not wait for this engine.
   */
  withIndex<S extends Space, T>(
    space: S,
    work: (index: IndexOf<S>) => Promise<T>,
    signal?: AbortSignal,
    onIndexing: OnProgress = () => {},
  ): Promise<T> {
    return this.enqueue(signal, async (own) => work(await this.indexOf(space, own, onIndexing)));
  }

  /** Like `withIndex`, for work that may need only neighbours: a wide table's k-d tree is built when it is asked for. */
  withLazyIndex<T>(
    space: Space,
    work: (index: SpatialIndex | WideIndex) => Promise<T>,
    signal?: AbortSignal,
    onIndexing: OnProgress = () => {},
  ): Promise<T> {
    if ('matrix' in space || !isWideFor(space, pointCount(space)))
      return this.withIndex(space, work, signal, onIndexing);
    return this.enqueue(signal, async (own) => {
      const { wideIndex } = await import('../engine/spatial/wide-index');
      return work(wideIndex(space, this.hostFor(own), () => this.indexOf(space, own, onIndexing)));
    });
  }

  close(): void {
    for (const job of this.jobs) job.abort();
    this.pool?.close();
  }

  /** `signal` cancels the job, and so does `close`. */
  private enqueue<T>(signal: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const own = new AbortController();
    const forward = (): void => own.abort(signal?.reason);
    if (signal?.aborted) forward();
    signal?.addEventListener('abort', forward);
    this.jobs.add(own);
    const job = this.idle.then(() => {
      own.signal.throwIfAborted();
      return this.withFallback(() => work(own.signal));
    });
    this.idle = Promise.allSettled([job]).then(() => {
      signal?.removeEventListener('abort', forward);
      this.jobs.delete(own);
    });
    return job;
  }

  /**
   * A WebAssembly memory of any size reserves 10 GB of addresses, which a limit such as `ulimit -v` refuses. The work
   * then starts again on the kernels as JavaScript, and if that succeeds the engine stays with them.
   */
  private async withFallback<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof MemoryRefused && (await this.backend)?.modules)) throw error;
      this.heap = this.spareHeap = this.index = undefined;
      this.backend = chooseBackend({ ...this.options, webAssembly: false });
      return work().catch((again: unknown) => {
        this.backend = this.heap = this.spareHeap = this.index = undefined;
        throw again;
      });
    }
  }

  private async indexOf<S extends Space>(space: S, signal: AbortSignal, onIndexing: OnProgress): Promise<IndexOf<S>> {
    const host = this.hostFor(signal);
    if ('matrix' in space) return host.indexOf(space);
    const runner = await this.runnerFor(space.data.length, signal);
    const { tree } = await this.indexed(runner, space, onIndexing);
    return treeIndex(space, runner, tree, host) as IndexOf<S>;
  }

  private hostFor(signal: AbortSignal): IndexHost {
    const host: IndexHost = {
      pause: pauses(signal),
      spareRunner: async () => {
        // A closed pool takes its heaps with it, so it must be replaced first.
        signal.throwIfAborted();
        this.poolFor(Infinity);
        return this.runnerFor(Infinity, signal, (this.spareHeap ??= await this.newHeap()));
      },
      indexOf: async <S extends Space>(space: S) => {
        if ('matrix' in space) return matrixIndex(space, host) as IndexOf<S>;
        const runner = await this.runnerFor(space.data.length, signal, await this.newHeap());
        return treeIndex(space, runner, await buildKdTree(runner, space, () => {}), host) as IndexOf<S>;
      },
    };
    return host;
  }

  private async newHeap(): Promise<Heap> {
    return new Heap(await (this.backend ??= chooseBackend(this.options)));
  }

  private async runnerFor(coordinates: number, signal: AbortSignal, own?: Heap): Promise<Runner> {
    // A job that `close` has ended must not start new workers, which nobody would end.
    signal.throwIfAborted();
    const pool = this.poolFor(coordinates);
    const heap = own ?? (this.heap ??= await this.newHeap());
    return { heap, threads: pool.size, run: (task) => pool.run(heap, task, signal) };
  }

  /** Leaves the rest of the heap free. */
  private async indexed(runner: Runner, points: Points, onProgress: OnProgress): Promise<Indexed> {
    if (this.index?.points !== points) {
      this.index = undefined;
      onProgress(0);
      const tree = await buildKdTree(runner, points, onProgress);
      this.index = { points, tree, top: runner.heap.top };
    }
    runner.heap.top = this.index.top;
    return this.index;
  }

  private poolFor(coordinates: number): Pool {
    const size = this.options.workers ?? (coordinates < POOL_SIZE_THRESHOLD ? 0 : this.threads);
    // A worker of a closed pool may still be writing to the heap, so the heap goes with it.
    if (this.pool?.closed) this.pool = this.heap = this.spareHeap = this.index = undefined;
    if (!this.pool || this.pool.size < size) this.pool = new Pool(size);
    return this.pool;
  }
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
