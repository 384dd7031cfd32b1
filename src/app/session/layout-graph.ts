import { transfer } from 'comlink';
import { searchOf } from '../../engine/spatial/search';
import { type LayoutGraph, layoutGraph } from '../../engine/spatial/umap/graph';
import type { PointSettings } from '../../table/points/settings';
import type { Workspace } from './workspace';

/** A copy of the graph for UMAP's worker. `exact` refuses approximate neighbours, should they have to be searched for. */
export async function graphToSend(
  workspace: Workspace,
  options: PointSettings,
  exact: boolean,
  signal: AbortSignal,
): Promise<LayoutGraph> {
  const { points } = workspace.pointsFor(options);
  const onApproximate = exact ? undefined : () => {};
  const { graph, ...rest } = await layoutGraph(points, (work) =>
    workspace.engine.withLazyIndex(points, (index) => work(searchOf(index, { onApproximate })), signal),
  );
  const copy = { k: graph.k, points: graph.points.slice(), distances: graph.distances.slice() };
  return transfer({ ...rest, graph: copy }, [copy.points.buffer, copy.distances.buffer]);
}
