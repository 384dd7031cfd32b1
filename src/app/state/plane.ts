/** The two axes of the data view: which they are, and fetching their coordinates. */
import { areSame } from '../../analysis/settings/keys';
import { type Coordinates, coordinatesOf, RHO_TITLE } from '../../figures/axis';
import { asMap } from '../../figures/map';
import type { StoredLayout } from '../../project/layout';
import {
  type AxisChoice,
  canLayOut,
  type Choices,
  defaultPlane,
  isFrom,
  isMap,
  layoutColumns,
  prefersUmap,
  PRINCIPAL,
  sharesUnits,
  UMAP,
} from '../../table/plane';
import { LatestJob } from '../../workers/latest-job';
import type { Analysis } from '../session/session';
import { reportError } from './jobs';
import { type Dataset, getState, type Plane, type Result, setState } from './store';

export const showsUmap = ({ choices }: Pick<Plane, 'choices'>): boolean => isFrom(UMAP, choices[0]);
export const isSettling = (plane: Plane): boolean => showsUmap(plane) && !plane.layout;

export const storedLayoutOf = (plane: Plane): StoredLayout | undefined =>
  plane.layout && { places: plane.layout, shown: showsUmap(plane) };

export function settledPlane(layout: Float32Array, chosen?: boolean): Plane {
  const [across, up] = layoutColumns(layout).map((column) => coordinatesOf(column, null));
  return { choices: UMAP, coordinates: [across, up], chosen, layout };
}

/** `known` is of the same points. */
async function fetchPlane(
  dataset: Dataset,
  analysis: Analysis,
  choices: Choices,
  known: Partial<Plane>,
): Promise<Plane> {
  const { session, info } = dataset;
  const { chosen, layout } = known;
  const first = defaultPlane(info, analysis.points);
  if (showsUmap({ choices }))
    return layout ? settledPlane(layout, chosen) : { ...(await fetchPlane(dataset, analysis, first, known)), choices };

  const knownChoices = !known.choices || isSettling(known as Plane) ? first : known.choices;
  let principal: Promise<Coordinates[]> | undefined;
  async function fetchAxis(choice: AxisChoice): Promise<Coordinates> {
    if (choice === 'rho') return { title: RHO_TITLE, values: analysis.tree.rho, extent: analysis.extents.rho };
    const held = known.coordinates?.[knownChoices.indexOf(choice)];
    if (held && !held.degrees) return held;
    if (typeof choice === 'number') return session.call((api) => api.coordinates(choice, analysis.rows));
    principal ??= session.call((api) => api.insight.principalPlane(analysis.points));
    return (await principal)[+(choice === PRINCIPAL[1])];
  }
  const coordinates: Plane['coordinates'] = [await fetchAxis(choices[0]), await fetchAxis(choices[1])];
  return { choices, coordinates: isMap(choices, analysis.points) ? asMap(coordinates) : coordinates, chosen, layout };
}

/**
 * The plane for a new analysis. Axes that the user chose stay: a projection while there are many columns, and others
 * while the same columns are clustered.
 */
export async function planeAfter(before: Result | null, dataset: Dataset, analysis: Analysis): Promise<Plane> {
  const { info } = dataset;
  const [is, count] = [analysis.points, analysis.tree.rho.length];
  const first = defaultPlane(info, is);
  const stored = areSame(info.layout?.points, is) && info.layout!.places.length === 2 * count ? info.layout : undefined;
  const known = { chosen: true, layout: stored?.places };
  if (before) {
    const { plane } = before;
    const was = before.analysis.points;
    if (areSame(was, is)) return fetchPlane(dataset, analysis, plane.choices, plane);
    const stays = showsUmap(plane)
      ? canLayOut(count)
      : isFrom(PRINCIPAL, plane.choices[0]) || String(was.columns) === String(is.columns);
    if (plane.chosen && stays && String(defaultPlane(info, was)) === String(first))
      return fetchPlane(dataset, analysis, plane.choices, known);
  }
  if (stored) return fetchPlane(dataset, analysis, stored.shown ? UMAP : first, known);
  const plane = await fetchPlane(dataset, analysis, first, {});
  return prefersUmap(plane.coordinates) ? { ...plane, choices: UMAP } : plane;
}

const choosing = new LatestJob();

export async function chooseAxes(choices: Choices): Promise<void> {
  const { dataset, result } = getState();
  if (!dataset || !result) return;
  const signal = choosing.start();
  try {
    const plane = await fetchPlane(dataset, result.analysis, choices, { ...result.plane, chosen: true });
    const now = getState().result;
    if (!choosing.finish(signal) || now?.analysis !== result.analysis) return;
    // The layout may have settled meanwhile.
    setState({ result: { ...now, plane: showsUmap(plane) ? plane : { ...plane, layout: now.plane.layout } } });
  } catch (error) {
    if (getState().dataset === dataset) reportError(error, () => void chooseAxes(choices));
  }
}

export const hasSameUnits = ({ analysis, plane }: Result): boolean => sharesUnits(plane.choices, analysis.points);
