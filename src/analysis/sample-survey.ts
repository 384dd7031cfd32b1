/**
 * The choice that keeps δ a distance: a survey of a sample (engine/choice) picks the density, and suggests the centers.
 * Programs compare ρ and δ with numbers of their own, so what it picks for given points must never change.
 */
import { chooseKind, type Findings, type Kind, surveySample } from '../engine/choice/choose';
import { surveyOf } from '../engine/choice/survey';
import type { Delta } from '../engine/deltas/registry';
import type { Density } from '../engine/densities/registry';
import type { RankedTree } from '../engine/peaks/ranking';
import { countOf, dimsOf, type Space } from '../engine/points';
import { searchOf } from '../engine/spatial/search';
import { builtIndex, indexAmong, type SpatialIndex } from '../engine/spatial/spatial-index';
import { runPaced } from '../engine/steps';
import { rankPeaks, TreeComputer } from './compute-tree';
import { defaultDensity, leavesDensityOpen, type NamedSettings } from './settings/defaults';

/** Beyond this many points, path δ takes too much time and memory to be chosen unasked. */
const PATH_SIZE = 2e6;

const surveys = new WeakMap<Space, Findings>();

/** Surveys the points on the pool, unless that has been done. */
export async function survey(index: SpatialIndex): Promise<Findings> {
  if (!surveys.has(index.space)) {
    const sample = surveySample(index.space);
    const search = searchOf(await indexAmong(index, sample));
    surveys.set(index.space, { sample, survey: await runPaced(surveyOf(search), index.pause) });
  }
  return surveys.get(index.space)!;
}

/** What `survey` has found for these points, if it has run. */
export const surveyed = (space: Space): Findings | undefined => surveys.get(space);

/** The plainest first. */
function kindsFor(space: Space, delta?: Delta): Kind[] {
  const densities = [...new Set<Density>([defaultDensity(countOf(space), dimsOf(space)), 'knn'])];
  const deltas: Delta[] = delta ? [delta] : countOf(space) > PATH_SIZE ? ['direct'] : ['direct', 'path'];
  return deltas.flatMap((delta) => densities.map((density) => ({ density, delta })));
}

/** The settings, with the kinds of ρ and δ chosen if they say nothing of the density. `clusters` is a count to aim for. */
export async function chooseBySurvey(
  computer: TreeComputer,
  asked: NamedSettings,
  clusters?: number,
): Promise<NamedSettings> {
  if (!leavesDensityOpen(asked)) return asked;
  const index = await builtIndex(computer.index);
  computer.begin('choose');
  const findings = await survey(index);
  let onSample: TreeComputer | undefined;
  async function treeUnder(kind: Kind): Promise<RankedTree> {
    onSample ??= new TreeComputer(await indexAmong(index, findings.sample));
    return rankPeaks(await onSample.compute(kind));
  }
  return { ...asked, ...(await chooseKind(findings.survey, kindsFor(index.space, asked.delta), treeUnder, clusters)) };
}
