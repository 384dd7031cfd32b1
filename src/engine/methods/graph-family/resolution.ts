/**
 * PING's default resolution. At the usual 1, modularity cuts even one round blob into pieces, the more so the fewer its
 * dimensions. Halving a Gaussian blob of n points in d dimensions cuts about (k/n)^(1/d) / 4 of its edges, and pays once
 * the resolution is twice that share. The default is the share itself, so that a blob stays whole with a margin.
 */
import { evenSample } from '../../even-sample';
import { indexAmong, type SpatialIndex } from '../../spatial/spatial-index';

const SAMPLE_SIZE = 2000;
const SAMPLE_NEIGHBOURS = 10;

/**
 * The number of dimensions in which the points spread locally, from how the distances to a point's neighbours grow, as
 * in "Maximum Likelihood Estimation of Intrinsic Dimension". At least 1.
 */
export async function intrinsicDimension(index: SpatialIndex): Promise<number> {
  const sample = await indexAmong(index, evenSample(index.count, SAMPLE_SIZE));
  const { k, distances } = await sample.neighbours(
    Math.min(SAMPLE_NEIGHBOURS, Math.floor(Math.sqrt(sample.count - 1))),
  );
  let [sum, terms] = [0, 0];
  distances.forEach((distance, at) => {
    if (distance === 0 || at % k === k - 1) return;
    sum += Math.log(distances[at - (at % k) + k - 1] / distance);
    terms++;
  });
  // The cosine distance grows as the square of a length.
  const power = 'tree' in index && index.tree.metric === 'cosine' ? 2 : 1;
  return sum > 0 ? Math.max(1, (power * terms) / sum) : 1;
}

export async function defaultResolution(index: SpatialIndex, k: number): Promise<number> {
  const share = Math.min(1, k / index.count) ** (1 / (await intrinsicDimension(index))) / 4;
  return Number(share.toPrecision(2));
}
