/** ρ as the sum of exp(−(distance / d_cut)²) over the other points. The terms that are dropped add up to under 1e-7. */
import { squaredRadius } from '../metric';
import { overNodes, type RadiusDensity } from './density';

/** Up to this many points, ρ has every term that a float can hold: that is cheap, and it orders outliers. */
const FULL_SUM_SIZE = 2048;
/** The radii, in units of d_cut, within which a new point's terms are summed in turn. Terms beyond the last are below 1e-15. */
const NEW_POINT_RADII = [1, 3, 6];

const term = (distance: number, cutoff: number): number => Math.exp(-((distance / cutoff) ** 2));

/** Sums that differ only in the order of their terms must tie, so that the row decides which is denser. */
const settled = (sum: number): number => Number(sum.toPrecision(11));

export const gaussian: RadiusDensity = {
  title: 'Gaussian',
  parameter: 'cutoff',

  define: (distances, cutoff) => distances.reduce((sum, distance) => sum + term(distance, cutoff), 0),

  async onPool(job, cutoff) {
    const { runner, tree } = job;
    // Terms below e^−exponent are dropped. With exponent ≥ ln(1e7 · n), all n of them add up to under 1e-7.
    const full = tree.count <= FULL_SUM_SIZE;
    const exponent = full ? 700 : 16.2 + 0.7 * (32 - Math.clz32(tree.count));
    const tiled = !full && tree.dims <= 3 && tree.metric === 'euclidean';
    const nodes = tiled ? runner.heap.allocate(tree.leafCount * 4) : tree.leaves;
    const units = tiled ? tree.local().listTiles(tree.root, cutoff, nodes, 0) : tree.leafCount;
    await runner.run({
      kernel: 'gaussianDensity',
      args: [nodes, cutoff, squaredRadius(Math.sqrt(exponent) * cutoff, tree.metric)],
      ...overNodes(job, tiled ? tree.local().latticeBytes() : 0, nodes, units),
    });
    // The kernel counts copies.
    const unit = tree.weights?.unit ?? 1;
    if (unit !== 1) runner.heap.floats(tree.rho, tree.count).forEach((copies, i, rho) => (rho[i] = copies * unit));
  },

  ofPoint(around, cutoff) {
    // Beyond this radius, all terms together are under 1e-7 of the nearest point's.
    const radius = Math.hypot(around.nearest(1)[0] ?? 0, cutoff * Math.sqrt(Math.log(1e7 * around.count)));
    let sum = 0;
    around.scan(radius, (distance) => (sum += term(distance, cutoff)));
    return settled(sum);
  },

  weighted:
    ({ values, unit }, cutoff) =>
    (distances) => {
      let [equals, others] = [0, 0];
      values.forEach((weight, i) =>
        distances[i] > 0 ? (others += weight * term(distances[i], cutoff)) : (equals += weight),
      );
      return settled(others + Math.max(0, equals - unit));
    },

  ofNewPoint(within, _unit, cutoff) {
    const { distances, weights } = within(NEW_POINT_RADII.at(-1)! * cutoff);
    return weights.reduce((sum, weight, i) => sum + weight * term(distances[i], cutoff), 0);
  },

  isBelow: (rhoMin, within, cutoff) =>
    NEW_POINT_RADII.every(
      (radius) => within(radius * cutoff).reduce((sum, distance) => sum + term(distance, cutoff), 0) < rhoMin,
    ),
};
