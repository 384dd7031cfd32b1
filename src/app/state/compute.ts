/** Fetches from a dataset's worker whatever a step needs that the result on the screen does not already have. */
import { topByGamma } from '../../engine/peaks/selection';
import { type Coordinates, RHO_TITLE } from '../../figures/axis';
import { defaultPlane } from '../../table/plane';
import type { Work } from '../../table/project/work';
import type { Analysis } from '../../workers/session';
import { clustersOf } from './clusters';
import { reportError } from './jobs';
import { type AxisChoice, type Dataset, getState, type Plane, type Result, setState, type Step } from './store';

export const sameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Whether two steps cluster the same rows. */
const sameRows = ({ settings: a }: Step, { settings: b }: Step): boolean =>
  sameJson([a.columns, a.missing], [b.columns, b.missing]);

async function fetchPlane(
  { session }: Dataset,
  analysis: Analysis,
  choices: Plane['choices'],
  known?: Plane,
): Promise<Plane> {
  const fetchAxis = async (choice: AxisChoice): Promise<Coordinates> => {
    if (choice === 'rho') return { title: RHO_TITLE, values: analysis.tree.rho, extent: analysis.extents.rho };
    return (
      known?.coordinates[known.choices.indexOf(choice)] ?? session.call((api) => api.coordinates(choice, analysis.rows))
    );
  };
  return { choices, coordinates: [await fetchAxis(choices[0]), await fetchAxis(choices[1])] };
}

export async function computeResult(
  dataset: Dataset,
  step: Step,
  before: Result | null,
  signal: AbortSignal,
): Promise<Result> {
  const { session } = dataset;
  signal.addEventListener('abort', () => session.cancel());
  const analysis = await session.call((api) => {
    signal.throwIfAborted();
    return api.analyse(step.settings);
  });

  const known = before && sameRows(before.step, step) ? before.plane : undefined;
  const plane = await fetchPlane(
    dataset,
    analysis,
    known?.choices ?? defaultPlane(dataset.info.columns.length, step.settings.columns),
    known,
  );
  signal.throwIfAborted();
  return { step, analysis, plane, clusters: clustersOf(analysis, step.selection) };
}

export async function chooseAxes(choices: Plane['choices']): Promise<void> {
  const { dataset, result } = getState();
  if (!dataset || !result) return;
  try {
    const plane = await fetchPlane(dataset, result.analysis, choices, result.plane);
    const now = getState().result;
    if (now?.analysis === result.analysis) setState({ result: { ...now, plane } });
  } catch (error) {
    if (getState().dataset === dataset) reportError(error, () => void chooseAxes(choices));
  }
}

/** The result with every default resolved, as it is stored. */
export function workOf({ info }: Dataset, { step, analysis, clusters }: Result): Work {
  const { columns, missing = 'skip', metric = 'euclidean' } = step.settings;
  const { selection } = clusters;
  const { rule } = selection;
  // Raising ρmin can leave fewer points than clusters were asked for, which the command line would refuse.
  const possible = 'clusters' in rule && topByGamma(analysis.tree, selection.rhoMin, rule.clusters).length;
  return {
    reading: info.reading?.options ?? {},
    settings: { columns, scale: analysis.scale, missing, metric, ...analysis.settings },
    selection: 'clusters' in rule ? { ...selection, rule: { clusters: possible || rule.clusters } } : selection,
    names: step.names,
    comparison: step.comparison,
  };
}

export const hasSameUnits = ({ analysis, plane }: Result): boolean =>
  analysis.scale === 'none' && !plane.choices.includes('rho');
