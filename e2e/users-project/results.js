// Someone else's code. It is type-checked against the installed package, and run in Node and in a Vite app.
import * as rhodelta from 'rhodelta';

export async function results() {
  const example = [[0], [1], [2], [10], [11], [12], [13], [14], [30]];
  const small = await rhodelta.densityPeaks(example, { density: 'cutoff', cutoff: 1 });

  // Enough points to start the workers, in three squares.
  const points = Array.from({ length: 6000 }, (_, i) => [(i % 3) * 300 + ((i * 37) % 101), (i * 53) % 103]);
  /** @type {import('rhodelta').DensityPeaks} */
  const peaks = await rhodelta.densityPeaks(points);

  // The method's code loads on demand.
  const dbscan = await rhodelta.cluster(points, { method: 'dbscan', eps: 10, minPts: 3 });
  const live = await rhodelta.livePeaks(example, { density: 'cutoff', cutoff: 1, metric: 'manhattan' });
  live.insert([31]);

  // @ts-expect-error The types are real ones, which know the densities.
  const refused = await rhodelta.densityPeaks(example, { density: 'box' }).catch((error) => error.name);

  return {
    exports: Object.keys(rhodelta).sort(),
    example: [...small.assign({ rhoMin: 2, deltaMin: 5 }).labels],
    rho: [...peaks.rho],
    labels: [...peaks.assign({ clusters: 3 }).labels],
    dbscan: dbscan.clusters,
    live: [...live.snapshot().rho],
    refused,
  };
}
