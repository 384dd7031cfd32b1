import { useMemo } from 'react';
import { OTHERS } from '../../engine/scores/confusion';
import { SILHOUETTE_SAMPLE } from '../../engine/scores/silhouette';
import { formatNumber } from '../../figures/axis';
import { classColumns } from '../../table/classes';
import { counted } from '../../table/wording';
import type { Agreement } from '../session/insight';
import { ColumnChoice } from '../controls/ColumnChoice';
import type { Result } from '../state/store';
import { ask, labelsToSend } from './ask';
import { ClusterName } from './ClusterName';
import type { DetailProps } from './Details';
import { setInsight, useInsight } from './store';
import { useBackground } from './use-background';
import './tabs.css';

/** A value is undefined while it is being measured, and null if there is none. */
function Score({ name, value, about }: { name: string; value: number | null | undefined; about: string }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd className="score">
        {value
          ?.toFixed(3)
          .replace(/^-(0\.000)$/, '$1')
          .replace('-', '−') ?? (value === null ? '–' : '…')}
      </dd>
      <dd className="note">{about}</dd>
    </div>
  );
}

export default function Scores({ dataset: { info }, result }: DetailProps) {
  const { analysis, clusters } = result;
  const options = result.analysis.points;
  const chosen = useInsight((state) => state.classColumn);
  const column =
    chosen === undefined ? (classColumns(info.columns).find((c) => !options.columns.includes(c)) ?? null) : chosen;
  const count = clusters.centers.length;
  const tooMany = count > SILHOUETTE_SAMPLE;

  const silhouette = useBackground(
    useMemo(
      () => (tooMany ? null : () => ask((insight) => insight.silhouette(options, labelsToSend(analysis, clusters)))),
      [tooMany, options, analysis, clusters],
    ),
  );
  const { value: agreement, error } = useBackground<Agreement | number>(
    useMemo(() => {
      if (tooMany || column === null) return null;
      return () =>
        ask<Agreement | number>((insight) => insight.agreement(options, labelsToSend(analysis, clusters), column));
    }, [tooMany, options, analysis, clusters, column]),
  );
  if (tooMany) return <p className="tab-message">Scores are for up to {counted(SILHOUETTE_SAMPLE, 'cluster')}.</p>;

  const scored = typeof agreement === 'object' ? agreement : undefined;
  const sampled = analysis.tree.rho.length - clusters.noise > SILHOUETTE_SAMPLE;
  const aboutSilhouette =
    count < 2
      ? 'It takes two clusters.'
      : `From −1 to 1: how far apart the clusters are${sampled ? ', from a sample' : ''}. It favours round ones.`;
  return (
    <>
      <div className="tab-bar">
        <ColumnChoice<number | null>
          label="Known classes"
          value={column}
          options={[
            [null, 'none'],
            ...info.columns.flatMap(({ name, partOf }, c) => (partOf ? [] : [[c, name] as const])),
          ]}
          onChange={(classColumn) => setInsight({ classColumn })}
        />
      </div>
      <div className="scores">
        <dl>
          <Score
            name="Silhouette"
            value={count < 2 ? null : silhouette.value}
            about={silhouette.error ?? aboutSilhouette}
          />
          {column !== null && typeof agreement !== 'number' && (
            <>
              <Score
                name="ARI"
                value={scored?.ari}
                about="Adjusted Rand index: 1 if clusters and classes agree, 0 by chance."
              />
              <Score
                name="AMI"
                value={scored?.ami}
                about="Adjusted mutual information, on the same scale. Both count noise as a cluster."
              />
            </>
          )}
        </dl>
        {scored ? (
          <ConfusionTable result={result} agreement={scored} />
        ) : (
          <p className="tab-message">
            {column === null && 'If a column holds known classes, choose it above to compare the clusters with them.'}
            {typeof agreement === 'number' &&
              `That column has ${counted(agreement, 'distinct value')}, so it holds no classes.`}
            {error}
          </p>
        )}
      </div>
    </>
  );
}

function ConfusionTable({ result, agreement }: { result: Result; agreement: Agreement }) {
  const { confusion, names, unknown } = agreement;
  const classSizes = names.map((_, c) => confusion.counts.reduce((sum, counts) => sum + counts[c], 0));
  const shade = (share: number): string => `color-mix(in srgb, var(--accent) ${Math.round(32 * share)}%, transparent)`;
  return (
    <div className="scroller" tabIndex={0}>
      <table className="confusion" aria-label="Points by cluster and class">
        <thead>
          <tr>
            <th>Cluster</th>
            {names.map((name = 'others', c) => (
              <th key={c} title={name}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {confusion.clusters.map((label, r) => (
            <tr key={label}>
              <th scope="row">{label === OTHERS ? 'others' : <ClusterName result={result} label={label} />}</th>
              {confusion.counts[r].map((count, c) => (
                <td
                  key={c}
                  className={count ? undefined : 'muted'}
                  style={{ background: shade(count / classSizes[c]) }}
                >
                  {formatNumber(count)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {unknown > 0 && <p className="note">Left out for lack of a class: {counted(unknown, 'point')}.</p>}
    </div>
  );
}
