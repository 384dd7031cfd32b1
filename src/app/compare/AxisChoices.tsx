import { RHO_TITLE } from '../../figures/axis';
import { type AxisChoice, PRINCIPAL, UMAP } from '../../table/plane';
import { Choice } from '../controls/Choice';
import { chooseAxes } from '../state/plane';
import type { Dataset, Result } from '../state/store';

type Option = [AxisChoice, string];

/** The axes of all plots, which are those of the Cluster view. UMAP is offered once it has been made there. */
export function AxisChoices({ dataset: { info }, result: { plane, step } }: { dataset: Dataset; result: Result }) {
  const [across, up] = plane.choices;
  const named = (axes: readonly AxisChoice[], name: string): Option[] =>
    axes.map((axis, i) => [axis, `${name} ${i + 1}`]);
  const principal = step.settings.columns.length > 2 || PRINCIPAL.some((axis) => plane.choices.includes(axis));
  const options: Option[] = [
    ...(principal ? named(PRINCIPAL, 'PC') : []),
    ...(plane.umap ? named(UMAP, 'UMAP') : []),
    ...info.planeTitles.flatMap((title, c): Option[] => (title ? [[c, title]] : [])),
    ['rho', RHO_TITLE],
  ];
  return (
    <>
      <Choice label="across" value={across} options={options} onChange={(axis) => void chooseAxes([axis, up])} />
      <Choice label="up" value={up} options={options} onChange={(axis) => void chooseAxes([across, axis])} />
    </>
  );
}
