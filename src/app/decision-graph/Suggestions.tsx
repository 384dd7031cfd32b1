/** Marks on the γ plot where two rules would stop taking centers. */
import { useMemo } from 'react';
import { largestDrop } from '../../engine/peaks/selection';
import { sktdpcCount } from '../../engine/peaks/sktdpc-rule';
import type { Scale } from '../../figures/axis';
import { counted } from '../../table/wording';
import { useBackground } from '../insight/use-background';
import { pressable } from '../plot/pressable';
import { useSteering } from '../plot/steering';
import type { Size } from '../plot/use-size';
import type { Result } from '../state/store';

const RULES = [
  { name: 'largest drop', about: 'where γ falls by the largest factor', countOf: largestDrop },
  { name: 'sharpest bend', about: 'where γ bends most sharply, by the rule of SKTDPC', countOf: sktdpcCount },
];
const LETTER_WIDTH = 5.7;
const TAG_HEIGHT = 17;

export function Suggestions({ result, x, size, top }: { result: Result; x: Scale; size: Size; top: number }) {
  const { setClusterCount } = useSteering();
  const { tree } = result.analysis;
  const { rhoMin, rule, added, removed } = result.clusters.selection;
  // Under a high ρmin the rules pass over most points, which is too slow for a drag.
  const { value: counts = [] } = useBackground(
    useMemo(
      () => () => (tree.rho[tree.ranked[0]] < rhoMin ? [] : RULES.map(({ countOf }) => countOf(tree, rhoMin))),
      [tree, rhoMin],
    ),
  );
  const taken = 'clusters' in rule && !added?.length && !removed?.length ? rule.clusters : undefined;
  const tags = [...new Set(counts)]
    .sort((a, b) => a - b)
    .map((count, line) => {
      const rules = RULES.filter((_, r) => counts[r] === count);
      const at = x(count + 0.5);
      const text = `${count}: ${rules.map(({ name }) => name).join(' and ')}${at > size.width ? ' →' : ''}`;
      const width = text.length * LETTER_WIDTH + 12;
      const about = `${counted(count, 'cluster')}, ${rules.map((each) => each.about).join(', and ')}`;
      return {
        count,
        at,
        text,
        width,
        about,
        y: top + line * (TAG_HEIGHT + 3),
        left: Math.min(at, size.width - width),
      };
    });
  return (
    <g className="suggestions">
      {tags.map(({ count, at, y }) => at <= size.width && <path key={count} d={`M${at},${y + 4}V${size.height}`} />)}
      {tags.map(({ count, text, width, about, y, left }) => (
        <g
          key={count}
          transform={`translate(${left},${y})`}
          {...pressable(about, count === taken, () => setClusterCount(count))}
        >
          <title>{about}</title>
          <rect width={width} height={TAG_HEIGHT} rx={4} />
          <text x={width / 2} y={TAG_HEIGHT / 2} dy="0.34em" textAnchor="middle">
            {text}
          </text>
        </g>
      ))}
    </g>
  );
}
