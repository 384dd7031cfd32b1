/** The points from the side: across as in the plane, and up by their density on a log scale. */
import { type ReactNode, useMemo } from 'react';
import { decisionAxes, planeAxes } from '../../../figures/axis';
import { Axes, MARGIN } from '../../plot/Axes';
import type { Size } from '../../plot/use-size';
import { type Frame, useFrame, WHOLE } from '../../plot/use-zoom';
import type { Valley } from '../landscape';
import type { Scene } from '../scene';
import { dotRadius, Dots, Picture, Surface } from './Field';
import type { Look } from './looks';
import { linePath, Ring } from './marks';

/** Room for a note above the highest peak. */
const HEADROOM = 24;

interface Props {
  scene: Scene;
  look(point: number): Look;
  legend?: ReactNode;
  /** Drawn under and over the points. */
  under?(frame: Frame): ReactNode;
  over(frame: Frame): ReactNode;
}

function Side({ scene, size, look, under, over }: Props & { size: Size }) {
  const { plane, analysis } = scene.result;
  const [across, up] = useMemo(
    () => [
      planeAxes(plane.coordinates, false, 1, 1)[0],
      {
        ...decisionAxes(analysis.tree, analysis.extents, { rho: true, delta: false })[0],
        title: 'density ρ, on a log scale',
      },
    ],
    [plane, analysis],
  );
  const inner = {
    width: Math.max(1, size.width - MARGIN.left),
    height: Math.max(1, size.height - MARGIN.bottom - HEADROOM),
  };
  const frame = useFrame(across, up, inner, WHOLE);
  return (
    <g transform={`translate(${MARGIN.left},${HEADROOM})`}>
      {under?.(frame)}
      <Axes {...frame} />
      <Dots points={scene.points} at={frame.at} radius={dotRadius(scene, inner)} look={look} />
      <Surface scene={scene} size={inner} places={[frame.at]} />
      {over(frame)}
    </g>
  );
}

export const SideView = (props: Props) => (
  <Picture {...props} label="The points from the side, each as high as it is dense">
    {(size) => <Side {...props} size={size} />}
  </Picture>
);

/** The drop from a peak to the level of its saddle. */
export function Drop({ frame, valley }: { frame: Frame; valley: Valley }) {
  const [peak, saddle] = [frame.at(valley.peak), frame.at(valley.saddle)];
  return (
    <>
      <path className="arrows bold" d={linePath(peak, [peak[0], saddle[1]])} />
      <path className="arrows" d={linePath([peak[0], saddle[1]], saddle)} />
      <Ring at={saddle} className="ring goal" />
    </>
  );
}
