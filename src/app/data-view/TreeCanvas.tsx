import { useLayoutEffect, useMemo, useRef } from 'react';
import { runsThrough } from '../../figures/map';
import { MARGIN } from '../plot/Axes';
import { colourOf, usePalette } from '../plot/use-palette';
import type { Frame } from '../plot/use-zoom';
import { labelOf } from '../state/clusters';
import type { Result } from '../state/store';
import { linksInView } from './tree-links';

/** A dashed line costs by its length, also where it is out of sight. */
const LONGEST_DASHED = 20_000;

/** The dependent tree, each link in its cluster's colour. */
export default function TreeCanvas({ result, frame }: { result: Result; frame: Frame }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = usePalette();
  const { tree } = result.analysis;
  const links = useMemo(() => linksInView(tree, frame), [tree, frame]);
  const density = Math.min(2, devicePixelRatio);
  const { width, height } = frame;

  useLayoutEffect(() => {
    // Drawn by the processor: a path of thousands of lines is slower on a GPU, and far slower on an emulated one.
    const context = canvas.current!.getContext('2d', { willReadFrequently: true })!;
    context.reset();
    context.scale(density, density);
    context.globalAlpha = 0.7;
    context.lineWidth = 1 / density;
    for (const point of links) {
      const isCut = result.clusters.centers[labelOf(result.analysis, result.clusters, point)] === point;
      context.strokeStyle = colourOf(result, palette, point);
      for (const [from, to] of runsThrough([frame.at(point), frame.at(tree.parent[point])], frame.turn)) {
        context.setLineDash(isCut && Math.hypot(to[0] - from[0], to[1] - from[1]) < LONGEST_DASHED ? [4, 4] : []);
        context.beginPath();
        context.moveTo(...from);
        context.lineTo(...to);
        context.stroke();
      }
    }
  }, [result, tree, frame, links, palette, density]);

  const style = { left: MARGIN.left, top: MARGIN.top, width, height };
  return (
    <canvas
      ref={canvas}
      className="tree"
      width={Math.ceil(width * density)}
      height={Math.ceil(height * density)}
      style={style}
    />
  );
}
