/** ρ as the number of points within d_cut, the point itself included, as in "Clustering by fast search and find of density peaks". */
import { squaredRadius } from '../metric';
import { sketchForCounting } from '../spatial/sketches';
import { inParts, tidySum } from '../weights';
import { overNodes, type RadiusDensity } from './density';

export const cutoff: RadiusDensity = {
  title: 'Count in d_cut',
  parameter: 'cutoff',

  define: (distances, radius) => 1 + distances.filter((distance) => distance <= radius).length,

  async onPool(job, radius) {
    const { runner, tree } = job;
    const radius2 = squaredRadius(radius, tree.metric);
    if (!tree.weights) await sketchForCounting(runner, tree, Math.sqrt(radius2));
    const { sums = 0, perUnit = 1 } = tree.weights ?? {};
    await runner.run({ kernel: 'cutoffDensity', args: [radius2, sums, perUnit], ...overNodes(job) });
  },

  ofPoint(around, radius) {
    let count = 1;
    around.scan(radius, (distance) => (count += +(distance <= radius)));
    return count;
  },

  weighted(weights, radius) {
    const { parts, perUnit } = inParts(weights);
    return (distances) => parts.reduce((sum, part, i) => (distances[i] <= radius ? sum + part : sum), 0) / perUnit;
  },

  ofNewPoint: (within, unit, radius) => tidySum(within(radius).weights.reduce((sum, weight) => sum + weight, unit)),

  isBelow: (rhoMin, within, radius) => within(radius).length + 1 < rhoMin,
};
