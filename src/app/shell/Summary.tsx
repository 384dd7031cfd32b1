import { formatNumber } from '../../figures/axis';
import { counted } from '../../table/wording';
import { sizesOf } from '../state/sizes';
import type { Result } from '../state/store';
import { Announcement } from './Announcement';

/** A result in one line. It is not announced while it is `changing`. */
export function Summary({ result: { analysis, clusters }, changing }: { result: Result; changing: boolean }) {
  const points = counted(analysis.tree.rho.length, 'point');
  const found = counted(clusters.centers.length, 'cluster');
  const rest = [`${formatNumber(clusters.noise)} noise`];
  if (analysis.weights) rest.push(`weight ${formatNumber(sizesOf({ analysis, clusters }).total)}`);
  if (analysis.leftOut.count > 0) rest.push(`${formatNumber(analysis.leftOut.count)} left out`);
  if ('approximate' in analysis.settings) rest.push('approximate');
  return (
    <>
      <output aria-label="Summary" aria-live="off">
        {points} · <b>{found}</b> · {rest.join(' · ')}
      </output>
      <Announcement text={changing ? '' : [points, found, ...rest].join(', ')} />
    </>
  );
}
