/** Cuts a task into batches small enough to share out evenly, report progress and stop soon. */
import type { Kernels } from '../engine/runtime/backend';
import type { KernelName, Task } from '../engine/runtime/runner';

export interface Batch {
  kernel: KernelName;
  from: number;
  to: number;
  args: number[];
  scratch: number;
}

/** Somewhere to run batches, one at a time. */
export interface Lane {
  scratch: number;
  run(batch: Batch): Promise<void>;
}

/** Long enough that messages cost about 1% of it. */
const BATCH_MS = 20;

export function runBatch(enter: (scratch: number) => Kernels, { kernel, from, to, args, scratch }: Batch): void {
  (enter(scratch)[kernel] as (...args: number[]) => void)(from, to, ...args);
}

/** Resolves or rejects only when no batch is running any more, since a running batch writes to memory. */
export async function runInBatches(task: Task, lanes: Lane[], signal: AbortSignal): Promise<void> {
  const { kernel, units, args } = task;
  let next = 0;
  let done = 0;

  async function keepBusy(lane: Lane): Promise<void> {
    let size = Math.ceil(units / 512);
    try {
      while (next < units && !signal.aborted) {
        // Batches shrink towards the end, so that the lanes finish together.
        const from = next;
        const fairShare = Math.ceil(Math.max((units - from) / lanes.length, units / 256));
        const to = (next = Math.min(units, from + size, from + fairShare));
        const began = performance.now();
        await lane.run({ kernel, from, to, args, scratch: lane.scratch });
        size = Math.ceil((to - from) * Math.min(8, BATCH_MS / (performance.now() - began)));
        done += to - from;
        if (signal.aborted) break;
        task.onBatch?.(from, to);
        task.onProgress?.(done / units);
      }
    } catch (error) {
      next = units;
      throw error;
    }
  }

  for (const outcome of await Promise.allSettled(lanes.map(keepBusy))) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
  signal.throwIfAborted();
}
