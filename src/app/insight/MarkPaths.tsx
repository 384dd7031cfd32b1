import { MARKED_OUTLIERS } from '../../figures/colours';
import { circlesByColour } from '../plot/marks';
import type { Result } from '../state/store';
import { outliersIn } from './outliers';

const RINGED_MATCHES = 50;

export interface MarkProps {
  result: Result;
  place: (point: number) => [number, number] | null;
}

/** Diamonds around the outliers, and rings around the matching rows if they are few. */
export default function MarkPaths({
  result,
  place,
  outliers,
  matches,
}: MarkProps & { outliers: boolean; matches?: Int32Array }) {
  const diamonds: string[] = [];
  for (const point of outliers ? outliersIn(result.analysis) : []) {
    const at = place(point);
    if (at) diamonds.push(`M${at[0].toFixed(1)},${(at[1] - 7).toFixed(1)}l7,7 -7,7 -7,-7z`);
    if (diamonds.length === MARKED_OUTLIERS) break;
  }
  return (
    <>
      {outliers && <path className="outlier-marks" d={diamonds.join('')} />}
      {matches && matches.length <= RINGED_MATCHES && (
        <path className="match-marks" d={circlesByColour(matches, 7, place, () => '')[0]?.[1]} />
      )}
    </>
  );
}
