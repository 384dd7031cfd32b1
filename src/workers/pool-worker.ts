/** A worker of the pool: runs the engine's kernels, and reads and writes pieces of files. */
import { serve } from '#threads';
import type { doPackedPiece } from '../table/piece-work';
import { kernelApi } from './kernel-api';

const runPiece = async (...args: Parameters<typeof doPackedPiece>): Promise<unknown> =>
  (await import('../table/piece-work')).doPackedPiece(...args);

const api = { ...kernelApi, runPiece };

export type PoolWorker = typeof api;

serve(api);
