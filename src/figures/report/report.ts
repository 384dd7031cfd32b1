/** One HTML file that tells a clustering to someone who was not there. It has no script, and loads nothing. */
import { UNUSED_BY_DEFAULT } from '../../table/describe-columns';
import { namesOf } from '../../table/vectors';
import { counted, listedLines } from '../../table/wording';
import { shortened } from '../name-places';
import { sizesOf } from '../svg/legend';
import { clusterTable, profileList } from './clusters';
import type { Facts } from './facts';
import { Markup, markup } from './html';
import { methodsOf } from './methods';
import type { Reference } from './references';
import STYLE from './report.css?raw';

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
/** In characters. A list of centers or columns can be as long as the table. */
const LONGEST_LIST = 600;

function describeLeftOut({ columns, points, leftOut, filled, notes, remarks = [] }: Facts): string[] {
  const unused = [...columns.keys()].filter((c) => !points.columns.includes(c) && c !== points.weights);
  return [
    leftOut.count > 0
      ? `${counted(leftOut.count, 'row')} could not be clustered: ${listedLines(leftOut.lines, leftOut.count)} of the file. ${leftOut.causes ?? ''}`
      : 'Every row that was read was clustered.',
    ...remarks.flatMap(({ text, warning }) => (warning ? [text] : [])),
    ...(filled > 0 ? [`${counted(filled, 'missing cell')} filled in.`] : []),
    ...(unused.length > 0 && points.columns.length > 0
      ? [`Not clustered on: ${shortened(namesOf(columns, unused).join(', '), LONGEST_LIST)}.`]
      : []),
    // The defaults say nothing of this run.
    ...notes.filter((note) => !note.startsWith(UNUSED_BY_DEFAULT)),
  ];
}

function settingLines({ choices }: Facts): Markup[] {
  return Object.entries(choices).flatMap(([option, value]) => {
    const text = typeof value === 'boolean' ? (value ? 'yes' : 'no') : [value ?? []].flat().join(', ');
    const shown = shortened(text, LONGEST_LIST);
    const name = option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return text ? [markup`<div><dt>${name}</dt><dd>${shown}</dd></div>`] : [];
  });
}

/** A line would otherwise break after an option's dashes. */
const unbroken = (command: string): (Markup | string)[] =>
  command.split(/(--[\w-]+)/).map((part, i) => (i % 2 ? markup`<span>${part}</span>` : part));

const referenceItem = ({ authors, year, title, venue, doi }: Reference): Markup =>
  markup`<li>${authors} (${year}). ${title}. <i>${venue}</i>. ${doi && markup`<a href="https://doi.org/${doi}" rel="noreferrer">doi:${doi}</a>`}</li>`;

export function reportOf(facts: Facts): string {
  const { name, rowCount, figure, plots, reason, repeat } = facts;
  const { labels, centers } = figure;
  const { noise } = sizesOf(labels, centers.length);
  const { paragraph, references } = methodsOf(facts);
  const points =
    labels.length < rowCount
      ? `${labels.length.toLocaleString('en')} of ${counted(rowCount, 'row')}`
      : counted(rowCount, 'row');
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Clusters in ${name}</title>
<link rel="icon" href="data:,">
<style>${new Markup(STYLE)}</style>
</head>
<body><main>
<h1>Clusters in <bdi>${name}</bdi></h1>
<p class="summary">${counted(centers.length, 'cluster')} in ${points}${noise > 0 && `, with ${counted(noise, 'point')} of noise`}.</p>
${reason && markup`<p class="note">${reason}</p>`}
<figure class="plot">${new Markup(plots.data)}</figure>
<h2>Clusters</h2>
${clusterTable(facts)}
<h2>Profiles</h2>
${profileList(facts)}
<h2>Decision graph</h2>
<figure class="plot">${new Markup(plots.graph)}<figcaption class="note">Each point’s density ρ against its δ, which says how well it is parted from denser points. Centers stand out at the top.</figcaption></figure>
<h2>What was left out</h2>
<ul>${describeLeftOut(facts).map((line) => markup`<li>${line}</li>`)}</ul>
<h2>Methods</h2>
<p class="methods">${paragraph}</p>
<ul class="references">${references.map(referenceItem)}</ul>
<h2>Settings</h2>
<dl class="settings">${settingLines(facts)}</dl>
<h2>To repeat this</h2>
${repeat.command && markup`<pre>${unbroken(repeat.command)}</pre>`}
${repeat.message && markup`<p>${repeat.message}</p>`}
</main></body>
</html>
`.source;
}
