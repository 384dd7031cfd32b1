import type { Space } from '../engine/points';
import { searchOf } from '../engine/spatial/search';
import { layoutGraph } from '../engine/spatial/umap/graph';
import { startLayout } from '../engine/spatial/umap/layout';
import { withEngine } from '../workers/engine';
import type { ClusterOptions } from './cluster-options';
import { showProgress } from './terminal';

const REPORT_MS = 100;

/** The UMAP layout that the app would make from a projection: x and y for each point. */
export async function layOut(
  points: Space,
  projection: Float64Array[],
  { workers, exact }: ClusterOptions,
): Promise<Float32Array> {
  const onApproximate = exact ? undefined : () => {};
  const graph = await layoutGraph(points, (work) =>
    withEngine({ workers }, (engine) =>
      engine.withLazyIndex(points, (index) => work(searchOf(index, { onApproximate }))),
    ),
  );
  const layout = await startLayout(graph, projection);
  for (let done = 0; done < 1; done = layout.advance(REPORT_MS)) showProgress('Laying out by UMAP', done);
  return layout.places();
}
