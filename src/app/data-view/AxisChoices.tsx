/** Choosing the data view's axes, and saying how they stand to what was clustered. */
import { memo, useMemo } from 'react';
import { formatNumber, RHO_TITLE } from '../../figures/axis';
import { type AxisChoice, canLayOut, type Choices, defaultPlane, isFrom, PRINCIPAL, UMAP } from '../../table/plane';
import type { TableInfo } from '../session/session';
import { ColumnChoice } from '../controls/ColumnChoice';
import { byTouch } from '../plot/by-touch';
import { chooseAxes } from '../state/plane';
import type { Result } from '../state/store';

interface Props {
  info: TableInfo;
  result: Result;
}

const hasMany = (info: TableInfo, { analysis }: Result): boolean => defaultPlane(info, analysis.points) === PRINCIPAL;
const offersUmap = (info: TableInfo, result: Result): boolean =>
  (info.distances || hasMany(info, result)) && canLayOut(result.analysis.tree.rho.length);

/** With hundreds of columns, the lists are too long to render on every move of a drag. */
const Selects = memo(function Selects(props: {
  options: [AxisChoice, string][];
  choices: Choices;
  spare: AxisChoice[];
}) {
  const { options, choices, spare } = props;
  /** A projection's axes come and go together. */
  function choose(axis: number, choice: AxisChoice): void {
    if (isFrom(UMAP, choice)) return void chooseAxes(UMAP);
    if (isFrom(PRINCIPAL, choice)) return void chooseAxes(PRINCIPAL);
    const kept = choices[1 - axis];
    const other =
      isFrom(UMAP, kept) || isFrom(PRINCIPAL, kept) ? (spare.find((each) => each !== choice) ?? choice) : kept;
    void chooseAxes(axis === 0 ? [choice, other] : [other, choice]);
  }
  return (
    <div className="axis-choices">
      {['across', 'up'].map((label, axis) => (
        <ColumnChoice
          key={label}
          label={label}
          value={choices[axis]}
          options={options.filter(([choice]) => choice !== PRINCIPAL[1 - axis] && choice !== UMAP[1 - axis])}
          onChange={(choice) => choose(axis, choice)}
        />
      ))}
    </div>
  );
});

export function AxisChoices({ info, result }: Props) {
  const [many, withUmap] = [hasMany(info, result), offersUmap(info, result)];
  const settings = result.analysis.points;
  const options = useMemo(() => {
    const named = (projection: Choices, name: string) =>
      projection.map((choice, i): [AxisChoice, string] => [choice, `${name} ${i + 1}`]);
    return [
      ...(many ? named(PRINCIPAL, 'PC') : []),
      ...(withUmap ? named(UMAP, 'UMAP') : []),
      ...info.planeTitles.flatMap((title, c): [AxisChoice, string][] => (title ? [[c, title]] : [])),
      ['rho', RHO_TITLE] as [AxisChoice, string],
    ];
  }, [info, many, withUmap]);
  const spare = useMemo(
    () =>
      many
        ? [...settings.columns.filter((c) => info.columns[c].numeric), 'rho' as const]
        : [...defaultPlane(info, settings)],
    [info, many, settings],
  );
  return <Selects options={options} choices={result.plane.choices} spare={spare} />;
}

export function PlaneHint({ info, result }: Props) {
  const { choices, layout } = result.plane;
  const settings = result.analysis.points;
  const isUmap = isFrom(UMAP, choices[0]);
  const source = info.distances ? 'the given distances' : `all ${formatNumber(settings.columns.length)} chosen columns`;
  const shown = isUmap
    ? `UMAP ${layout ? 'keeps neighbours near' : 'is settling'}`
    : isFrom(PRINCIPAL, choices[0])
      ? 'PCA flattens them to two'
      : info.distances
        ? 'this map approximates them'
        : 'two are shown';
  if (!info.distances && !hasMany(info, result))
    return (
      <p className="hint">
        {byTouch()
          ? 'Tap a dot to follow it to its center. Pinch to zoom.'
          : 'Point at a dot to follow it to its center. Scroll to zoom. Shift-drag selects.'}
      </p>
    );
  return (
    <p className="hint plane-hint">
      <span>
        Clustered on {source}; {shown}.
      </span>
      {offersUmap(info, result) && (
        <button
          type="button"
          className="link"
          onClick={() => void chooseAxes(isUmap ? defaultPlane(info, settings) : UMAP)}
        >
          {isUmap ? `Use ${info.distances ? 'MDS' : 'PCA'}` : 'Use UMAP'}
        </button>
      )}
    </p>
  );
}
