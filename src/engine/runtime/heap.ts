import { InputError } from '../input-error';
import { DIMS, HEADER_BYTES, METRIC } from '../kernels/layout';
import { MAX_HEAP_BYTES } from '../points';
import { type Backend, compile, connect, createMemory, type Kernels, type Memory, moduleFor } from './backend';

export type Region = [address: number, bytes: number];

export class MemoryRefused extends InputError {}

/** The kernels' memory, handed out like a stack: set `top` back to free everything allocated since. */
export class Heap {
  top = HEADER_BYTES;
  memory!: Memory;
  /** This thread's kernels, readied for a scratch area. */
  enter!: (scratch: number) => Kernels;
  private capacity = 0;

  constructor(readonly backend: Backend) {}

  /** Frees everything and makes room for `bytes`. Room that is never touched costs no real memory. */
  reset(bytes: number): void {
    this.top = HEADER_BYTES;
    if (bytes > this.capacity) this.resize(bytes);
  }

  /** Loads the module for the dimensions and metric in the header. `enter` needs it; a runner awaits this by itself. */
  async loadKernels(): Promise<void> {
    const { backend } = this;
    const module = moduleFor(this.getInt(DIMS), this.getInt(METRIC));
    if (!backend.modules || backend.modules[module]) return;
    const { hex } = await (module === 3 ? import('./kernels-3d.generated') : import('./kernels-any.generated'));
    const compiled = await compile(hex, backend.shared);
    backend.modules = { ...backend.modules, [module]: compiled };
  }

  /** Returns the address of `bytes` with any contents, on a cache line of their own. */
  allocate(bytes: number): number {
    const address = this.top;
    const top = address + Math.ceil(bytes / 64) * 64;
    if (top > MAX_HEAP_BYTES) {
      throw new InputError('This needs more than the 4 GB that the engine can address. Use fewer rows or columns.');
    }
    if (top > this.capacity) this.resize(top * 1.25);
    this.top = top;
    return address;
  }

  /** Frees whatever `work` allocates, once it is done. */
  async borrow<T>(work: () => Promise<T>): Promise<T> {
    const { top } = this;
    const result = await work();
    this.top = top;
    return result;
  }

  // Views are good until the next allocation.
  bytes(address: number, count: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, address, count);
  }

  ints(address: number, count: number): Uint32Array {
    return new Uint32Array(this.memory.buffer, address, count);
  }

  floats(address: number, count: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, count);
  }

  getInt(address: number): number {
    return this.ints(address, 1)[0];
  }

  setInt(address: number, value: number): void {
    this.ints(address, 1)[0] = value;
  }

  /** Moves to a new memory: unlike growing one, this works the same on every backend. */
  private resize(bytes: number): void {
    const capacity = Math.min(bytes, MAX_HEAP_BYTES);
    let memory: Memory;
    try {
      memory = createMemory(this.backend, capacity);
    } catch (cause) {
      const megabytes = Math.ceil(capacity / 1e6);
      throw new MemoryRefused(`This device did not grant ${megabytes} MB of memory. Use fewer rows or columns.`, {
        cause,
      });
    }
    if (this.capacity > 0) new Uint8Array(memory.buffer).set(this.bytes(0, this.top));
    this.memory = memory;
    this.capacity = memory.buffer.byteLength;
    this.enter = connect(this.backend, memory);
  }
}
