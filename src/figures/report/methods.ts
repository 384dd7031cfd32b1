/** A paragraph for a paper's methods, which says what this run did, and the works that it cites. */
import { version } from '../../../package.json';
import type { Delta } from '../../engine/deltas/registry';
import { type Density, sizeOf } from '../../engine/densities/registry';
import type { Metric } from '../../engine/metric';
import { hasEdits } from '../../engine/peaks/edits';
import { kOf } from '../../engine/peaks/settings';
import type { Scaling } from '../../table/points/settings';
import { namesOf } from '../../table/vectors';
import { counted, listed } from '../../table/wording';
import { formatNumber } from '../axis';
import { sizesOf } from '../svg/legend';
import type { Facts } from './facts';
import { type Reference, REFERENCES } from './references';

type Cite = (...works: (keyof typeof REFERENCES)[]) => string;

const SCALINGS: Record<Scaling, string> = {
  none: 'were not scaled',
  minmax: 'were scaled to the range 0 to 1',
  zscore: 'were scaled to mean 0 and standard deviation 1',
  robust: 'were scaled so that all but wild values lie from 0 to 1',
};

const DISTANCES: Record<Metric, string> = {
  euclidean: 'Euclidean',
  manhattan: 'Manhattan',
  chebyshev: 'Chebyshev',
  cosine: 'cosine',
  'great-circle': 'great-circle',
};

/** Each completes "A point's density ρ was", given d_cut or k. */
const DENSITIES: Record<Density, (size: string, cite: Cite) => string> = {
  cutoff: (size) => `the number of points within d_cut = ${size} of it`,
  gaussian: (size) => `the sum of a Gaussian kernel of width d_cut = ${size} over the other points`,
  knn: (size, cite) =>
    `the inverse of the summed distances to its ${size} nearest neighbours ${cite('neighbourDensity')}`,
};

const DELTAS: Record<Delta, (k: number, cite: Cite) => string> = {
  direct: () => 'Its δ was the distance to the nearest denser point.',
  path: (k, cite) =>
    `Its δ was the longest step on the best path to a denser point, in mutual reachability distance with k = ${k} ${cite('mutualReachability')}.`,
  valley: (k, cite) =>
    `A peak’s δ was its height above the saddle to a denser peak in a nearest-neighbour graph (k = ${k}), relative to what chance gives, building on persistence-based clustering and density topography ${cite('persistence', 'topography')}.`,
  links: (k, cite) =>
    `The graph of each point’s ${k} nearest neighbours was divided by the Leiden algorithm ${cite('leiden')}, and the groups were merged hierarchically ${cite('pairSampling')}. The δ of a group’s densest point was how many times fewer links join it to the next group than would cross one featureless cloud.`,
};

function describePoints({ columns, points, filled, remarks = [] }: Facts): string[] {
  if (points.columns.length === 0) return ['The distances between them were given.'];
  const names = (chosen: number[]): string => listed(namesOf(columns, chosen));
  const having = <T>(entries: Record<string, T> = {}): [T, string][] =>
    [...new Set(Object.values(entries))].map((value) => [
      value,
      names(points.columns.filter((c) => entries[c] === value)),
    ]);
  return [
    `The ${DISTANCES[points.metric]} distance was taken over ${counted(points.columns.length, 'column')} (${names(points.columns)}).`,
    ...having(points.transform).flatMap(([transform, which]) =>
      transform === 'none' ? [] : [`The transform ${transform} was applied to ${which}.`],
    ),
    ...having(points.period).map(([period, which]) => `A period of ${period} was given to ${which}.`),
    ...(filled > 0
      ? [`Missing values (${counted(filled, 'cell')}) were filled with their column’s median or commonest category.`]
      : []),
    ...(points.columns.some((c) => columns[c].numeric) ? [`The numbers ${SCALINGS[points.scale]}.`] : []),
    ...remarks.flatMap(({ text, offer }) => (offer ? [] : [text])),
  ];
}

function describeCenters({ figure: { selection, tree, labels, centers }, reason }: Facts): string[] {
  const { rhoMin, rule, added = [], removed = [] } = selection;
  const ruled =
    'deltaMin' in rule
      ? `the points with δ ≥ ${formatNumber(rule.deltaMin)}`
      : `the ${rule.clusters > 1 ? counted(rule.clusters, 'point') : 'point'} of largest ${tree.by === 'gamma' ? 'ρ·δ' : 'δ'}`;
  const byHand = [
    added.length > 0 && `${added.length} added`,
    removed.length > 0 && `${removed.length} removed`,
  ].filter(Boolean);
  const { noise } = sizesOf(labels, centers.length);
  return [
    reason
      ? `Centers were chosen automatically, as ${byHand.length > 0 ? 'the peaks that stand out' : ruled}.`
      : `The rule for centers was to take ${ruled}${byHand.length > 0 ? `, with ${byHand.join(' and ')} by hand` : ''}.`,
    'Every other point joined the cluster of its denser parent.',
    ...(rhoMin > 0 ? [`Points with ρ < ${formatNumber(rhoMin)} were noise.`] : []),
    ...(hasEdits(selection) ? ['The clusters were then edited by hand.'] : []),
    `This gave ${counted(centers.length, 'cluster')} and ${noise > 0 ? `${counted(noise, 'point')} of` : 'no'} noise.`,
  ];
}

function describeProfiles({ profiles }: Facts, cite: Cite): string[] {
  const kinds = new Set(profiles.flat().map(({ kind }) => (kind === 'numbers' ? kind : 'text')));
  return [
    ...(kinds.has('numbers')
      ? [
          `Columns of numbers were ranked by Kuiper’s statistic between a cluster and all other points ${cite('kuiper')}.`,
        ]
      : []),
    ...(kinds.has('text')
      ? [
          'Categories and words were reported if a likelihood-ratio test, with Bonferroni’s correction within their column, found them more common in the cluster at the 5% level.',
        ]
      : []),
  ];
}

export function methodsOf(facts: Facts): { paragraph: string; references: Reference[] } {
  const { columns, points, peaks, figure } = facts;
  const cited = new Set<Reference>();
  const cite: Cite = (...keys) => {
    const works = keys.map((key) => REFERENCES[key]);
    for (const work of works) cited.add(work);
    return `(${works.map(({ short, year }) => `${short}, ${year}`).join('; ')})`;
  };
  const sentences = [
    `Density-peaks clustering ${cite('densityPeaks')} was run on ${counted(figure.labels.length, 'point')} with rhodelta ${version}.`,
    ...describePoints(facts),
    ...(points.weights === undefined
      ? []
      : [`Each point counted as many times as its value of ${columns[points.weights].name}.`]),
    `A point’s density ρ was ${DENSITIES[peaks.density](formatNumber(sizeOf(peaks)), cite)}.`,
    DELTAS[peaks.delta](kOf(peaks), cite),
    ...('approximate' in peaks && peaks.approximate ? ['Nearest neighbours were found approximately.'] : []),
    ...describeCenters(facts),
    ...describeProfiles(facts, cite),
  ];
  return { paragraph: sentences.join(' '), references: [...cited] };
}
