/** Gives a thread the kernels and a memory for them: WebAssembly where it runs, else the same source as JavaScript. */
import * as script from '../kernels';
import { setMemory } from '../kernels/machine';
import { compiled } from './compiled.generated';

export type Kernels = typeof script;
export type Memory = WebAssembly.Memory | { buffer: ArrayBufferLike };

/** What to do without. Both are used wherever the platform has them. */
export interface Features {
  webAssembly?: boolean;
  sharedMemory?: boolean;
}

/** Can be posted to a worker. */
export interface Backend {
  shared: boolean;
  module: WebAssembly.Module | null;
}

const PAGE = 65536;

async function compile(shared: boolean): Promise<WebAssembly.Module | null> {
  const bytes = Uint8Array.from(atob(shared ? compiled.shared : compiled.unshared), (char) => char.charCodeAt(0));
  try {
    return await WebAssembly.compile(bytes);
  } catch {
    return null; // WebAssembly is absent, forbidden by a policy, or without SIMD.
  }
}

export async function chooseBackend({ webAssembly = true, sharedMemory = true }: Features): Promise<Backend> {
  const shared = sharedMemory && typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
  return { shared, module: webAssembly ? await compile(shared) : null };
}

export function createMemory({ shared, module }: Backend, bytes: number): Memory {
  const pages = Math.ceil(bytes / PAGE);
  if (module) return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  return { buffer: shared ? new SharedArrayBuffer(pages * PAGE) : new ArrayBuffer(pages * PAGE) };
}

/** Returns a function that readies the kernels for this memory and a scratch area in it. */
export function connect({ module }: Backend, memory: Memory): (scratch: number) => Kernels {
  const instance = module && new WebAssembly.Instance(module, { env: { memory: memory as WebAssembly.Memory } });
  return (scratch) => {
    const kernels = instance ? (instance.exports as unknown as Kernels) : script;
    if (!instance) setMemory(memory.buffer);
    kernels.enter(scratch);
    return kernels;
  };
}
