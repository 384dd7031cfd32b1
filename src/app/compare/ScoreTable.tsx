import { useMemo } from 'react';
import { formatNumber } from '../../figures/axis';
import { classColumns } from '../../table/classes';
import type { Scores } from '../session/compare-scores';
import { ColumnChoice } from '../controls/ColumnChoice';
import { setInsight } from '../insight/store';
import { useBackground } from '../insight/use-background';
import { ask } from './ask';
import { PEAKS_TITLE, type ViewProps } from './Plots';
import { referenceOf } from './reference';
import { scoreAgainst, useRuns } from './runner';

interface Row {
  title: string;
  /** The figures are for earlier parameters. */
  busy?: boolean;
  /** How many points were clustered, if not those of density peaks. */
  count?: number;
  clusters?: number;
  noise?: number;
  ms?: number;
  differing?: [count: number, of: number];
  scores?: Scores;
}

const NONE = '–';
const whole = (value?: number): string => (value === undefined ? NONE : value.toLocaleString('en'));
const score = (value?: number): string =>
  value === undefined
    ? NONE
    : value
        .toFixed(3)
        .replace(/^-(?=0\.000)/, '')
        .replace('-', '−');
const time = (ms?: number): string => (ms ? `${formatNumber(Math.max(1, ms) / 1000, ms < 10 ? 1 : 2)} s` : NONE);

function share([count, of]: [number, number]): string {
  return count === 0 ? 'none' : `${whole(count)} (${formatNumber((100 * count) / of, 2)}%)`;
}

type Column = [heading: string, meaning: string, cell: (row: Row) => string];

const COLUMNS: Column[] = [
  ['Clusters', 'The number of clusters', (row) => whole(row.clusters)],
  ['Noise', 'Points in no cluster', (row) => whole(row.noise)],
  ['Time', 'Without reading and indexing', (row) => time(row.ms)],
  ['Silhouette', 'From −1 to 1: higher for round clusters that lie well apart', (row) => score(row.scores?.silhouette)],
  [
    'Agreement',
    'Adjusted Rand index with density peaks: 1 is the same, 0 is chance',
    (row) => score(row.scores?.agreement),
  ],
  ['Disagreements', 'Points that density peaks puts elsewhere', (row) => (row.differing ? share(row.differing) : NONE)],
];
const CLASS_COLUMNS: Column[] = [
  ['Class ARI', 'Adjusted Rand index with the known classes', (row) => score(row.scores?.classes?.ari)],
  ['Class AMI', 'Adjusted mutual information with the known classes', (row) => score(row.scores?.classes?.ami)],
];

export function ScoreTable({ dataset, result, slots }: ViewProps) {
  const { analysis, clusters } = result;
  const classColumn = useRuns((runs) => runs.classColumn);
  const [reference, options] = [referenceOf(result), result.analysis.points];
  const { value: own } = useBackground(
    useMemo(() => {
      const peaks = { labels: reference.labels, clusters: reference.colours.length, rows: analysis.rows };
      const against = { on: options, classColumn };
      return (signal: AbortSignal) => ask(dataset, signal, (api, ...ticket) => api.assess(...ticket, peaks, against));
    }, [dataset, analysis, reference, options, classColumn]),
  );
  function chooseClasses(column: number | undefined): void {
    setInsight({ classColumn: column ?? null });
    scoreAgainst(column);
  }

  const ms = analysis.timings ? analysis.timings.density + analysis.timings.dependent : 0;
  const rows: Row[] = [
    { title: PEAKS_TITLE, clusters: clusters.centers.length, noise: clusters.noise, ms, scores: own?.scores },
    ...slots.map(({ title, shown, busy }): Row => {
      if (!shown) return { title };
      const { run, noise, scores, labels, differing } = shown;
      const count = run.labels.length === analysis.tree.rho.length ? undefined : run.labels.length;
      const found = { clusters: run.clusters, noise, ms: run.timings.method, scores };
      return { title, busy, count, ...found, differing: [differing.labels.length, labels.length] };
    }),
  ];
  const columns = classColumn === undefined ? COLUMNS : [...COLUMNS, ...CLASS_COLUMNS];
  const offered = new Set(classColumns(dataset.info.columns).concat(classColumn ?? []));
  const classes = [...offered].map((c) => [c, dataset.info.columns[c].name] as const);
  return (
    <section className="panel compare-scores" aria-label="Scores">
      <header>
        <h2>Scores</h2>
        <span className="hint">
          Scores reach 1 at best. Silhouette favours round clusters; agreement is with density peaks.
        </span>
        {classes.length > 0 && (
          <ColumnChoice<number | undefined>
            label="Known classes"
            value={classColumn}
            options={[[undefined, 'None'], ...classes]}
            onChange={chooseClasses}
          />
        )}
      </header>
      <div className="scroller" role="group" aria-label="Table of scores" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th scope="col">Method</th>
              {columns.map(([heading, meaning]) => (
                <th key={heading} scope="col" title={meaning}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row.title} aria-busy={row.busy}>
                <th scope="row">
                  {row.title} {row.count !== undefined && <small>on {whole(row.count)} rows</small>}
                </th>
                {columns.map(([heading, , cell]) => (
                  <td key={heading}>{cell(row)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
