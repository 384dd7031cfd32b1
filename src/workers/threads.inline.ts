/**
 * Threads for the library in a browser. The worker's code is carried as text, so there is no file for someone else's
 * bundler to find and copy.
 */
// oxlint-disable-next-line import/default -- Vite makes this export.
import KernelWorker from './kernel-worker?worker&inline';
import type { Thread, WorkerDied } from './thread';
import { watch } from './threads.web';

export { coreCount } from './threads.web';

export const startPoolThread = (onDeath: (error: WorkerDied) => void): Thread => watch(new KernelWorker(), onDeath);
