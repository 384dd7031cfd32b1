/** A plot by keyboard: stepping through the likely centers, toggling them, zooming and panning. */
import { type KeyboardEvent, useId, useState } from 'react';
import { compareRanks } from '../../engine/peaks/ranking';
import { formatNumber } from '../../figures/axis';
import { RINGED_CENTERS } from '../../figures/colours';
import { labelOf, rowOf } from '../state/clusters';
import { getState, type Result, setHover } from '../state/store';
import { MARGIN } from './Axes';
import { useSteering } from './steering';
import { pannedBy, type PlotProps, WHOLE, zoomedBy } from './use-zoom';

const PAN = 0.15;
const ARROWS: Record<string, [across: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function describe({ analysis, clusters }: Result, point: number): string {
  const { rho, delta } = analysis.tree;
  const label = labelOf(analysis, clusters, point);
  const role = label < 0 ? 'noise' : `${clusters.centers[label] === point ? 'center of' : 'in'} cluster ${label}`;
  return `Row ${rowOf(analysis, point)}, ${role}, density ${formatNumber(rho[point])}, distance ${formatNumber(delta[point])}`;
}

interface Props extends PlotProps {
  /** The plot's name for `setHover`, and for people. */
  name: string;
  label: string;
  at: (point: number) => [number, number];
  top: number;
}

export function PlotKeys({ result, size, view, setView, name, label, at, top }: Props) {
  const { toggleCenter } = useSteering();
  const help = useId();
  const { analysis, clusters } = result;
  const [held, setHeld] = useState<{ analysis: Result['analysis']; point: number }>();
  const current = held?.analysis === analysis ? held.point : -1;

  /** In shares of the plot from its middle. */
  const offsetOf = (point: number): number[] => [at(point)[0] / size.width - 0.5, at(point)[1] / size.height - 0.5];
  function step(by: number): void {
    const likely = [...new Set([...clusters.centers.subarray(0, RINGED_CENTERS), ...analysis.candidates, current])]
      .filter((point) => point >= 0 && Number.isFinite(at(point)[0]))
      .sort((a, b) => compareRanks(analysis.tree, a, b) || a - b);
    if (likely.length === 0) return;
    const point = likely[Math.max(0, Math.min(likely.length - 1, likely.indexOf(current) + by))];
    const [across, down] = offsetOf(point);
    if (Math.max(Math.abs(across), Math.abs(down)) > 0.5) setView(pannedBy(view, across, down));
    setHeld({ analysis, point });
    setHover(point, name);
  }
  function zoom(factor: number): void {
    // The point that was stepped to stays where it is.
    const [across, down] = current < 0 ? [0, 0] : offsetOf(current);
    setView(zoomedBy(view, factor, [0.5 + across, 0.5 + down]));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    const arrow = ARROWS[key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && event.shiftKey) setView(pannedBy(view, PAN * arrow[0], PAN * arrow[1]));
    else if (arrow) step(arrow[0] + arrow[1]);
    else if (key === 'Home' || key === 'End') step(key === 'Home' ? -Infinity : Infinity);
    else if (key === '+' || key === '=' || key === '-') zoom(key === '-' ? 0.5 : 2);
    else if (key === '0') setView(WHOLE);
    else if (key === 'Enter' || key === ' ') void (current >= 0 && toggleCenter(current));
    else return;
    event.preventDefault();
  }
  function onBlur(): void {
    setHeld(undefined);
    if (getState().hover?.point === current) setHover(-1, name);
  }

  return (
    <div
      className="plot-keys"
      style={{ left: MARGIN.left, top, ...size }}
      role="application"
      aria-label={label}
      aria-describedby={help}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onBlur={onBlur}
    >
      <p id={help}>Arrows: likely centers · Enter: toggle · + − 0: zoom · Shift+arrows: pan</p>
      <span className="unseen" aria-live="polite">
        {current >= 0 && describe(result, current)}
      </span>
    </div>
  );
}
