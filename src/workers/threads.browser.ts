/** Threads for the app. */
import type { Thread, WorkerDied } from './thread';
import { watch } from './threads.web';

export { coreCount, serve } from './threads.web';

export function startPoolThread(onDeath: (error: WorkerDied) => void): Thread {
  return watch(new Worker(new URL('./pool-worker.ts', import.meta.url), { type: 'module' }), onDeath);
}
