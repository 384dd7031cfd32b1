/**
 * W-DBSCANR of "Feature weighting in DBSCAN using reverse nearest neighbours", repaired. The paper weights each column
 * by its spread within a cluster, but its Equations 9 and 11 give every column the same spread, so the weights never
 * move. Nor can any spread within clusters find a noise column that has already merged them. So here a column's spread
 * says how much it looks like noise in the whole table, and one set of weights serves all clusters. The weights (Equation
 * 15) and the weighted distance are the paper's. It costs one DBSCANR and column-noise.ts.
 */
import { risingOrder } from '../../order';
import type { TreeIndex } from '../../spatial/spatial-index';
import type { Run } from '../method';
import { chancesOfNoise } from './column-noise';
import { dbscanr } from './dbscanr';

/** A column's spread is 1 + its chance of being noise over this: 1 for clear structure, and at most 1,001. */
const SIGNIFICANCE = 0.001;

/** The weights that sum to 1 and minimise Σ weight^β · spread. */
export function weightsFor(spreads: Float64Array, beta: number): Float64Array {
  const least = spreads.reduce((a, b) => Math.min(a, b));
  const shares = spreads.map((spread) => (spread / least) ** (-1 / (beta - 1)));
  const total = shares.reduce((sum, share) => sum + share);
  return shares.map((share) => share / total);
}

function describe(weights: Float64Array, chances: Float64Array): string[] {
  const listed = (values: (number | string)[]): string =>
    values.slice(0, 20).join(', ') + (values.length > 20 ? ', …' : '');
  const muted = [...chances.keys()].filter((v) => chances[v] > SIGNIFICANCE).map((v) => v + 1);
  const verdict = `Muted as noise: ${muted.length > 1 ? 'columns' : 'column'} ${listed(muted)} of those chosen.`;
  return [
    muted.length > 0 ? verdict : 'No column was muted.',
    `The columns' weights are ${listed(Array.from(weights, (weight) => weight.toFixed(3)))}.`,
  ];
}

export const weightedDbscanr: Run = async (context, values) => {
  const unweighted = context.index as TreeIndex;
  const { data, dims } = unweighted.space;
  const chances = await chancesOfNoise(unweighted);
  if (chances.every((chance) => chance > SIGNIFICANCE)) {
    const { notes = [], ...outcome } = await dbscanr(context, values);
    return { ...outcome, notes: ['No column stood out from noise, so all weigh the same.', ...notes] };
  }
  // DBSCANR breaks a line of points into pieces, so the two columns least like noise are always kept.
  for (const column of risingOrder(chances).subarray(0, 2)) if (chances[column] > SIGNIFICANCE) chances[column] = 0;
  const beta = Number(values.beta);
  const weights = weightsFor(
    chances.map((chance) => 1 + chance / SIGNIFICANCE),
    beta,
  );
  const heaviest = weights.reduce((a, b) => Math.max(a, b));
  const stretches = weights.map((weight) => (weight / heaviest) ** (beta / 2));
  const index = await context.index.indexOf({ data: data.map((x, at) => x * stretches[at % dims]), dims });
  const { notes = [], ...outcome } = await dbscanr({ ...context, index }, values);
  return { ...outcome, notes: [...describe(weights, chances), ...notes] };
};
