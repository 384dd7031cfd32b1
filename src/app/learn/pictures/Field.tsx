/** The points large and without axes, for slides that draw on them. */
import { pointer } from 'd3-selection';
import { memo, type MouseEvent, type ReactNode, useMemo } from 'react';
import { planeAxes } from '../../../figures/axis';
import { counted } from '../../../table/wording';
import { nearestMark } from '../../plot/marks';
import { type Size, useSize } from '../../plot/use-size';
import { type Frame, useFrame, WHOLE } from '../../plot/use-zoom';
import { setHover } from '../../state/store';
import type { Scene } from '../scene';
import { pin } from '../store';
import type { Look } from './looks';
import type { Spot } from './marks';
import { Workings } from './Workings';

const PADDING = 16;
/** How many pixels from a point the pointer still counts as on it. */
const REACH = 14;

export const dotRadius = ({ points }: Scene, { width, height }: Size): number =>
  Math.max(2.5, Math.min(5.5, 0.12 * Math.sqrt((Math.min(width, 1.3 * height) * height) / points.length)));

export function usePlaneFrame({ result: { plane } }: Scene, { width, height }: Size): Frame {
  const [x, y] = useMemo(() => planeAxes(plane.coordinates, true, width, height), [plane, width, height]);
  return useFrame(x, y, { width, height }, WHOLE);
}

interface DotsProps {
  points: number[];
  at(point: number): Spot;
  radius: number;
  look(point: number): Look;
}

export const Dots = memo(function Dots({ points, at, radius, look }: DotsProps) {
  return (
    <g className="lesson-dots" strokeWidth={radius / 8}>
      {points.map((point) => {
        const { colour, size = 1, hollow } = look(point);
        const [cx, cy] = at(point);
        const className = hollow ? 'hollow' : undefined;
        return <circle key={point} cx={cx} cy={cy} r={radius * size} className={className} style={{ color: colour }} />;
      })}
    </g>
  );
});

interface SurfaceProps {
  scene: Scene;
  size: Size;
  /** Each way in which the points are drawn. */
  places: ((point: number) => Spot)[];
  /** Told where the pointer is while it is on no point. */
  onRoam?: (spot: Spot | undefined) => void;
}

/** Pointing shows a point, and a click pins it. */
export function Surface({ scene, size, places, onRoam }: SurfaceProps) {
  function pointAt(event: MouseEvent): number {
    const found = places.map((place) => nearestMark(scene.points, place, pointer(event), onRoam ? REACH / 2 : REACH));
    return Math.max(...found);
  }
  function point(point: number, spot?: Spot): void {
    setHover(point, 'lesson');
    onRoam?.(point < 0 ? spot : undefined);
  }
  return (
    <rect
      className="lesson-surface"
      {...size}
      onPointerMove={(event) => point(pointAt(event), pointer(event))}
      onPointerLeave={() => point(-1)}
      onClick={(event) => pointAt(event) >= 0 && pin(pointAt(event))}
    />
  );
}

interface PictureProps {
  scene: Scene;
  /** What a reader who cannot see it is told. */
  label: string;
  legend?: ReactNode;
  children: (size: Size) => ReactNode;
}

export function Picture({ scene, label, legend, children }: PictureProps) {
  const [ref, size] = useSize();
  return (
    <section className="panel picture" aria-label="Picture">
      <div className="plot" ref={ref}>
        {size && (
          <svg className="layer" role="img" aria-label={label}>
            <g transform={`translate(${PADDING},${PADDING})`}>
              {children({
                width: Math.max(1, size.width - 2 * PADDING),
                height: Math.max(1, size.height - 1.5 * PADDING),
              })}
            </g>
          </svg>
        )}
      </div>
      <footer>
        <span className="legend">{legend}</span>
        <span>
          {scene.data.title}, {counted(scene.points.length, 'point')}
        </span>
      </footer>
    </section>
  );
}

export function Key({
  colour,
  shape = 'dot',
  children,
}: {
  colour: string;
  shape?: 'dot' | 'hollow' | 'box' | 'line';
  children: ReactNode;
}) {
  return (
    <span>
      <i className={`key ${shape}`} style={{ color: colour }} />
      {children}
    </span>
  );
}

interface Props extends Omit<PictureProps, 'children'>, Pick<SurfaceProps, 'onRoam'> {
  look(point: number): Look;
  /** Drawn under and over the points. */
  under?: (frame: Frame) => ReactNode;
  over?: (frame: Frame) => ReactNode;
}

function Plane({ scene, size, look, under, over, onRoam }: Props & { size: Size }) {
  const frame = usePlaneFrame(scene, size);
  return (
    <>
      {under?.(frame)}
      <Dots points={scene.points} at={frame.at} radius={dotRadius(scene, size)} look={look} />
      <Surface scene={scene} size={size} places={[frame.at]} onRoam={onRoam} />
      {over?.(frame)}
      <Workings scene={scene} frame={frame} />
    </>
  );
}

export const Field = (props: Props) => <Picture {...props}>{(size) => <Plane {...props} size={size} />}</Picture>;
