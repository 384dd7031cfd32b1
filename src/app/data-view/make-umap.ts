import { proxy } from 'comlink';
import { extentOf } from '../../figures/axis';
import { RINGED_CENTERS } from '../../figures/colours';
import { connectTo } from '../../workers/threads.web';
import type { UmapWorker } from '../session/umap-worker';
import { askFor } from '../insight/ask';
import type { Plane, Result } from '../state/store';

/** Of a large table, the points outside the sample get no place. Likely centers are always in it. */
export async function makeUmap(
  { analysis, clusters }: Result,
  signal: AbortSignal,
  onProgress: (done: number) => void,
): Promise<Plane['umap']> {
  signal.throwIfAborted();
  const keep = Int32Array.of(...analysis.candidates, ...clusters.centers.subarray(0, RINGED_CENTERS));
  const options = analysis.points;
  const { members, graph, start } = await askFor('neighbours', signal, (insight) => insight.neighbours(options, keep));
  signal.throwIfAborted();

  const worker = new Worker(new URL('../session/umap-worker.ts', import.meta.url), { type: 'module', name: 'umap' });
  const { api, lifeline } = connectTo<UmapWorker>(worker);
  signal.addEventListener('abort', () => lifeline.cut());
  // Progress comes over a port of its own, so the last report may arrive after the layout.
  let isOver = false;
  const report = (done: number): void => void (isOver || onProgress(done));
  const layout = await lifeline.hold(api.layOut(graph, start, proxy(report))).finally(() => {
    isOver = true;
    lifeline.cut();
  });
  const coordinates = layout.map((axis, i) => {
    const values = new Float64Array(analysis.tree.rho.length).fill(NaN);
    members.forEach((point, member) => (values[point] = axis[member]));
    return { title: `UMAP ${i + 1}`, values, extent: extentOf(axis) };
  });
  return { coordinates, count: members.length };
}
