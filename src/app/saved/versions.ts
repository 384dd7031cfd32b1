/** Tells apart the entries under Recent that have the same name. */
import { DELTAS } from '../../engine/deltas/registry';
import { DENSITIES } from '../../engine/densities/registry';
import { formatNumber } from '../../figures/axis';
import type { Work } from '../../project/work';
import { counted } from '../../table/wording';

const SHOWN_FACETS = 3;
const SHOWN_NAMES = 3;

/** What a user may remember of some work, the most telling first. */
function facetsOf({ points, peaks, selection, names }: Work): (string | undefined)[] {
  const named = Object.values(names).slice(0, SHOWN_NAMES);
  const { rhoMin, rule, ...edits } = selection;
  return [
    named.map((name) => `“${name}”`).join(', '),
    Object.values(edits).some((list) => list?.length) ? 'edited by hand' : undefined,
    counted(points.columns.length, 'column'),
    `scaling: ${points.scale}`,
    `${points.metric} distance`,
    `δ: ${DELTAS[peaks.delta].title}`,
    `ρ: ${DENSITIES[peaks.density].title}`,
    'cutoff' in peaks ? `d_cut ${formatNumber(peaks.cutoff)}` : `k ${peaks.k}`,
    `ρmin ${formatNumber(rhoMin)}`,
    'deltaMin' in rule ? `δmin ${formatNumber(rule.deltaMin)}` : undefined,
  ];
}

/**
 * For each entry, newest first: its place among those of its name, and how it differs from them. Empty if it has the name
 * to itself. `work` is missing where it cannot be read.
 */
export function versionNotes(entries: { name: string; work?: Work }[]): string[] {
  const facets = new Map(entries.map((entry) => [entry, entry.work && facetsOf(entry.work)]));
  return entries.map((entry) => {
    const namesakes = entries.filter(({ name }) => name === entry.name);
    if (namesakes.length === 1) return '';
    const others = namesakes.map((other) => facets.get(other));
    const own = facets.get(entry)?.filter((facet, i) => facet && others.some((other) => other && other[i] !== facet));
    const newer = namesakes.indexOf(entry);
    const place = newer === 0 ? `Latest of ${namesakes.length}` : `${counted(newer, 'version')} earlier`;
    return [place, ...(own ?? []).slice(0, SHOWN_FACETS)].join(' · ');
  });
}
