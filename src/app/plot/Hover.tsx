/** The hovered point in a plot: its chain of parents, and a card about it in the plot that the pointer is in. */
import { createContext, type ReactNode, use, useEffect, useMemo, useState } from 'react';
import { DELTAS, isHierarchical } from '../../engine/deltas/registry';
import { formatNumber } from '../../figures/axis';
import { runsThrough } from '../../figures/map';
import { titleOf } from '../insight/ClusterName';
import { useInsight } from '../insight/store';
import { chainOf, labelOf, rowOf } from '../state/clusters';
import { type Result, useStore } from '../state/store';
import { MARGIN } from './Axes';
import { CardBeside } from './CardBeside';
import { useShowsTable } from './steering';
import { colourOf, usePalette } from './use-palette';
import type { Size } from './use-size';

const DRAWN_LINKS = 400;
const SHOWN_CELLS = 8;
/** More than the card's lines hold. */
const CHOSEN_CHARACTERS = 500;
const CARD_ROOM = 180;

/** What the card says about a point, for a view that has its own words. */
export const CardContext = createContext<((point: number) => ReactNode) | null>(null);

interface Props {
  result: Result;
  view: string;
  /** Where a point lies, in or out of sight. */
  at: (point: number) => [number, number];
  size: Size;
  /** From the top of the plot's box to the plot area, and how much of that is drawn on. */
  top: number;
  band?: number;
  /** On a map, the pixels of 360° of longitude. */
  turn?: number;
}

export function Hover({ result, view, at, size, top, band = 0, turn }: Props) {
  const hover = useStore((state) => state.hover);
  const { analysis, clusters } = result;
  const point = hover?.point;
  const ownCard = use(CardContext);
  const chain = useMemo(
    () => (point === undefined ? [] : chainOf(analysis, clusters, point)),
    [analysis, clusters, point],
  );
  if (!hover) return null;

  const stride = Math.ceil(chain.length / DRAWN_LINKS);
  const places = chain.filter((_, i) => i % stride === 0 || i === chain.length - 1).map(at);
  const [x, y] = at(hover.point);
  if (!Number.isFinite(x + y)) return null;
  const runs = runsThrough(
    places.filter(([x, y]) => Number.isFinite(x + y)),
    turn,
  );
  const inSight = x > -20 && x < size.width + 20 && y > -20 - band && y < size.height + 20;
  // The card goes where there is room, and away from the chain if there is room on both sides.
  const [toX, toY] = places.at(-1)!;
  const toLeft = x > size.width - CARD_ROOM || (x > CARD_ROOM - MARGIN.left && toX > x);
  const toTop = y > size.height - CARD_ROOM || (y > CARD_ROOM - top && toY > y);
  return (
    <>
      <svg
        className="hover"
        style={{ left: MARGIN.left, top: top - band }}
        width={size.width}
        height={size.height + band}
      >
        <g className={chain.length > 50 ? 'long' : undefined} transform={`translate(0,${band})`}>
          {['chain-edge', 'chain'].map((className) =>
            runs.map((run, i) => <polyline key={i} className={className} points={run.join(' ')} />),
          )}
          <circle cx={x} cy={y} r={8} />
        </g>
      </svg>
      {hover.view === view && inSight && (
        <CardBeside left={MARGIN.left + x} top={top + y} toLeft={toLeft} toTop={toTop}>
          {ownCard ? ownCard(hover.point) : <Card result={result} chain={chain} />}
        </CardBeside>
      )}
    </>
  );
}

function explainDelta({ tree, settings: { delta } }: Result['analysis'], point: number): string {
  if (tree.parent[point] < 0) return 'No point is denser, so δ is infinite.';
  if (tree.delta[point] === 0 && isHierarchical(delta)) return 'It is not the densest of its group, so δ is 0.';
  return `δ is ${DELTAS[delta].meaning}.`;
}

function Card({ result, chain }: { result: Result; chain: number[] }) {
  const { analysis, clusters } = result;
  const showsTable = useShowsTable();
  const dataset = useStore((state) => (showsTable ? state.dataset : null));
  const palette = usePalette();
  const [point] = chain;
  const row = rowOf(analysis, point);
  const [fetched, setFetched] = useState<{ row: number; cells: string[] }>();
  useEffect(() => {
    // If the worker cannot answer, the card does without the cells.
    dataset?.session
      .call((api) => api.cells(row))
      .then(
        (cells) => setFetched({ row, cells }),
        () => {},
      );
  }, [dataset, row]);

  const label = labelOf(analysis, clusters, point);
  const center = clusters.centers[label];
  const columns = dataset?.info.columns ?? [];
  const chosen = useInsight((state) => (dataset ? state.hoverColumn : null));
  const cells = fetched?.row === row ? fetched.cells : undefined;
  const others = [...columns.keys()].filter((c) => !analysis.points.columns.includes(c));
  const shown = [...others.slice(0, SHOWN_CELLS / 2), ...(dataset ? analysis.points.columns : [])]
    .filter((c) => c !== chosen)
    .slice(0, chosen === null ? SHOWN_CELLS : SHOWN_CELLS / 2)
    .sort((a, b) => a - b);
  const rows = (points: number[]): number[] => points.map((each) => rowOf(analysis, each));
  const path = chain.length > 4 ? [...rows(chain.slice(0, 2)), '…', ...rows(chain.slice(-1))] : rows(chain);
  return (
    <>
      <header>
        <b>
          {showsTable ? 'Row' : 'Point'} {row}
        </b>
        <span>
          <i className="swatch" style={{ background: colourOf(result, palette, point) }} />
          {label < 0 ? 'noise' : `${point === center ? 'center of ' : ''}cluster ${titleOf(result, label)}`}
        </span>
      </header>
      {chosen !== null && (
        <p className="chosen-cell">
          {columns[chosen].name} <b dir="auto">{cells && (cells[chosen]?.slice(0, CHOSEN_CHARACTERS) || '–')}</b>
        </p>
      )}
      <dl>
        <dt>density ρ</dt>
        <dd>{formatNumber(analysis.tree.rho[point])}</dd>
        <dt>{DELTAS[analysis.settings.delta].noun} δ</dt>
        <dd>{formatNumber(analysis.tree.delta[point])}</dd>
      </dl>
      <p className="meaning">{explainDelta(analysis, point)}</p>
      <dl>{shown.map((c) => [<dt key={`name${c}`}>{columns[c].name}</dt>, <dd key={`cell${c}`}>{cells?.[c]}</dd>])}</dl>
      {chain.length > 1 && (
        <p>
          {chain.length === 2 ? '1 step' : `${formatNumber(chain.length - 1)} steps`} to its{' '}
          {chain.at(-1) === center ? 'center' : 'peak'}
          <br />
          {path.join(' → ')}
        </p>
      )}
    </>
  );
}
