import { useLayoutEffect, useMemo, useRef } from 'react';
import { projectionOf } from '../../figures/axis';
import { labelColours, type Palette } from '../../figures/colours';
import type { Raster } from '../../figures/raster';
import type { Frame } from '../plot/use-zoom';
import type { Labelling } from './reference';

/** Some or all points on a raster. Plots that show the same points share one, so that a zoom projects them once. */
export class Projected {
  private readonly keys: Int32Array;
  private readonly gathered = new WeakMap<Float64Array, Float64Array>();
  private frame?: Frame;

  constructor(
    private readonly raster: Raster,
    private readonly points: Int32Array | null,
    count: number,
  ) {
    this.keys = new Int32Array(points?.length ?? count);
    for (let i = 0; i < this.keys.length; i++) this.keys[i] = i;
  }

  /** Its keys are places in a labelling of these points. */
  in(frame: Frame): Raster {
    const { raster, keys } = this;
    if (frame === this.frame) return raster;
    const [x, y] = [frame.x, frame.y].map((scale, k) => {
      const projection = projectionOf(frame.axes[k], scale, raster.density);
      return { ...projection, values: this.ownOf(projection.values) };
    });
    raster.project(x, y, keys);
    this.frame = frame;
    return raster;
  }

  /** The point drawn nearest to a place, or −1. */
  pointNear(frame: Frame, [x, y]: [number, number]): number {
    const key = this.in(frame).keyNear(x, y, 10);
    return key < 0 ? -1 : (this.points?.[key] ?? key);
  }

  private ownOf(values: Float64Array): Float64Array {
    const { points, gathered } = this;
    if (!points) return values;
    if (!gathered.has(values))
      gathered.set(
        values,
        new Float64Array(points.length).map((_, i) => values[points[i]]),
      );
    return gathered.get(values)!;
  }
}

interface Props {
  frame: Frame;
  projected: Projected;
  labelling: Labelling;
  palette: Palette;
  faint?: boolean;
}

export function Dots({ frame, projected, labelling: { labels, colours }, palette, faint }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const image = useRef<ImageData>(undefined);
  const pixels = useMemo(() => labelColours(Int32Array.from(colours.keys()), colours, palette), [colours, palette]);

  useLayoutEffect(() => {
    const raster = projected.in(frame);
    const { width, height } = raster;
    if (image.current?.width === width && image.current.height === height) image.current.data.fill(0);
    else {
      image.current = new ImageData(width, height);
      Object.assign(canvas.current!, { width, height });
    }
    raster.paint(new Int32Array(image.current.data.buffer), labels, pixels);
    canvas.current!.getContext('2d')!.putImageData(image.current, 0, 0);
  }, [frame, projected, labels, pixels]);

  return (
    <canvas ref={canvas} className={faint ? 'faint' : undefined} style={{ width: frame.width, height: frame.height }} />
  );
}
