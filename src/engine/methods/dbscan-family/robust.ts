/**
 * "Robustness Guarantees for Density Clustering": DBSCAN's cores, linked at a wider radius, so that a few added or
 * missing points neither split a cluster nor start one beside it. It costs about two runs of DBSCAN.
 */
import { during } from '../../pace';
import { paceOf, type Run } from '../method';
import { exactSearch } from './exact/choose';
import { attach } from './exact/search';

export const robustDbscan: Run = async (context, values) => {
  const { eps, minPts, linkFactor } = values as Record<string, number>;
  const pace = paceOf(context);
  const narrow = exactSearch(context.index, eps);
  const wide = exactSearch(context.index, eps * linkFactor);
  const core = await narrow.cores(minPts, during(pace, 0, 0.25));
  const linking = values.linkThrough === 'cores-only' ? core : await wide.cores(minPts, during(pace, 0.25, 0.5));
  const labels = await wide.components(linking, during(pace, 0.5, 0.9));
  for (let point = 0; point < labels.length; point++) if (!core[point]) labels[point] = -1;
  if (values.assign === 'borders') attach(labels, await narrow.anchors(core, during(pace, 0.9, 1)));
  return { labels, core };
};
