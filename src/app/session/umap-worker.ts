/** UMAP has a worker to itself: it leaves the table's worker free, and ending the worker cancels it at once. */
import { serve } from '#threads';
import { layOut } from '../../engine/spatial/umap';

const api = { layOut };

export type UmapWorker = typeof api;

serve(api);
