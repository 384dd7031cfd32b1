import type { MouseEvent } from 'react';
import type { Role } from '../../table/table';
import type { Entry } from '../../table/vectors';
import { counted } from '../../table/wording';
import type { Look } from '../session/column-look';
import type { TableInfo } from '../session/session';
import type { Treatment } from './draft';
import { NUMERIC_KINDS, TreatmentFields } from './TreatmentFields';

const ROLES: Record<Role, string> = {
  feature: 'measurement',
  extra: 'measurement',
  text: 'text',
  id: 'id',
  date: 'date',
  time: 'time',
  constant: 'constant',
  class: 'class',
  category: 'categories',
  list: 'lists',
  unused: 'unused',
  empty: 'empty',
};

function Histogram({ bins, categories }: Look) {
  const tallest = Math.max(...bins);
  const width = categories ? 0.8 : 1;
  // A bar is never too low to see, so that a thin tail shows.
  const bars = bins.map((count, i) =>
    count > 0 ? `M${i},1v${-Math.max(0.05, count / tallest).toFixed(3)}h${width}V1z` : '',
  );
  return (
    <svg viewBox={`0 0 ${bins.length || 1} 1`} preserveAspectRatio="none" aria-hidden>
      <path d={bars.join('')} />
    </svg>
  );
}

function Flaws({ look: { gaps, wild, refused, fault }, rowCount }: { look: Look; rowCount: number }) {
  if (fault)
    return (
      <small className="fault" title={fault}>
        not categories
      </small>
    );
  if (refused > 0)
    return (
      <small className="fault" title="This transform cannot take their values.">
        loses {counted(refused, 'row')}
      </small>
    );
  const share = Math.floor((100 * gaps) / rowCount);
  const flaws = [gaps > 0 && counted(gaps, 'gap') + (share > 0 ? ` (${share}%)` : ''), wild > 0 && `${wild} wild`];
  return <small>{flaws.filter(Boolean).join(', ')}</small>;
}

interface Props {
  info: TableInfo;
  entry: Entry;
  look?: Look;
  chosen: boolean;
  treatment: Treatment;
  /** In the whole list, from 0, and that list's length. */
  at: number;
  count: number;
  onTick: (asRange: boolean) => void;
  onTreat: (treatment: Treatment) => void;
}

export function ColumnRow({ info, entry, look, chosen, treatment, at, count, onTick, onTreat }: Props) {
  const { role, numeric, coded } = info.columns[entry.columns[0]];
  const kind = entry.columns.length > 1 ? counted(entry.columns.length, 'number') : coded ? 'codes' : ROLES[role];
  const onLabelClick = (event: MouseEvent): void => {
    // Firefox does not pass a Shift-click on a label to its checkbox.
    if (!event.shiftKey || event.target instanceof HTMLInputElement || role === 'empty') return;
    event.preventDefault();
    onTick(true);
  };
  return (
    <li className={chosen ? 'chosen' : undefined} aria-posinset={at + 1} aria-setsize={count}>
      <label title={entry.name} onClickCapture={onLabelClick}>
        <input
          type="checkbox"
          checked={chosen}
          disabled={role === 'empty'}
          onChange={({ nativeEvent }) => onTick((nativeEvent as PointerEvent).shiftKey)}
        />
        <span>{entry.name}</span>
      </label>
      <small className="role">
        {look?.categories && !numeric && (chosen || role === 'text') ? `${look.categories} categories` : kind}
      </small>
      {look ? <Histogram {...look} /> : <svg aria-hidden />}
      {look ? <Flaws look={look} rowCount={info.rowCount} /> : <small />}
      {(numeric || chosen) && (
        <TreatmentFields
          subject={entry.name}
          treatment={treatment}
          kinds={[
            ...(numeric ? NUMERIC_KINDS : []),
            ...(coded || !numeric ? ['categories' as const] : []),
            ...(numeric && entry.columns.length === 1 ? ['weights' as const] : []),
          ]}
          likely={look?.likely}
          onChange={onTreat}
        />
      )}
    </li>
  );
}
