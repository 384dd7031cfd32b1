/** What a worker does for the engine: runs batches of a kernel on shared memory, or on a copy of its own. */
import { transfer } from 'comlink';
import { type Backend, connect, createMemory, type Memory, prepare } from '../engine/runtime/backend';
import type { Region } from '../engine/runtime/heap';
import { type Batch, runBatch } from './batch';

let memory: Memory;
let enter: ReturnType<typeof connect>;

export const kernelApi = {
  ping(): void {},

  /** Takes the shared memory, or the size for one of its own. */
  async attach(backend: Backend, given: Memory | number): Promise<void> {
    await prepare(backend);
    memory = typeof given === 'number' ? createMemory(backend, given) : given;
    enter = connect(backend, memory);
  },

  write(address: number, bytes: Uint8Array): void {
    new Uint8Array(memory.buffer).set(bytes, address);
  },

  /** Returns the contents of the regions in `wanted`. */
  run(batch: Batch, wanted: Region[]): Uint8Array[] {
    runBatch(enter, batch);
    const parts = wanted.map(([address, bytes]) => new Uint8Array(memory.buffer, address, bytes).slice());
    return transfer(
      parts,
      parts.map((part) => part.buffer),
    );
  },
};
