/** The report's table of clusters, and their profiles. */
import { formatShare, type NumberTrait, type TermTrait, verdictOf } from '../../table/profiles/trait';
import { counted } from '../../table/wording';
import { formatNumber } from '../axis';
import { outlineOf } from '../histogram';
import { coloursOf } from '../svg/figure';
import { sizesOf } from '../svg/legend';
import type { Facts } from './facts';
import { type Markup, markup } from './html';

const LISTED_CLUSTERS = 1000;
/** Any more are folded away, so that the rest of the report stays in reach. */
const OPEN_CLUSTERS = 20;
const SHOWN_TERMS = 5;

const swatch = (colour: string): Markup => markup`<i class="swatch" style="background:${colour}"></i>`;

function folded(items: Markup[], draw: (some: Markup[], isFirst: boolean) => Markup): Markup {
  const rest = items.slice(OPEN_CLUSTERS);
  const more = markup`<details><summary>${counted(rest.length, 'more cluster')}</summary>${draw(rest, false)}</details>`;
  return markup`${draw(items.slice(0, OPEN_CLUSTERS), true)}${rest.length > 0 && more}`;
}

export function clusterTable({ figure, rows }: Facts): Markup {
  const { labels, centers, names, descriptions, weights } = figure;
  const { sizes, noise } = sizesOf(labels, centers.length, weights);
  const total = sizes.reduce((sum, size) => sum + size, noise);
  const colours = coloursOf(figure);
  const isNamed = names?.some(Boolean) ?? false;
  const sizeCells = (size: number): Markup =>
    markup`<td class="number">${formatNumber(size)}</td><td class="number">${((100 * size) / total).toFixed(1)}%</td>`;
  const lines = Array.from(
    centers.subarray(0, LISTED_CLUSTERS),
    (center, label) => markup`
<tr><th scope="row">${swatch(colours[label + 1])}${label}</th>${isNamed && markup`<td><b>${names?.[label]}</b></td>`}<td>${descriptions?.[label]}</td>${sizeCells(sizes[label])}<td class="number">${rows ? rows[center] : center}</td></tr>`,
  );
  const noiseLine =
    noise > 0 &&
    markup`<tr><th scope="row">${swatch(colours[0])}noise</th><td colspan="${isNamed ? 2 : 1}"></td>${sizeCells(noise)}<td></td></tr>`;
  const tableOf = (rows: Markup[], isFirst: boolean): Markup => markup`<table>
<thead><tr><th>Cluster</th>${isNamed && markup`<th>Name</th>`}<th>Description</th><th class="number">${weights ? 'Weight' : 'Size'}</th><th class="number">Share</th><th class="number">Center row</th></tr></thead>
<tbody>${rows}${isFirst && noiseLine}</tbody></table>`;
  return markup`${folded(lines, tableOf)}
<p class="note">Rows count from 0.${centers.length > LISTED_CLUSTERS && ` Only the first ${formatNumber(LISTED_CLUSTERS)} clusters are listed.`}</p>`;
}

const histograms = ({ own, others, range }: NumberTrait, colour: string): Markup => markup`
<svg viewBox="0 0 ${own.bins.length} 1" preserveAspectRatio="none" aria-hidden="true"><path d="${outlineOf(others)}" fill="#b4bac6"/><path d="${outlineOf(own)}" fill="${colour}"/></svg>
<small class="ends"><span>${formatNumber(range[0], 3)}</span><span>${formatNumber(range[1], 3)}</span></small>
<small>median ${formatNumber(own.median, 3)} <span class="note">vs ${formatNumber(others.median, 3)}</span></small>`;

const shares = ({ terms }: TermTrait): Markup[] =>
  terms
    .slice(0, SHOWN_TERMS)
    .map(
      ({ term, own, others }) =>
        markup`<small class="ends"><bdi>${term}</bdi><span>${formatShare(own)} <span class="note">vs ${formatShare(others)}</span></span></small>`,
    );

export function profileList({ figure, profiles }: Facts): Markup {
  if (profiles.every(({ length }) => length === 0))
    return markup`<p>No column sets a cluster apart from the other points.</p>`;
  const { labels, centers, names, descriptions } = figure;
  const { sizes } = sizesOf(labels, centers.length);
  const colours = coloursOf(figure);
  const sections = profiles.map(
    (traits, label) => markup`
<section class="profile">
<h3>${swatch(colours[label + 1])}${label} <bdi>${names?.[label] || descriptions?.[label]}</bdi> <span class="note">${counted(sizes[label], 'point')}</span></h3>
${traits.map(
  (trait) =>
    markup`<figure><figcaption class="ends"><bdi><b>${trait.name}</b></bdi><span class="note">${verdictOf(trait)}</span></figcaption>${
      trait.kind === 'numbers' ? histograms(trait, colours[label + 1]) : shares(trait)
    }</figure>`,
)}${traits.length === 0 && markup`<p class="note">No column sets it apart.</p>`}
</section>`,
  );
  return markup`<p class="note">The columns that set each cluster apart, best first. Grey, and “vs”, is all other points.${
    centers.length > profiles.length && ` Only the first ${profiles.length} clusters are profiled.`
  }</p>${folded(sections, (some) => markup`${some}`)}`;
}
