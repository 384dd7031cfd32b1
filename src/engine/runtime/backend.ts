/** Gives a thread the kernels and a memory for them: WebAssembly where it runs, else the same source as JavaScript. */
import type * as Script from '../kernels';
import { DIMS, HEADER_BYTES, METRIC } from '../kernels/layout';
import { setMemory } from '../kernels/machine';
import { MANHATTAN } from '../kernels/metric';
import { bytesOfHex } from './embedded';
import { hex as planeKernels } from './kernels-2d.generated';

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
  /** Those loaded so far, by `moduleFor`; null without WebAssembly. Loading one replaces the object. */
  modules: Record<number, WebAssembly.Module> | null;
}

const PAGE = 65536;

let script: Kernels;

/** Each thread awaits this before `connect`. The kernels as JavaScript are loaded only where they are needed. */
export async function prepare(backend: Backend): Promise<Backend> {
  if (!backend.modules) script ??= await import('../kernels');
  return backend;
}

/** Which module serves points: that for their number of dimensions, or 0, which is for any. */
export const moduleFor = (dims: number, metric: number): 0 | 2 | 3 =>
  metric < MANHATTAN && (dims === 2 || dims === 3) ? dims : 0;

/** In hex, as the binary format has it: the name `memory` and its kind. Flags follow, in which 2 means shared. */
const MEMORY_IMPORT = '066d656d6f727902';

export function compile(hex: string, shared: boolean): Promise<WebAssembly.Module> {
  const bytes = bytesOfHex(hex);
  if (shared) bytes[(hex.indexOf(MEMORY_IMPORT) + MEMORY_IMPORT.length) / 2] |= 2;
  return WebAssembly.compile(bytes);
}

/** It starts with the module for 2 dimensions, which the first screen needs. */
export async function chooseBackend({ webAssembly = true, sharedMemory = true }: Features): Promise<Backend> {
  const shared = sharedMemory && typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
  if (!webAssembly) return prepare({ shared, modules: null });
  try {
    return { shared, modules: { 2: await compile(planeKernels, shared) } };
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
export function connect(backend: Backend, memory: Memory): (scratch: number) => Kernels {
  const instances: Record<number, Kernels> = {};
  function kernelsFor(module: number): Kernels {
    const { modules } = backend;
    if (!modules) {
      setMemory(memory.buffer);
      return script;
    }
    const imports = { env: { memory: memory as WebAssembly.Memory } };
    return (instances[module] ??= new WebAssembly.Instance(modules[module], imports).exports as unknown as Kernels);
  }
  const header = new Uint32Array(memory.buffer, 0, HEADER_BYTES / 4);
  return (scratch) => {
    const kernels = kernelsFor(moduleFor(header[DIMS / 4], header[METRIC / 4]));
    kernels.enter(scratch);
    return kernels;
  };
}
