import { Fragment, useMemo } from 'react';
import { formatNumber } from '../../figures/axis';
import { outlineOf } from '../../figures/histogram';
import { formatShare, type NumberTrait, PROFILED, type TermTrait, verdictOf } from '../../table/profiles/trait';
import { counted } from '../../table/wording';
import { colourOf, usePalette } from '../plot/use-palette';
import { setHover } from '../state/store';
import { ClusterName } from './ClusterName';
import type { DetailProps } from './Details';
import { useBackground } from './use-background';
import { askProfiles, hasProfiles } from './use-descriptions';
import './tabs.css';

const SHOWN_TERMS = 3;

export default function Profiles({ result }: DetailProps) {
  const { analysis, clusters } = result;
  const palette = usePalette();
  const obstacle = hasProfiles(result)
    ? undefined
    : 'A profile compares a cluster with the other points, so it takes two clusters, or one and noise.';
  const { value, error } = useBackground(
    useMemo(
      () => (obstacle ? null : (signal: AbortSignal) => askProfiles('profiles', { analysis, clusters }, signal)),
      [obstacle, analysis, clusters],
    ),
  );

  return (
    <>
      <p className="tab-bar hint">The columns that set each cluster apart, best first. Grey is all other points.</p>
      {!value && <p className="tab-message">{obstacle ?? error ?? 'Comparing the clusters…'}</p>}
      {value && (
        <ul
          className="scroller profiles"
          tabIndex={0}
          aria-label="Profiles"
          onPointerLeave={() => setHover(-1, 'table')}
        >
          {value.profiles.map((traits, label) => (
            <li key={label} onPointerEnter={() => setHover(clusters.centers[label], 'table')}>
              <h3>
                <ClusterName result={result} label={label} />
                <small>{counted(clusters.sizes[label], 'point')}</small>
              </h3>
              {traits.map((trait) => {
                const colour = colourOf(result, palette, clusters.centers[label]);
                return (
                  <figure key={trait.name} title={`${trait.name}: separation ${trait.separation.toFixed(2)} of 1`}>
                    <figcaption>
                      <b>{trait.name}</b>
                      <span>{verdictOf(trait)}</span>
                    </figcaption>
                    {trait.kind === 'numbers' ? (
                      <Histograms trait={trait} colour={colour} />
                    ) : (
                      <Terms trait={trait} colour={colour} />
                    )}
                  </figure>
                );
              })}
              {traits.length === 0 && <small>No column sets it apart.</small>}
            </li>
          ))}
          {clusters.centers.length > PROFILED && (
            <li className="note">Only the first {PROFILED} clusters are profiled.</li>
          )}
        </ul>
      )}
    </>
  );
}

function Histograms({ trait: { own, others, range }, colour }: { trait: NumberTrait; colour: string }) {
  const medians = `median ${formatNumber(own.median, 3)}, others ${formatNumber(others.median, 3)}`;
  return (
    <>
      <svg viewBox={`0 0 ${own.bins.length} 1`} preserveAspectRatio="none" role="img">
        <title>{medians}</title>
        <path className="others" d={outlineOf(others)} />
        <path d={outlineOf(own)} fill={colour} />
      </svg>
      <small aria-hidden>
        <span>{formatNumber(range[0], 3)}</span>
        <span>median {formatNumber(own.median, 3)}</span>
        <span>{formatNumber(range[1], 3)}</span>
      </small>
    </>
  );
}

function Terms({ trait, colour }: { trait: TermTrait; colour: string }) {
  return (
    <dl className="terms">
      {trait.terms.slice(0, SHOWN_TERMS).map(({ term, own, others }) => (
        <Fragment key={term}>
          <dt title={term}>{term}</dt>
          <dd>
            <svg viewBox="0 0 1 3" preserveAspectRatio="none" aria-hidden>
              <rect width={own} height={2} fill={colour} />
              <rect className="others" y={2} width={others} height={1} />
            </svg>
            <span>
              {formatShare(own)} <small>vs {formatShare(others)}</small>
            </span>
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}
