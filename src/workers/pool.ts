/** Runs the engine's tasks on a set of workers: over shared memory if there is any, else by copying. */
import { type Remote, transfer, wrap } from 'comlink';
import { startPoolThread } from '#threads';
import { CANCELLED } from '../engine/kernels/layout';
import { pauses } from '../engine/pace';
import type { Backend, Memory } from '../engine/runtime/backend';
import type { Heap } from '../engine/runtime/heap';
import type { Task } from '../engine/runtime/runner';
import { type Lane, runBatch, runInBatches } from './batch';
import type { PoolWorker } from './pool-worker';
import { Lifeline, type Thread } from './thread';

/** Without shared memory, workers beyond the second are used only while all their copies fit in this. */
const COPY_BUDGET = 1e9;

interface Member {
  thread: Thread;
  api: Remote<PoolWorker>;
  attachedTo?: { memory: Memory; modules: Backend['modules'] };
  /** How many pieces it has yet to answer. */
  pieces: number;
}

export class Pool {
  private readonly members: Member[];
  private readonly lifeline = new Lifeline(() => this.members.forEach(({ thread }) => thread.terminate()));

  constructor(readonly size: number) {
    this.members = Array.from({ length: size }, () => {
      const thread = startPoolThread((error) => this.lifeline.cut(error));
      return { thread, api: wrap<PoolWorker>(thread.endpoint), pieces: 0 };
    });
  }

  /** A pool that has lost a worker is closed for good. */
  get closed(): boolean {
    return this.lifeline.isCut;
  }

  close(): void {
    this.lifeline.cut();
  }

  async started(): Promise<void> {
    await this.lifeline.hold(Promise.all(this.members.map(({ api }) => api.ping())));
  }

  async run(heap: Heap, task: Task, signal: AbortSignal): Promise<void> {
    await heap.loadKernels();
    signal.throwIfAborted();
    const top = heap.top;
    const members = this.membersFor(heap, task);
    const scratches = Array.from({ length: members.length || 1 }, () => heap.allocate(task.scratchBytes));
    const cancel = (): void => heap.setInt(CANCELLED, 1);
    heap.setInt(CANCELLED, 0);
    signal.addEventListener('abort', cancel);
    try {
      const lanes = await this.lifeline.hold(
        Promise.all(members.map((member, i) => workerLane(member, heap, task, scratches[i], this.lifeline))),
      );
      // Each worker has a second batch waiting, so that it does not idle while this thread answers.
      await runInBatches(task, lanes.length > 0 ? [...lanes, ...lanes] : [localLane(heap, scratches[0])], signal);
    } finally {
      signal.removeEventListener('abort', cancel);
      heap.top = top;
    }
  }

  /** On the worker with the fewest pieces waiting. */
  runPiece(...args: Parameters<PoolWorker['runPiece']>): Promise<unknown> {
    const member = this.members.reduce((idlest, each) => (each.pieces < idlest.pieces ? each : idlest));
    member.pieces++;
    return this.lifeline.hold(member.api.runPiece(...args).finally(() => member.pieces--));
  }

  private membersFor(heap: Heap, { serial, copies }: Task): Member[] {
    if (serial) return [];
    if (heap.backend.shared) return this.members;
    if (!copies) return [];
    const bytes = copies.reads.reduce((sum, [, length]) => sum + length, 0);
    return this.members.slice(0, Math.max(2, Math.floor(COPY_BUDGET / (2 * bytes))));
  }
}

/** The calling thread. It lets other events through now and then, so that it can be cancelled. */
function localLane(heap: Heap, scratch: number): Lane {
  const pause = pauses();
  return {
    scratch,
    async run(batch) {
      runBatch(heap.enter, batch);
      await pause();
    },
  };
}

async function workerLane(member: Member, heap: Heap, task: Task, scratch: number, lifeline: Lifeline): Promise<Lane> {
  const { api } = member;
  const { backend, memory } = heap;
  const { modules } = backend;
  if (member.attachedTo?.memory !== memory || member.attachedTo.modules !== modules) {
    await api.attach(backend, backend.shared ? memory : memory.buffer.byteLength);
  }
  member.attachedTo = { memory, modules };
  const copies = backend.shared ? undefined : task.copies;
  for (const [address, length] of copies?.reads ?? []) {
    const bytes = heap.bytes(address, length).slice();
    await api.write(address, transfer(bytes, [bytes.buffer]));
  }
  return {
    scratch,
    async run(batch) {
      const wanted = copies?.writes(batch.from, batch.to) ?? [];
      const parts = await lifeline.hold(api.run(batch, wanted));
      wanted.forEach(([address, length], i) => heap.bytes(address, length).set(parts[i]));
    },
  };
}
