/** A dendrogram of the peaks: which joins which, at what δ, and how many points each has. A click splits or joins. */
import { format } from 'd3-format';
import { scaleLog } from 'd3-scale';
import { type KeyboardEvent, useMemo, useState } from 'react';
import { formatNumber, ticksOf } from '../../figures/axis';
import { counted } from '../../table/wording';
import { withSplit } from '../clusters/edits';
import { titleOf } from '../insight/ClusterName';
import { pressable } from '../plot/pressable';
import { colourOf, usePalette } from '../plot/use-palette';
import { type Size, useSize } from '../plot/use-size';
import { labelOf, rowOf } from '../state/clusters';
import { tableSteering, take } from '../state/steps';
import { type Result, setHover, useStore } from '../state/store';
import { type Branch, branchesOf, MOST_BRANCHES } from './branches';
import { deltaMinOf } from './delta-min';
import './peak-tree.css';

const [LEFT, RIGHT, TOP, FOOT] = [40, 8, 16, 36];
/** The least room for a branch, below which the tree scrolls, and the room in which its size can be written. */
const [LEAST_STEP, LABELLED_STEP] = [12, 23];
const DELTA_AXIS = { title: 'δ', log: true };

const short = (size: number): string => (size < 1000 ? format('.3~r')(size) : format('.2~s')(size));

function describe(result: Result, branches: Branch[], { point, label, isCenter, joins, size }: Branch): string {
  const what = isCenter ? `Cluster ${titleOf(result, label)}` : `Peak at row ${rowOf(result.analysis, point)}`;
  const about = `${what}, ${result.analysis.weights ? `weight ${formatNumber(size)}` : counted(size, 'point')}`;
  if (joins < 0) return `${about}: the densest`;
  const other = branches[joins].label < 0 ? 'noise' : `cluster ${titleOf(result, branches[joins].label)}`;
  return `${about}: ${isCenter ? 'would join' : 'joins'} ${other} at δ ${formatNumber(result.analysis.tree.delta[point])}`;
}

function Dendrogram({ result, size }: { result: Result; size: Size }) {
  const { analysis, clusters } = result;
  const { delta } = analysis.tree;
  const palette = usePalette();
  const branches = useMemo(() => branchesOf(result), [result]);
  const hovered = useStore((state) => state.hover?.point);
  const [focused, setFocused] = useState<number>();

  const step = Math.max(LEAST_STEP, (size.width - LEFT - RIGHT) / Math.max(branches.length, 4));
  const [width, floor] = [step * Math.max(branches.length, 4), size.height - TOP - FOOT];
  const levels = branches.map(({ point }) => delta[point]).filter((level) => level > 0 && level < Infinity);
  const domain = levels.length > 0 ? [Math.min(...levels) / 1.5, Math.max(...levels) * 1.2] : [1, 10];
  const scale = scaleLog(domain, [floor, 0]);
  const y = (level: number): number => (level === Infinity ? -TOP / 2 : scale(Math.max(level, domain[0])));
  const x = (at: number): number => (at + 0.5) * step;
  const largest = Math.max(...branches.map((branch) => branch.size));
  const deltaMin = deltaMinOf(result) ?? NaN;
  const lit =
    branches.find(({ point }) => point === hovered)?.point ??
    (hovered === undefined ? -1 : clusters.centers[labelOf(analysis, clusters, hovered)]);
  const tabStop = branches.some(({ point }) => point === focused) ? focused : branches[0]?.point;

  function toggle({ point, label, isCenter }: Branch): void {
    if (isCenter || label < 0) tableSteering.toggleCenter(point);
    else take(withSplit(result, point));
  }
  function onKeyDown({ key, target }: KeyboardEvent): void {
    const { previousElementSibling, nextElementSibling } = target as SVGElement;
    ({ ArrowLeft: previousElementSibling, ArrowRight: nextElementSibling })[key as 'ArrowLeft']?.closest('g')?.focus();
  }

  return (
    <svg width={LEFT + width + RIGHT} height={size.height} role="group" aria-label="Tree of peaks">
      <g transform={`translate(${LEFT},${TOP})`}>
        <g className="axes" aria-hidden>
          <path d={`M0,${-TOP / 2}V${floor}`} />
          {[{ at: -TOP / 2, label: 'δ' }, ...ticksOf(scale, DELTA_AXIS, 30).filter(({ at }) => at > 4)].map((tick) => (
            <text key={tick.at} x={-5} y={tick.at} dy="0.32em" textAnchor="end">
              {tick.label}
            </text>
          ))}
        </g>
        {deltaMin > domain[0] && deltaMin < domain[1] && <path className="cut" d={`M0,${y(deltaMin)}H${width}`} />}
        <g onKeyDown={onKeyDown} onPointerLeave={() => setHover(-1, 'peaks')}>
          {branches.map((branch, at) => {
            const { point, isCenter, joins, reach } = branch;
            const [about, colour] = [describe(result, branches, branch), colourOf(result, palette, point)];
            const radius = 2 + (Math.min(9, step / 2) - 2) * Math.sqrt(branch.size / largest);
            return (
              <g
                key={point}
                className={point === lit ? 'branch lit' : 'branch'}
                color={colour}
                {...pressable(about, isCenter, () => toggle(branch))}
                tabIndex={point === tabStop ? 0 : -1}
                onPointerEnter={() => setHover(point, 'peaks')}
                onFocus={() => (setFocused(point), setHover(point, 'peaks'))}
                onBlur={() => setHover(-1, 'peaks')}
              >
                <title>{about}</title>
                <rect x={at * step} y={-TOP + 2} width={step} height={size.height - 8} rx={4} />
                {joins >= 0 && <path className="join" d={`M${x(at)},${y(delta[point])}H${x(joins)}`} />}
                <path d={`M${x(at)},${floor + 9}V${y(reach)}`} />
                <circle cx={x(at)} cy={floor + 9} r={radius} />
                {step >= LABELLED_STEP && (
                  <text x={x(at)} y={floor + 29} textAnchor="middle">
                    {short(branch.size)}
                  </text>
                )}
              </g>
            );
          })}
        </g>
      </g>
    </svg>
  );
}

export default function PeakTree({ result }: { result: Result }) {
  const [ref, size] = useSize();
  return (
    <div className="plot peak-tree" ref={ref}>
      {size && <Dendrogram result={result} size={size} />}
      {result.clusters.centers.length > MOST_BRANCHES && <small>the first {MOST_BRANCHES} clusters</small>}
    </div>
  );
}
