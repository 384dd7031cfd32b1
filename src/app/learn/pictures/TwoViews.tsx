/** The data and its decision graph in one drawing, so that points can fly from the one into the other. */
import { BAND, clamp } from '../../../figures/region';
import { type ReactNode, useMemo } from 'react';
import { decisionAxes } from '../../../figures/axis';
import { Axes, MARGIN } from '../../plot/Axes';
import type { Size } from '../../plot/use-size';
import { type Frame, useFrame, WHOLE } from '../../plot/use-zoom';
import { byDensity } from '../facts';
import type { Scene } from '../scene';
import { dotRadius, Dots, Picture, Surface, usePlaneFrame } from './Field';
import type { Look } from './looks';
import { between, type Spot } from './marks';
import { Workings } from './Workings';
import { LINEAR } from '../../../figures/decision-scales';

interface Props {
  scene: Scene;
  look(point: number): Look;
  legend?: ReactNode;
  /** How far the flight has come, from 0 to 1. */
  progress?: number;
  over(data: Frame, inGraph: (point: number) => Spot): ReactNode;
}

/** The share of the whole flight that each point is in the air. */
const AIRTIME = 0.25;

function Views({ scene, size, look, progress = 1, over }: Props & { size: Size }) {
  const { tree, points } = scene;
  const { extents } = scene.result.analysis;
  const wide = size.width > size.height;
  const half = wide ? { ...size, width: size.width / 2 } : { ...size, height: size.height / 2 };
  const data = usePlaneFrame(scene, half);
  const axes = useMemo(() => decisionAxes(tree, extents, LINEAR), [tree, extents]);
  const inner = {
    width: Math.max(1, half.width - MARGIN.left - 8),
    height: Math.max(1, half.height - MARGIN.bottom - BAND),
  };
  const graph = useFrame(axes[0], axes[1], inner, WHOLE);
  const corner: Spot = [(wide ? half.width : 0) + MARGIN.left + 8, (wide ? 0 : half.height) + BAND];
  const inGraph = (point: number): Spot => [
    corner[0] + graph.at(point)[0],
    corner[1] + (tree.parent[point] < 0 ? -BAND / 2 : graph.at(point)[1]),
  ];

  // The sparsest leave first, so that the peaks come last.
  const order = useMemo(
    () => new Map(byDensity(scene).map((point, rank) => [point, 1 - (rank + 1) / points.length])),
    [scene, points],
  );
  function inFlight(point: number): Spot {
    const time = clamp((progress - order.get(point)! * (1 - AIRTIME)) / AIRTIME, 0, 1);
    return between(data.at(point), inGraph(point), time * time * (3 - 2 * time));
  }
  const radius = dotRadius(scene, half);
  return (
    <>
      <g transform={`translate(${corner})`}>
        <Axes {...graph} />
        <g className="band">
          <line x2={inner.width} />
          <text x={-7} y={-BAND / 2} dy="0.32em" textAnchor="end">
            ∞
          </text>
        </g>
      </g>
      <g opacity={progress < 1 ? 0.3 : 1} className="left-behind">
        <Dots points={points} at={data.at} radius={radius} look={look} />
      </g>
      <g className="flying">
        <Dots points={points} at={inFlight} radius={radius} look={look} />
      </g>
      <Surface scene={scene} size={size} places={[data.at, inFlight]} />
      {progress === 1 && over(data, inGraph)}
      <Workings scene={scene} frame={data} />
    </>
  );
}

export const TwoViews = (props: Props) => (
  <Picture {...props} label="The points, and beside them each one's density ρ against its distance δ">
    {(size) => <Views {...props} size={size} />}
  </Picture>
);
