import type { OnProgress } from '../pace';
import type { Kernels } from './backend';
import type { Heap, Region } from './heap';

export type KernelName = keyof Kernels;
type ArgumentsAfterRange<K extends KernelName> =
  Parameters<Kernels[K]> extends [number, number, ...infer Rest] ? Rest : never;

/** A kernel to be run over the units 0 to `units`, in batches, in any order. */
export interface Task<K extends KernelName = KernelName> {
  kernel: K;
  units: number;
  args: ArgumentsAfterRange<K>;
  /** The scratch memory that each thread needs. */
  scratchBytes: number;
  /** What a worker with a memory of its own must be sent and must send back. Without this, such workers stay idle. */
  copies?: { reads: Region[]; writes: (from: number, to: number) => Region[] };
  /** Run on the calling thread, in order. */
  serial?: boolean;
  /** Called when the units `from` to `to` are done and their results are in the heap. */
  onBatch?: (from: number, to: number) => void;
  onProgress?: OnProgress;
}

/** How the stages have their kernels run, knowing nothing of threads. */
export interface Runner {
  heap: Heap;
  threads: number;
  /** Rejects if the job is cancelled or a worker dies. */
  run<K extends KernelName>(task: Task<K>): Promise<void>;
}
