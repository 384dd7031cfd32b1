import { useLayoutEffect, useMemo, useRef } from 'react';
import { labelColours } from '../../figures/colours';
import { Raster } from '../../figures/raster';
import type { Result } from '../state/store';
import { MARGIN } from './Axes';
import { usePalette } from './use-palette';
import { useProjection } from './use-projection';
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

/** Colours in the place of the clusters': a code for each place in the preorder, and the codes' for `Raster.paint`. */
export interface Tint {
  codeAt: Int32Array;
  colours: Int32Array;
}

export interface Colouring {
  tint?: Tint;
  /** 1 for the places in the preorder that are dimmed. */
  dimAt?: Uint8Array;
}

interface Props extends Colouring {
  result: Result;
  frame: Frame;
  raster: Raster;
  top: number;
  /** The points to draw, if not all. */
  only?: Int32Array;
  faded?: boolean;
  /** Saves the memory that makes a zoom quick among very many points. */
  seldomZoomed?: boolean;
}

/** The points of a result, in their clusters' colours. */
export function PointCanvas({ result, frame, raster, top, tint, dimAt, only, faded, seldomZoomed }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  const image = useMemo(() => new ImageData(raster.width, raster.height), [raster]);
  const { analysis, clusters } = result;
  const [{ drawn: allX }, { drawn: allY }] = frame.axes;
  const drawn = useMemo(() => {
    const { placeOf } = analysis.preorder;
    if (!only) return { values: [allX, allY], keys: placeOf };
    const [xs, ys, keys] = [new Float64Array(only.length), new Float64Array(only.length), new Int32Array(only.length)];
    for (let i = 0; i < only.length; i++) {
      xs[i] = allX[only[i]];
      ys[i] = allY[only[i]];
      keys[i] = placeOf[only[i]];
    }
    return { values: [xs, ys], keys };
  }, [allX, allY, analysis, only]);
  const looks = useMemo(() => [clusters, palette, tint, dimAt], [clusters, palette, tint, dimAt]);
  const painted = useRef<typeof looks>(undefined);

  function paint(): void {
    const pixels = new Int32Array(image.data.buffer);
    if (tint) raster.paint(pixels, tint.codeAt, tint.colours);
    else raster.paint(pixels, clusters.labelAt, labelColours(clusters.centers, clusters.colourOf, palette));
    if (dimAt) raster.dim(pixels, dimAt);
    canvas.current!.getContext('2d')!.putImageData(image, 0, 0);
    painted.current = looks;
  }
  useProjection(raster, frame, drawn, !seldomZoomed, (isFinal) => {
    image.data.fill(0);
    paint();
    canvas.current!.ariaBusy = isFinal ? null : 'true';
  });
  useLayoutEffect(() => {
    if (painted.current !== looks) paint();
  });

  const style = { left: MARGIN.left, top, width: frame.width, height: frame.height };
  return (
    <canvas
      ref={canvas}
      className={faded ? 'faded' : undefined}
      width={raster.width}
      height={raster.height}
      style={style}
    />
  );
}
