import { SMALLEST_DISTANCE } from '../../engine/points';
import { parseTransform, TRANSFORM_NAMES, TRANSFORMS } from '../../table/transforms/registry';
import { NumberField } from '../controls/NumberField';
import type { Look } from '../session/column-look';
import type { Treatment } from './draft';

type Kind = Treatment['kind'];

const TITLES = {
  none: 'As it is',
  ...Object.fromEntries(TRANSFORM_NAMES.flatMap((name) => (name === 'none' ? [] : [[name, TRANSFORMS[name].title]]))),
  circular: 'Circular',
  categories: 'Categories',
  weights: 'Row weights',
} as Record<Kind, string>;

/** What any column of numbers can be. */
export const NUMERIC_KINDS = (Object.keys(TITLES) as Kind[]).filter(
  (kind) => kind !== 'categories' && kind !== 'weights',
);

interface Props {
  /** Whose treatment it is, for those who cannot see the row. */
  subject: string;
  /** Undefined for several columns that differ. */
  treatment?: Treatment;
  kinds: Kind[];
  likely?: Look['likely'];
  onChange: (treatment: Treatment) => void;
}

/** A select, and the field for its number if the choice has one. */
export function TreatmentFields({ subject, treatment, kinds, likely, onChange }: Props) {
  const suggested = parseTransform(likely?.transform ?? 'none')!;
  const choose = (kind: Kind): void =>
    onChange({
      kind,
      parameter: kind === 'circular' ? likely?.period : kind === suggested.name ? suggested.parameter : undefined,
    });
  const kind = treatment?.kind;
  const parameter =
    kind === 'circular'
      ? 'Period'
      : kind && kind !== 'categories' && kind !== 'weights' && TRANSFORMS[kind].parameter?.title;
  return (
    <div className="treatment">
      <div className="field">
        <select
          aria-label={`Treat ${subject} as`}
          value={kind ?? ''}
          disabled={kinds.length < 2}
          onChange={({ target }) => choose(target.value as Kind)}
        >
          {!kind && (
            <option value="" disabled>
              {kinds.length > 0 ? 'Various' : '–'}
            </option>
          )}
          {kinds.map((each) => (
            <option key={each} value={each}>
              {TITLES[each]}
            </option>
          ))}
        </select>
      </div>
      {kind && parameter && (
        <NumberField
          label={
            <>
              {parameter}
              <span className="unseen"> of {subject}</span>
            </>
          }
          value={treatment.parameter}
          min={SMALLEST_DISTANCE}
          onChange={(parameter) => onChange({ kind, parameter })}
        />
      )}
    </div>
  );
}
