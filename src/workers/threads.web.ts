/** Web Workers, however their code is loaded. */
import { expose, type Remote, wrap } from 'comlink';
import { Lifeline, type Thread, WorkerDied } from './thread';

export const coreCount = (): number => navigator.hardwareConcurrency || 2;

/** Hears what a worker posts, Comlink's answers included. */
type OnMessage = (data: object) => void;

/**
 * Watches a worker that calls `serve`. A browser tells nobody when a worker is killed or closes itself, but it does
 * release the worker's locks: so the worker holds one for life, and being granted it means that the worker is gone.
 */
export function watch(worker: Worker, onDeath: (error: WorkerDied) => void, onMessage?: OnMessage): Thread {
  worker.onerror = (event) => onDeath(new WorkerDied(event.message || 'it could not be loaded'));
  worker.onmessage = ({ data }: MessageEvent<{ lifeLock?: string }>) => {
    if (data.lifeLock) void navigator.locks.request(data.lifeLock, () => onDeath(new WorkerDied('it was shut down')));
    else onMessage?.(data);
  };
  function terminate(): void {
    // Comlink holds a worker until its proxies are collected, and the handlers may hold those.
    worker.onerror = worker.onmessage = null;
    worker.terminate();
  }
  return { endpoint: worker, terminate };
}

export interface Connection<Api> {
  api: Remote<Api>;
  /** Cutting it ends the worker, and the worker's death cuts it. */
  lifeline: Lifeline;
}

export function connectTo<Api>(worker: Worker, onMessage?: OnMessage): Connection<Api> {
  const { endpoint, terminate } = watch(worker, (error) => lifeline.cut(error), onMessage);
  const lifeline: Lifeline = new Lifeline(terminate);
  return { api: wrap<Api>(endpoint), lifeline };
}

export function serve(api: object): void {
  expose(api);
  if (!navigator.locks) return; // Locks need a secure context; elsewhere only errors are noticed.
  const lifeLock = `rhodelta-${crypto.randomUUID()}`;
  navigator.locks.request(lifeLock, () => new Promise(() => postMessage({ lifeLock }))).catch(() => {}); // They are also refused where the user blocks storage.
}
