import { useLayoutEffect, useMemo, useRef } from 'react';
import { projectionOf } from '../../figures/axis';
import { labelColours } from '../../figures/colours';
import { Raster } from '../../figures/raster';
import type { Result } from '../state/store';
import { MARGIN } from './Axes';
import { usePalette } from './use-palette';
import type { Size } from './use-size';
import type { Frame } from './use-zoom';

/** With more points than this, a high-resolution screen's extra pixels would only make them harder to see. */
const SHARP_UP_TO = 200_000;

export function useRaster({ width, height }: Size, points: number): Raster {
  const density = points > SHARP_UP_TO ? 1 : Math.min(2, devicePixelRatio);
  return useMemo(
    () => new Raster(Math.ceil(width * density), Math.ceil(height * density), density),
    [width, height, density],
  );
}

export function pointNear(raster: Raster, { analysis }: Result, [x, y]: [number, number], reach: number): number {
  const place = raster.keyNear(x, y, reach);
  return place < 0 ? -1 : analysis.preorder.placeOf.indexOf(place);
}

/** Every point of a result, in its cluster's colour. */
export function PointCanvas({
  result,
  frame,
  raster,
  top,
}: {
  result: Result;
  frame: Frame;
  raster: Raster;
  top: number;
}) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  const image = useMemo(() => new ImageData(raster.width, raster.height), [raster]);
  const { analysis, clusters } = result;

  useLayoutEffect(() => {
    const { axes, x, y } = frame;
    const { density } = raster;
    raster.project(projectionOf(axes[0], x, density), projectionOf(axes[1], y, density), analysis.preorder.placeOf);
    image.data.fill(0);
  }, [frame, raster, image, analysis]);

  useLayoutEffect(() => {
    const colours = labelColours(clusters.centers, analysis.colourOf, palette);
    raster.paint(new Int32Array(image.data.buffer), clusters.labelAt, colours);
    canvas.current!.getContext('2d')!.putImageData(image, 0, 0);
  }, [frame, raster, image, analysis, clusters, palette]);

  const style = { left: MARGIN.left, top, width: frame.width, height: frame.height };
  return <canvas ref={canvas} width={raster.width} height={raster.height} style={style} />;
}
