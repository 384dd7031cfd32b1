/** The two axes of the data view: which they are, and fetching their coordinates. */
import { areSame } from '../../analysis/settings/keys';
import { type Coordinates, RHO_TITLE } from '../../figures/axis';
import { asMap } from '../../figures/map';
import {
  type AxisChoice,
  type Choices,
  defaultPlane,
  isFrom,
  isMap,
  PRINCIPAL,
  sharesUnits,
  UMAP,
} from '../../table/plane';
import { LatestJob } from '../../workers/latest-job';
import type { Analysis } from '../session/session';
import { reportError } from './jobs';
import { type Dataset, getState, type Plane, type Result, setState } from './store';

/** `known` is a plane of the same points. */
async function fetchPlane({ session }: Dataset, analysis: Analysis, choices: Choices, known?: Plane): Promise<Plane> {
  let principal: Promise<Coordinates[]> | undefined;
  async function fetchAxis(choice: AxisChoice): Promise<Coordinates> {
    if (choice === 'rho') return { title: RHO_TITLE, values: analysis.tree.rho, extent: analysis.extents.rho };
    const held = known?.coordinates[known.choices.indexOf(choice)];
    if (held && !held.degrees) return held;
    if (typeof choice === 'number') return session.call((api) => api.coordinates(choice, analysis.rows));
    if (isFrom(UMAP, choice)) return known!.umap!.coordinates[+(choice === UMAP[1])];
    principal ??= session.call((api) => api.insight.principalPlane(analysis.points));
    return (await principal)[+(choice === PRINCIPAL[1])];
  }
  const coordinates: Plane['coordinates'] = [await fetchAxis(choices[0]), await fetchAxis(choices[1])];
  return {
    choices,
    coordinates: isMap(choices, analysis.points) ? asMap(coordinates) : coordinates,
    umap: known?.umap,
  };
}

/** The plane for a new analysis. The axes stay as they were while the same columns are clustered. */
export function planeAfter(before: Result | null, dataset: Dataset, analysis: Analysis): Promise<Plane> {
  const first = defaultPlane(dataset.info, analysis.points);
  if (!before) return fetchPlane(dataset, analysis, first);
  const { plane } = before;
  const [was, is] = [before.analysis.points, analysis.points];
  if (areSame(was, is)) return fetchPlane(dataset, analysis, plane.choices, plane);
  const stays =
    String(was.columns) === String(is.columns) &&
    String(defaultPlane(dataset.info, was)) === String(first) &&
    !plane.choices.some((choice) => isFrom(UMAP, choice));
  return fetchPlane(dataset, analysis, stays ? plane.choices : first);
}

const choosing = new LatestJob();

/** To choose an axis of UMAP for the first time, give it too. */
export async function chooseAxes(choices: Choices, umap?: Plane['umap']): Promise<void> {
  const { dataset, result } = getState();
  if (!dataset || !result) return;
  const signal = choosing.start();
  try {
    const known = { ...result.plane, umap: umap ?? result.plane.umap };
    const plane = await fetchPlane(dataset, result.analysis, choices, known);
    const now = getState().result;
    if (choosing.finish(signal) && now?.analysis === result.analysis) setState({ result: { ...now, plane } });
  } catch (error) {
    if (getState().dataset === dataset) reportError(error, () => void chooseAxes(choices, umap));
  }
}

export const hasSameUnits = ({ analysis, plane }: Result): boolean => sharesUnits(plane.choices, analysis.points);
