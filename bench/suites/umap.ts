/** The UMAP layout after clustering with no options: its time, and how well it keeps neighbours. */
import { readFileSync } from 'node:fs';
import { findPeaks } from '../../src/analysis/find-peaks';
import { AUTOMATIC } from '../../src/analysis/settings/defaults';
import type { Points } from '../../src/engine/points';
import { searchOf } from '../../src/engine/spatial/search';
import type { NeighbourGraph } from '../../src/engine/spatial/spatial-index';
import { layoutGraph } from '../../src/engine/spatial/umap/graph';
import { startLayout } from '../../src/engine/spatial/umap/layout';
import { principalColumns } from '../../src/table/plane';
import { type Engine, withEngine } from '../../src/workers/engine';
import { fashionMnist } from '../fashion';
import { type Options, timed } from '../measure';
import { ms, table } from '../report';

const K = 15;

const exactGraph = (engine: Engine, points: Points): Promise<NeighbourGraph> =>
  engine.withIndex(points, (index) => index.neighbours(K));

/** The share of the true neighbours that are neighbours in the plane too, and of the points whose class those there elect. */
export async function scoresOf(engine: Engine, places: Float32Array, truth: NeighbourGraph, classes: Int32Array) {
  const flat = await exactGraph(engine, { data: Float64Array.from(places), dims: 2 });
  let [kept, elected] = [0, 0];
  classes.forEach((own, point) => {
    const [near, wanted] = [flat, truth].map(({ points }) => points.subarray(point * K, (point + 1) * K));
    const votes: number[] = [];
    for (const other of near) {
      kept += +wanted.includes(other);
      votes[classes[other]] = (votes[classes[other]] ?? 0) + 1;
    }
    elected += +(votes.indexOf(Math.max(...Object.values(votes))) === own);
  });
  return [kept / K, elected].map((sum) => (sum / classes.length).toFixed(4));
}

/** `--against` names a file with another layout to score: x and y for each image, as little-endian 32-bit floats. */
export const umap = ({ workers, rows, against }: Options): Promise<void> =>
  withEngine({ workers }, async (engine) => {
    const { points, classes } = fashionMnist(rows);
    const clustering = await timed(() => findPeaks(engine, points, AUTOMATIC));
    const { wall, cpu, result } = await timed(async () => {
      const projection = (await principalColumns(points)).map(({ values }) => values);
      const graph = await layoutGraph(points, (work) => engine.withIndex(points, (index) => work(searchOf(index))));
      const layout = await startLayout(graph, projection);
      layout.advance(Infinity);
      return layout.places();
    });
    const truth = await exactGraph(engine, points);
    const row = table('UMAP of Fashion-MNIST', [
      'layout',
      'clustering',
      'layout',
      'all threads',
      '15 nearest kept',
      'classes',
    ]);
    row('rhodelta', ms(clustering.wall), ms(wall), ms(cpu), ...(await scoresOf(engine, result, truth, classes)));
    if (!against) return;
    const other = new Float32Array(new Uint8Array(readFileSync(against)).buffer);
    row('the other', '', '', '', ...(await scoresOf(engine, other, truth, classes)));
  });
