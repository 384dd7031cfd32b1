import { RINGED_CENTERS } from '../../figures/colours';
import { placeNames } from '../../figures/name-places';
import type { Frame } from '../plot/use-zoom';
import { nameOf } from '../state/clusters';
import type { Result } from '../state/store';

export default function Names({ result, frame }: { result: Result; frame: Frame }) {
  const named = Array.from(result.clusters.centers.subarray(0, RINGED_CENTERS), (center, label) => ({
    name: nameOf(result, label) ?? '',
    at: frame.at(center),
  })).filter(({ name }) => name);
  return (
    <g className="names">
      {placeNames(named, frame).map(({ name, at: [x, y] }, i) => (
        <text key={i} x={x} y={y}>
          {name}
        </text>
      ))}
    </g>
  );
}
