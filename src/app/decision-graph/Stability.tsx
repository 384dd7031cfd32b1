/** A strip beside the δ axis: how many clusters each δmin gives. The taller a block, the better its number holds up. */
import { useMemo } from 'react';
import { deltaMinIn, plateausOf } from '../../engine/peaks/plateaus';
import { formatNumber } from '../../figures/axis';
import { BAND, yOfDelta } from '../../figures/region';
import { counted } from '../../table/wording';
import { pressable } from '../plot/pressable';
import { useSteering } from '../plot/steering';
import type { Frame } from '../plot/use-zoom';
import type { Result } from '../state/store';
import { deltaMinOf } from './delta-min';
import { STRIP_WIDTH } from './thresholds';

const MOST_CLUSTERS = 300;
const LABEL_HEIGHT = 12;

export default function Stability({ result, frame }: { result: Result; frame: Frame }) {
  const { setRule } = useSteering();
  const { tree } = result.analysis;
  const { rhoMin } = result.clusters.selection;
  const plateaus = useMemo(() => plateausOf(tree, rhoMin, MOST_CLUSTERS), [tree, rhoMin]);
  const deltaMin = deltaMinOf(result) ?? NaN;
  return (
    <g
      className="stability"
      role="group"
      aria-label="Clusters for each δmin"
      transform={`translate(${frame.width + 6},0)`}
    >
      <rect className="track" y={-BAND} width={STRIP_WIDTH} height={frame.height + BAND} />
      {plateaus.map((plateau) => {
        const { clusters, low, high } = plateau;
        const top = high === Infinity ? -BAND : yOfDelta(frame, high);
        const height = yOfDelta(frame, low) - top;
        if (height < 2) return null;
        const range =
          high === Infinity ? `above ${formatNumber(low)}` : `from ${formatNumber(low)} to ${formatNumber(high)}`;
        const about = `${counted(clusters, 'cluster')} for δmin ${range}`;
        const press = pressable(
          about,
          deltaMin > low && deltaMin <= high && clusters === result.clusters.peaks.length,
          () => setRule({ deltaMin: deltaMinIn(plateau, frame.axes[1].log) }),
        );
        return (
          <g key={clusters} {...press} tabIndex={height < LABEL_HEIGHT ? -1 : 0}>
            <title>{about}</title>
            <rect y={top + 0.5} width={STRIP_WIDTH} height={height - 1} rx={2} />
            {height >= LABEL_HEIGHT && (
              <text x={STRIP_WIDTH / 2} y={top + height / 2} dy="0.34em" textAnchor="middle">
                {clusters}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}
