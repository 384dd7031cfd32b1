/** Gives a thread the kernels and a memory for them: WebAssembly where it runs, else the same source as JavaScript. */
import type * as Script from '../kernels';
import { DIMS, HEADER_BYTES, METRIC } from '../kernels/layout';
import { setMemory } from '../kernels/machine';
import { MANHATTAN } from '../kernels/metric';
import { compiled } from './compiled.generated';

export type Kernels = typeof Script;
export type Memory = WebAssembly.Memory | { buffer: ArrayBufferLike };

/** What to do without. Both are used wherever the platform has them. */
export interface Features {
  webAssembly?: boolean;
  sharedMemory?: boolean;
}

/** Can be posted to a worker. */
export interface Backend {
  shared: boolean;
  /** By number of dimensions, 0 being for any; null without WebAssembly. */
  modules: Record<number, WebAssembly.Module> | null;
}

const PAGE = 65536;

let script: Kernels;

/** Each thread awaits this before `connect`. The kernels as JavaScript are loaded only where they are needed. */
export async function prepare(backend: Backend): Promise<Backend> {
  if (!backend.modules) script ??= await import('../kernels');
  return backend;
}

/** In the binary format: the name of the imported memory, its kind, and then flags in which 2 means shared. */
const MEMORY_IMPORT = '\x06memory\x02';

function compile(base64: string, shared: boolean): Promise<WebAssembly.Module> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  if (shared) bytes[binary.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length] |= 2;
  return WebAssembly.compile(bytes);
}

export async function chooseBackend({ webAssembly = true, sharedMemory = true }: Features): Promise<Backend> {
  const shared = sharedMemory && typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
  if (!webAssembly) return prepare({ shared, modules: null });
  try {
    const modules = Object.entries(compiled).map(async ([dims, base64]) => [dims, await compile(base64, shared)]);
    return { shared, modules: Object.fromEntries(await Promise.all(modules)) };
  } catch {
    return prepare({ shared, modules: null }); // WebAssembly is absent, forbidden by a policy, or without SIMD.
  }
}

export function createMemory({ shared, modules }: Backend, bytes: number): Memory {
  const pages = Math.ceil(bytes / PAGE);
  if (modules) return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  return { buffer: shared ? new SharedArrayBuffer(pages * PAGE) : new ArrayBuffer(pages * PAGE) };
}

/** Returns a function that readies the kernels for the tree in this memory and a scratch area in it. */
export function connect({ modules }: Backend, memory: Memory): (scratch: number) => Kernels {
  const instances: Record<number, Kernels> = {};
  function kernelsFor(dims: number): Kernels {
    if (!modules) {
      setMemory(memory.buffer);
      return script;
    }
    const imports = { env: { memory: memory as WebAssembly.Memory } };
    return (instances[dims] ??= new WebAssembly.Instance(modules[dims] ?? modules[0], imports)
      .exports as unknown as Kernels);
  }
  const header = new Uint32Array(memory.buffer, 0, HEADER_BYTES / 4);
  return (scratch) => {
    const kernels = kernelsFor(header[METRIC / 4] < MANHATTAN ? header[DIMS / 4] : 0);
    kernels.enter(scratch);
    return kernels;
  };
}
