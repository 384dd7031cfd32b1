import { type KeyboardEvent, useEffect, useEffectEvent, useMemo, useState } from 'react';
import { indexIn } from '../../engine/order';
import { formatNumber } from '../../figures/axis';
import { clamp } from '../../figures/region';
import { labelOf, rowOf } from '../state/clusters';
import { setHover, useStore } from '../state/store';
import { ask } from './ask';
import { ClusterName } from './ClusterName';
import type { DetailProps } from './Details';
import { useRowWindow } from './use-row-window';

const SHOWN_COLUMNS = 50;
/** Cells are fetched for the block in sight and those around it, so that scrolling seldom waits. */
const BLOCK = 40;
const OWN_COLUMNS = [
  ['Row', 76],
  ['Cluster', 110],
  ['density ρ', 84],
  ['distance δ', 84],
] as const;

/** `rows` rise; null lists them all. */
export function RowTable({ dataset: { info }, result, rows }: DetailProps & { rows: Int32Array | null }) {
  const { analysis, clusters } = result;
  const count = rows?.length ?? info.rowCount;
  const { ref, first, fitting, heights, onScroll, reveal } = useRowWindow(count);
  const rowsFrom = (from: number, length: number): number[] =>
    Array.from({ length: Math.min(length, count - from) }, (_, i) => (rows ? rows[from + i] : from + i));

  // Of a wide table, the columns that say what a row is matter more than its last features.
  const columns = useMemo(() => {
    const isFeature = (c: number): number => +(info.columns[c].role === 'feature');
    const wanted = [...info.columns.keys()].sort((a, b) => isFeature(a) - isFeature(b)).slice(0, SHOWN_COLUMNS);
    return wanted.sort((a, b) => a - b);
  }, [info]);
  const widths = columns.map((c) => {
    const letters = Math.max(info.columns[c].name.length, ...info.head.map((cells) => cells[c].length + 2));
    return clamp(14 + 7 * letters, 60, 240);
  });

  const block = Math.floor(first / BLOCK);
  const [cells, setCells] = useState(new Map<number, string[]>());
  const fetchAround = useEffectEvent((block: number) => {
    const wanted = rowsFrom(Math.max(0, block - 1) * BLOCK, 3 * BLOCK + fitting);
    // If the worker cannot answer, the cells stay empty.
    ask((insight) => insight.cells(wanted, columns)).then(
      (fetched) => setCells(new Map(fetched.map((each, i) => [wanted[i], each]))),
      () => {},
    );
  });
  useEffect(() => fetchAround(block), [block, rows, fitting]);

  const hover = useStore((state) => state.hover);
  const hovered = hover ? indexIn(rows, rowOf(analysis, hover.point)) : -1;
  const follow = useEffectEvent(reveal);
  const elsewhere = hover?.view !== 'rows';
  useEffect(() => void (elsewhere && hovered >= 0 && follow(hovered)), [hovered, elsewhere]);

  const [cursor, setCursor] = useState(-1);
  function point(at: number): void {
    setCursor(at);
    setHover(at < 0 ? -1 : indexIn(analysis.rows, rowsFrom(at, 1)[0]), 'rows');
  }
  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowUp: -1, ArrowDown: 1, PageUp: -fitting, PageDown: fitting, Home: -count, End: count }[
      event.key
    ];
    if (step === undefined) return;
    event.preventDefault();
    const to = clamp((cursor >= first && cursor < first + fitting ? cursor : first - 1) + step, 0, count - 1);
    reveal(to);
    point(to);
  }

  const allWidths = [...OWN_COLUMNS.map(([, width]) => width), ...widths];
  return (
    <div
      className="scroller rows"
      ref={ref}
      tabIndex={0}
      onScroll={onScroll}
      onKeyDown={onKeyDown}
      onBlur={() => point(-1)}
    >
      <div style={{ height: heights[1], minWidth: allWidths.reduce((a, b) => a + b) }}>
        <div className="window" style={{ height: heights[0] }}>
          <table
            aria-label="Rows"
            aria-rowcount={count + 1}
            onPointerLeave={({ pointerType }) => pointerType === 'touch' || point(-1)}
          >
            <thead>
              <tr aria-rowindex={1}>
                {OWN_COLUMNS.map(([title, width]) => (
                  <th key={title} style={{ width }}>
                    {title}
                  </th>
                ))}
                {columns.map((c, i) => (
                  <th key={c} className={info.columns[c].numeric ? undefined : 'text'} style={{ width: widths[i] }}>
                    {info.columns[c].name}
                  </th>
                ))}
                <td className="text muted" style={columns.length < info.columns.length ? { width: 160 } : undefined}>
                  {columns.length < info.columns.length && `and ${info.columns.length - columns.length} more columns`}
                </td>
              </tr>
            </thead>
            <tbody>
              {rowsFrom(first, fitting + 1).map((row, i) => {
                const own = indexIn(analysis.rows, row);
                const at = first + i;
                return (
                  <tr
                    key={i}
                    aria-rowindex={at + 2}
                    className={at === (hover ? hovered : cursor) ? 'hovered' : undefined}
                    onPointerMove={() => point(at)}
                    onClick={() => point(at)}
                  >
                    <th scope="row">{row}</th>
                    <td>
                      {own < 0 ? 'left out' : <ClusterName result={result} label={labelOf(analysis, clusters, own)} />}
                    </td>
                    <td>{own >= 0 && formatNumber(analysis.tree.rho[own])}</td>
                    <td>{own >= 0 && formatNumber(analysis.tree.delta[own])}</td>
                    {columns.map((c, k) => (
                      <td key={c} className={info.columns[c].numeric ? undefined : 'text'}>
                        {cells.get(row)?.[k]}
                      </td>
                    ))}
                    <td />
                  </tr>
                );
              })}
            </tbody>
          </table>
        </div>
      </div>
    </div>
  );
}
