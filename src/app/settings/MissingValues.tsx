import type { PointSettings } from '../../table/points/settings';
import { counted } from '../../table/wording';
import type { Analysis } from '../session/session';
import { Choice } from '../controls/Choice';
import { changeSettings } from '../state/steps';

const REMEDIES: [PointSettings['missing'], string][] = [
  ['skip', 'Leave row out'],
  ['median', 'Use median'],
];

/** Says what became of the rows with gaps, if there are any, and offers the other way. */
export function MissingValues({
  settings,
  analysis: { leftOut, filled },
}: {
  settings: PointSettings;
  analysis: Analysis;
}) {
  if (leftOut.count === 0 && filled === 0) return null;
  const outcomes = [
    leftOut.count > 0 && `${counted(leftOut.count, 'row')} left out`,
    filled > 0 && `${counted(filled, 'missing value')} filled in`,
  ];
  return (
    <details className="note missing">
      <summary>{outcomes.filter(Boolean).join(', ')}</summary>
      {leftOut.count > 0 && (
        <p>
          Line {leftOut.lines.join(', ')}
          {leftOut.count > leftOut.lines.length && ' and more'}. They stay in the export, without a label.
        </p>
      )}
      {leftOut.causes && <p>{leftOut.causes}</p>}
      <Choice
        label="Missing"
        value={settings.missing ?? 'skip'}
        options={REMEDIES}
        onChange={(missing) => changeSettings({ points: { missing } })}
      />
    </details>
  );
}
