/** UMAP has a worker to itself: it leaves the table's worker free, and ending the worker cancels it at once. */
import { transfer } from 'comlink';
import { serve } from '#threads';
import type { LayoutGraph } from '../../engine/spatial/umap/graph';
import { type Layout, startLayout } from '../../engine/spatial/umap/layout';

let layout: Layout;

const api = {
  async start(graph: LayoutGraph, projection: Float64Array[]): Promise<void> {
    layout = await startLayout(graph, projection);
  },

  advance(milliseconds: number): { places: Float32Array; done: number } {
    const done = layout.advance(milliseconds);
    const places = layout.places();
    return transfer({ places, done }, [places.buffer]);
  },
};

export type UmapWorker = typeof api;

serve(api);
