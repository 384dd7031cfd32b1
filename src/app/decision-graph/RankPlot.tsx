/** The first points in the order in which the selection takes them as centers: by δ for a line, and else by rank. */
import { scaleLinear, scaleLog } from 'd3-scale';
import { pointer } from 'd3-selection';
import { lazy, type PointerEvent, Suspense, useMemo, useState } from 'react';
import { lineFor } from '../../engine/peaks/plateaus';
import { type RankedBy, scoreOf } from '../../engine/peaks/ranking';
import { topRanked } from '../../engine/peaks/selection';
import { clamp } from '../../figures/region';
import { setEditing, useEditing } from '../clusters/store';
import { Axes, innerSize, MARGIN } from '../plot/Axes';
import { intentOf } from '../plot/by-touch';
import { circlesByColour } from '../plot/marks';
import { colourOf, usePalette } from '../plot/use-palette';
import { type Size, useSize } from '../plot/use-size';
import { labelOf } from '../state/clusters';
import { useShowsTable, useSteering } from '../plot/steering';
import type { Gesture } from '../state/history';
import { type Result, setHover, useStore } from '../state/store';
import { useSliderKeys } from './slider-keys';
import { Suggestions } from './Suggestions';

const PeakTree = lazy(() => import('./PeakTree'));

/** The plot grows in a few steps, so that it does not slide about while centers come and go. */
const LENGTHS = [12, 30, 60, 150, 400];
/** In a narrower plot, as beside the tree, there are fewer ranks at first, and the runners-up are not marked. */
const ROOMY = 200;
const BAND = 14;
const RANK = { title: 'rank', log: false };
const AXES = {
  gamma: [RANK, { title: 'γ', log: true }],
  delta: [RANK, { title: 'δ', log: true }],
} satisfies Record<RankedBy, Parameters<typeof Axes>[0]['axes']>;

export function RankPlot({ result }: { result: Result }) {
  const [ref, size] = useSize();
  const showsTable = useShowsTable();
  const showsTree = useEditing((state) => state.showsPeakTree) && showsTable;
  // Lessons and drawings teach γ, so they always show it.
  const byLine = showsTable && 'deltaMin' in result.clusters.selection.rule;
  const by = byLine ? 'delta' : result.analysis.tree.by;
  return (
    <section className="panel gamma-plot" aria-label={`Ranked ${AXES[by][1].title}`}>
      <header>
        <h2>{by === 'gamma' ? 'Ranked γ = ρ·δ' : 'Ranked δ'}</h2>
        <p className="hint">
          {showsTree ? 'Click a branch to split or join.' : 'Click the last point before the drop.'}
        </p>
        {showsTable && (
          <button
            type="button"
            className="toggle"
            aria-pressed={showsTree}
            title="Show which cluster joins which"
            onClick={() => setEditing({ showsPeakTree: !showsTree })}
          >
            tree
          </button>
        )}
      </header>
      <div className="plot" ref={ref}>
        {size && <Ranks result={result} by={by} size={innerSize(size, BAND)} />}
      </div>
      <Suspense>{showsTree && <PeakTree result={result} />}</Suspense>
    </section>
  );
}

