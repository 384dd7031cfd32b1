/**
 * "Depth-Based Local Center Clustering: A Framework for Handling Different Clustering Scenarios". Nearly all the time
 * goes to the similarities, O(n³ · dims), which no parameter changes; so they are kept.
 */
import { InputError } from '../../../input-error';
import { during } from '../../../pace';
import type { Points } from '../../../points';
import type { Run } from '../../method';
import { keptStage } from '../kept-stage';
import { wantedClusters } from '../../wanted-clusters';
import { confidentLabels, symmetrised, voted } from './assign';
import { localCenters } from './centers';
import { groupsByMax } from './max-strategy';
import { stableGroups } from './min-strategy';
import { depthSimilarity } from './similarity';
import { trimmed } from './trim';

const keptSimilarity = keptStage<Float64Array[]>();

export const dlcc: Run = async (context, values) => {
  const { count, space } = context.index;
  const [wanted, size, byMin] = [wantedClusters(context, values), Number(values.size), values.strategy === 'min'];
  if (wanted === 1) return { labels: new Int32Array(count) };
  if (size > count) throw new InputError(`size is ${size}, but there are only ${count} points.`);

  const points = space as Points;
  const similarity = await keptSimilarity(space, '', () => depthSimilarity(points, during(context, 0, 0.85)));
  const centers = await localCenters(points, similarity, size, during(context, 0.85, 1));
  const groups = byMin ? trimmed(stableGroups(centers, count), wanted) : groupsByMax(centers, wanted);
  const symmetric = symmetrised(similarity);
  await context.index.pause();
  const labels = voted(symmetric, confidentLabels(symmetric, groups, byMin));
  const found = new Set(labels).size;
  const remedy = `Try a ${found < wanted ? 'smaller' : 'larger'} size.`;
  return {
    labels,
    notes:
      found === wanted ? [] : [`The local centers could not form ${wanted} clusters, and form ${found}. ${remedy}`],
  };
};
