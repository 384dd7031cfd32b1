/** ρ as the number of points within d_cut, the point itself included, as in "Clustering by fast search and find of density peaks". */
import { squaredRadius } from '../metric';
import { sketchForCounting } from '../spatial/sketches';
import { overNodes, type RadiusDensity } from './density';

export const cutoff: RadiusDensity = {
  title: 'Count in d_cut',
  parameter: 'cutoff',

  define: (distances, radius) => 1 + distances.filter((distance) => distance <= radius).length,

  async onPool(job, radius) {
    const { runner, tree } = job;
    const radius2 = squaredRadius(radius, tree.metric);
    await sketchForCounting(runner, tree, Math.sqrt(radius2));
    await runner.run({ kernel: 'cutoffDensity', args: [radius2], ...overNodes(job) });
  },

  ofPoint(around, radius) {
    let count = 1;
    around.scan(radius, (distance) => (count += +(distance <= radius)));
    return count;
  },

  isBelow: (rhoMin, within, radius) => within(radius).length + 1 < rhoMin,
};
