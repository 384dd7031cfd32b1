import { useMemo } from 'react';
import type { Distribution, Trait } from '../../engine/scores/profiles';
import { formatNumber } from '../../figures/axis';
import { counted } from '../../table/wording';
import { colourOf, usePalette } from '../plot/use-palette';
import { setHover } from '../state/store';
import { askFor, labelsToSend } from './ask';
import { ClusterName } from './ClusterName';
import type { DetailProps } from './Details';
import { useBackground } from './use-background';
import './tabs.css';

const PROFILED = 100;
const TRAITS = 4;
/** Below this separation, a direction would claim too much. */
const ALIKE = 0.3;

export default function Profiles({ dataset, result }: DetailProps) {
  const { analysis, clusters } = result;
  const options = result.analysis.points;
  const palette = usePalette();
  const { info } = dataset;
  const columns = useMemo(
    () => info.columns.flatMap(({ role }, c) => (role === 'feature' || options.columns.includes(c) ? [c] : [])),
    [info, options],
  );
  const count = clusters.centers.length;
  const obstacle =
    columns.length === 0
      ? 'The file holds distances, so there are no columns to compare.'
      : count === 0 || (count === 1 && clusters.noise === 0)
        ? 'A profile compares a cluster with the other points, so it takes two clusters, or one and noise.'
        : undefined;
  const { value: profiles, error } = useBackground(
    useMemo(() => {
      if (obstacle) return null;
      const size = { clusters: Math.min(clusters.centers.length, PROFILED), wanted: TRAITS };
      return (signal: AbortSignal) =>
        askFor('profiles', signal, (insight) =>
          insight.profiles(options, labelsToSend(analysis, clusters), columns, size),
        );
    }, [obstacle, options, analysis, clusters, columns]),
  );

  return (
    <>
      <p className="tab-bar hint">The columns that set each cluster apart, best first. Grey is all other points.</p>
      {!profiles && <p className="tab-message">{obstacle ?? error ?? 'Comparing the clusters…'}</p>}
      {profiles && (
        <ul
          className="scroller profiles"
          tabIndex={0}
          aria-label="Profiles"
          onPointerLeave={() => setHover(-1, 'table')}
        >
          {profiles.map((traits, label) => (
            <li key={label} onPointerEnter={() => setHover(clusters.centers[label], 'table')}>
              <h3>
                <ClusterName result={result} label={label} />
                <small>{counted(clusters.sizes[label], 'point')}</small>
              </h3>
              {traits.map((trait) => (
                <TraitFigure
                  key={trait.column}
                  trait={trait}
                  name={info.columns[columns[trait.column]].name}
                  colour={colourOf(result, palette, clusters.centers[label])}
                />
              ))}
            </li>
          ))}
          {count > PROFILED && <li className="note">Only the first {PROFILED} clusters are profiled.</li>}
        </ul>
      )}
    </>
  );
}

/** Each distribution fills the height, so that a wide one shows beside a narrow one. */
function outlineOf({ bins }: Distribution): string {
  const tallest = Math.max(...bins);
  return `M0,1${bins.map((share) => `V${(1 - share / tallest).toFixed(3)}h1`).join('')}V1z`;
}

function TraitFigure({ trait, name, colour }: { trait: Trait; name: string; colour: string }) {
  const { own, others, range, side, separation } = trait;
  const medians = `median ${formatNumber(own.median, 3)}, others ${formatNumber(others.median, 3)}`;
  return (
    <figure title={`${name}: ${medians}; separation ${separation.toFixed(2)} of 1`}>
      <figcaption>
        <b>{name}</b>
        <span>{separation < ALIKE ? 'much alike' : side}</span>
      </figcaption>
      <svg viewBox={`0 0 ${own.bins.length} 1`} preserveAspectRatio="none" role="img" aria-label={medians}>
        <path className="others" d={outlineOf(others)} />
        <path d={outlineOf(own)} fill={colour} />
      </svg>
      <small aria-hidden>
        <span>{formatNumber(range[0], 3)}</span>
        <span>median {formatNumber(own.median, 3)}</span>
        <span>{formatNumber(range[1], 3)}</span>
      </small>
    </figure>
  );
}
