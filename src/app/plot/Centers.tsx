import type { Result } from '../state/store';
import { RINGED_CENTERS } from '../../figures/colours';
import { circlesByColour } from './marks';
import { colourOf, usePalette } from './use-palette';

export function Centers({ result, place }: { result: Result; place: (point: number) => [number, number] | null }) {
  const palette = usePalette();
  const centers = result.clusters.centers.subarray(0, RINGED_CENTERS);
  const radius = centers.length > 40 ? 3.5 : 5.5;
  return (
    <g className="centers">
      {circlesByColour(centers, radius, place, (point) => colourOf(result, palette, point)).map(([colour, d]) => (
        <path key={colour} d={d} fill={colour} />
      ))}
    </g>
  );
}
