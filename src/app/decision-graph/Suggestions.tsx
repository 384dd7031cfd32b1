/** Marks on the ranked plot where the suggestion and its runners-up stop taking centers. */
import type { Scale } from '../../figures/axis';
import { counted } from '../../table/wording';
import { pressable } from '../plot/pressable';
import type { Size } from '../plot/use-size';
import { takeOffer } from '../state/steps';
import type { Result } from '../state/store';

const LETTER_WIDTH = 6.1;
const TAG_HEIGHT = 17;
/** More lines of tags would cover the points. */
const TAG_LINES = 2;

interface Props {
  result: Result;
  x: Scale;
  size: Size;
  top: number;
  runnersUp: boolean;
}

export function Suggestions({ result, x, size, top, runnersUp }: Props) {
  const { suggestion } = result.analysis;
  if (!suggestion) return null;
  const placed: { left: number; width: number; line: number }[] = [];
  const tags = [suggestion, ...(runnersUp ? suggestion.runnersUp : [])].flatMap((offer) => {
    const [at, first] = [x(offer.clusters + 0.5), offer === suggestion];
    if (at > size.width && !first) return [];
    const text = `${offer.clusters}${first ? ' suggested' : ''}${at > size.width ? ' →' : ''}`;
    const width = text.length * LETTER_WIDTH + 12;
    const left = Math.min(at, size.width - width);
    // A tag goes on the first line where it covers no other.
    let line = 0;
    while (placed.some((other) => other.line === line && other.left < left + width && left < other.left + other.width))
      line++;
    if (line >= TAG_LINES) return [];
    placed.push({ left, width, line });
    const about = `${counted(offer.clusters, 'cluster')}, ${first ? 'as suggested' : 'a runner-up'}`;
    return [{ offer, at, text, width, about, left, y: top + line * (TAG_HEIGHT + 3) }];
  });
  return (
    <g className="suggestions">
      {tags.map(({ about, at, y }) => at <= size.width && <path key={about} d={`M${at},${y + 4}V${size.height}`} />)}
      {tags.map(({ offer, text, width, about, y, left }) => (
        <g
          key={about}
          transform={`translate(${left},${y})`}
          {...pressable(about, offer.clusters === result.clusters.centers.length, () => takeOffer(offer))}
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