function Ranks({ result, by, size }: { result: Result; by: RankedBy; size: Size }) {
  const { analysis, clusters } = result;
  const { tree } = analysis;
  const { rhoMin, rule } = clusters.selection;
  const { setRule } = useSteering();
  const showsTable = useShowsTable();
  const palette = usePalette();
  const hovered = useStore((state) => state.hover?.point);
  const [drag, setDrag] = useState<{ gesture: Gesture; length: number; touchedAt?: number[] }>();
  const isRoomy = size.width >= ROOMY;
  const length =
    drag?.length ?? LENGTHS.slice(+isRoomy).find((each) => each >= clusters.peaks.length * 1.3) ?? LENGTHS.at(-1)!;
  const top =
    by === 'gamma'
      ? topRanked(tree, rhoMin, length)
      : analysis.byDelta.filter((point) => tree.rho[point] >= rhoMin).subarray(0, length);
  const scores = Array.from(top, (point) => (by === 'gamma' ? scoreOf(tree, point) : tree.delta[point]));
  const drawable = scores.filter((score) => score > 0 && score < Infinity);
  const [low, high] = [(drawable.at(-1) ?? 1) / 1.5, (drawable[0] ?? 1) * 1.3];

  const ranks = Math.max(top.length, 8);
  const x = useMemo(() => scaleLinear([0.2, ranks + 0.8], [0, size.width]), [ranks, size.width]);
  const y = useMemo(() => scaleLog([low, high], [size.height, 0]), [low, high, size.height]);
  const rankOf = new Map(Array.from(top, (point, rank) => [point, rank]));
  function place(point: number): [number, number] {
    const rank = rankOf.get(point)!;
    return [x(rank + 1), rank === 0 ? -BAND / 2 - 2 : y(Math.max(low, scores[rank]))];
  }
  const isCenter = (point: number): boolean =>
    clusters.centers[labelOf(analysis, clusters, point)] === point ||
    (clusters.peaks !== clusters.centers && clusters.peaks.includes(point));
  const colour = (point: number): string => (isCenter(point) ? colourOf(result, palette, point) : palette.noise);
  const countAt = (event: PointerEvent): number =>
    clamp(Math.round(x.invert(pointer(event, event.currentTarget)[0])), 1, top.length);

  /** Where δ ties, no line gives the count, and the line takes all that tie. */
  function take(count: number, gesture: Gesture): void {
    if (by === 'gamma') return setRule({ clusters: count }, gesture);
    const deltaMin = lineFor(tree, count, rhoMin) ?? tree.delta[top[count - 1]];
    if (deltaMin !== undefined) setRule({ deltaMin }, gesture);
  }
  function onPointerDown(event: PointerEvent): void {
    if (top.length === 0 || event.button !== 0) return;
    const gesture = Symbol('rank');
    event.currentTarget.setPointerCapture(event.pointerId);
    // A finger may be about to scroll, so it takes nothing until it lifts or moves sideways.
    const touchedAt = event.pointerType === 'touch' ? [event.clientX, event.clientY] : undefined;
    setDrag({ gesture, length, touchedAt });
    if (!touchedAt) take(countAt(event), gesture);
  }
  function onPointerMove(event: PointerEvent): void {
    if (drag?.touchedAt) {
      if (intentOf(drag.touchedAt, [event.clientX, event.clientY]) !== 'drag') return;
      setDrag({ ...drag, touchedAt: undefined });
    }
    if (drag) take(countAt(event), drag.gesture);
    setHover(top[countAt(event) - 1] ?? -1, 'gamma');
  }

  const count = clusters.peaks.length;
  const keys = useSliderKeys((steps, gesture) => {
    // Beyond the plot's last rank, the keys go on from the count that there is.
    const most = Math.max(top.length, Math.min(count + 10, analysis.tree.rho.length - clusters.noise));
    if (most > 0) take(clamp(count + steps, 1, most), gesture);
  });
  const taken =
    'clusters' in rule ? rule.clusters : by === 'delta' ? scores.filter((delta) => delta >= rule.deltaMin).length : 0;
  const cut = taken > 0 && taken <= top.length ? x(taken + 0.5) : undefined;
  return (
    <svg className="layer" role="group" aria-label={`The largest ${AXES[by][1].title}, in falling order`}>
      <g transform={`translate(${MARGIN.left},${MARGIN.top + BAND})`}>
        {cut !== undefined && (
          <rect className="center-region" y={-BAND - 4} width={cut} height={size.height + BAND + 4} />
        )}
        <Axes x={x} y={y} axes={AXES[by]} {...size} />
        <g className="band">
          <line x2={size.width} />
          <text x={-7} y={-BAND / 2 - 4} dy="0.32em" textAnchor="end">
            ∞
          </text>
        </g>
        {circlesByColour(top, length > (isRoomy ? 60 : 12) ? 2 : 3.8, place, colour).map(([fill, d]) => (
          <path key={fill} d={d} fill={fill} />
        ))}
        {hovered !== undefined && rankOf.has(hovered) && (
          <circle className="hover-ring" cx={place(hovered)[0]} cy={place(hovered)[1]} r={7} />
        )}
        <rect
          className="surface ranks"
          y={-BAND}
          width={size.width}
          height={size.height + BAND}
          {...keys}
          aria-label="Centers taken by rank"
          aria-valuemin={0}
          aria-valuemax={Math.max(count, top.length)}
          aria-valuenow={count}
          onPointerDown={onPointerDown}
          onPointerMove={onPointerMove}
          onPointerUp={(event) => drag?.touchedAt && take(countAt(event), drag.gesture)}
          onLostPointerCapture={() => setDrag(undefined)}
          onPointerLeave={() => setHover(-1, 'gamma')}
        />
        {showsTable && <Suggestions result={result} x={x} size={size} top={-BAND - 6} runnersUp={isRoomy} />}
      </g>
    </svg>
  );
}
