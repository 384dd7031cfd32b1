/** Choosing and transforming columns. Only the rows in sight exist, and nothing is computed until Apply. */
import { useMemo, useRef, useState } from 'react';
import { areSame } from '../../analysis/settings/keys';
import { withPointDefaults } from '../../table/points/settings';
import { type Entry, entriesOf } from '../../table/vectors';
import { counted } from '../../table/wording';
import { Dialog } from '../controls/Dialog';
import { matcherFor, SearchField } from '../controls/SearchField';
import type { TableInfo } from '../session/session';
import { changeSettings } from '../state/steps';
import { getState, showDialog } from '../state/store';
import { ColumnRow } from './ColumnRow';
import { finished, isRobust, ticked, treated, treatmentOf } from './draft';
import { NUMERIC_KINDS, TreatmentFields } from './TreatmentFields';
import { useLooks } from './use-looks';
import './columns.css';

/** Rows that exist: more than the list shows, with a few on either side so that Tab can move on. */
const [WINDOW, ABOVE] = [24, 4];

const close = (): void => showDialog(null);

export default function ColumnPanel({ info }: { info: TableInfo }) {
  const [before] = useState(() => getState().settings!.points);
  const [draft, setDraft] = useState(before);
  const [search, setSearch] = useState('');
  const [first, setFirst] = useState(0);
  const scroller = useRef<HTMLDivElement>(null);
  const lastTicked = useRef<Entry>(undefined);

  const entries = useMemo(() => entriesOf(info.columns), [info]);
  const matches = useMemo(() => {
    const isMatch = matcherFor(search);
    return entries.filter(({ name }) => isMatch(name));
  }, [entries, search]);
  const chosen = useMemo(() => new Set(draft.columns), [draft.columns]);
  const isChosen = ({ columns }: Entry): boolean => columns.some((c) => chosen.has(c));
  const isNumeric = ({ columns: [c] }: Entry): boolean => info.columns[c].numeric;
  const { count, together, shared } = useMemo(() => {
    const isOn = ({ columns }: Entry): boolean => columns.some((c) => chosen.has(c));
    const together = matches.filter((entry) => isOn(entry) && info.columns[entry.columns[0]].numeric);
    const treatments = together.map(({ columns: [c] }) => treatmentOf(info, draft, c));
    const isShared = treatments.every(
      ({ kind, parameter }) => kind === treatments[0].kind && Object.is(parameter, treatments[0].parameter),
    );
    const shared = isShared && treatments[0]?.kind !== 'categories' ? treatments[0] : undefined;
    return { count: entries.filter(isOn).length, together, shared };
  }, [info, entries, matches, chosen, draft]);

  const inSight = matches.slice(first, first + WINDOW);
  const looks = useLooks(
    inSight.map((entry) => {
      const { transform, period } = draft;
      const settings = withPointDefaults({ columns: [entry.columns[0]], scale: 'auto' as const, transform, period });
      return {
        column: entry.columns[0],
        settings,
        robust: isRobust(draft),
        chosen: !isNumeric(entry) && isChosen(entry),
      };
    }),
  );

  function tick(entry: Entry, asRange: boolean): void {
    const [from, to] = [matches.indexOf(lastTicked.current!), matches.indexOf(entry)];
    const range = asRange && from >= 0 ? matches.slice(Math.min(from, to), Math.max(from, to) + 1) : [entry];
    const on = !isChosen(entry);
    setDraft(
      ticked(
        draft,
        range.filter((each) => !on || each === entry || isNumeric(each)),
        on,
      ),
    );
    lastTicked.current = entry;
  }
  function find(text: string): void {
    setSearch(text);
    setFirst(0);
    scroller.current!.scrollTop = 0;
  }
  function onScroll(): void {
    const { scrollTop, scrollHeight } = scroller.current!;
    setFirst(Math.max(0, Math.floor((scrollTop / scrollHeight) * matches.length) - ABOVE));
  }
  function apply(): void {
    close();
    const points = finished(draft, before);
    if (!areSame(points, before)) changeSettings({ points });
  }

  const buttons = {
    All: () => ticked(draft, matches.filter(isNumeric), true),
    None: () => ticked(draft, matches, false),
    Default: () => ({
      metric: undefined,
      transform: undefined,
      period: undefined,
      weights: undefined,
      ...info.defaults,
    }),
  };
  return (
    <Dialog wide title="Columns" onClose={close} action={{ label: 'Apply', run: apply, disabled: count === 0 }}>
      <div className="column-tools">
        <SearchField value={search} onChange={({ target }) => find(target.value)} />
        {Object.entries(buttons).map(([name, next]) => (
          <button key={name} type="button" className="button" onClick={() => setDraft(next())}>
            {name}
          </button>
        ))}
        <span className="together">{search ? 'Ticked matches' : 'All ticked'}</span>
        <TreatmentFields
          subject="the ticked columns"
          treatment={shared}
          kinds={together.length > 0 ? NUMERIC_KINDS : []}
          likely={looks[inSight.indexOf(together[0])]?.likely}
          onChange={(treatment) => setDraft(treated(info, draft, together, treatment))}
        />
      </div>
      <div ref={scroller} className="column-list" style={{ '--rows': entries.length } as object} onScroll={onScroll}>
        <ul aria-label="Columns" style={{ '--first': first, '--rows': matches.length } as object}>
          {inSight.map((entry, i) => (
            <ColumnRow
              key={entry.columns[0]}
              info={info}
              entry={entry}
              look={looks[i]}
              chosen={isChosen(entry)}
              treatment={treatmentOf(info, draft, entry.columns[0])}
              at={first + i}
              count={matches.length}
              onTick={(asRange) => tick(entry, asRange)}
              onTreat={(treatment) => setDraft(treated(info, draft, [entry], treatment))}
            />
          ))}
        </ul>
      </div>
      <p className="note" role="status">
        {count.toLocaleString('en')} of {counted(entries.length, 'column')} ticked
        {search && `; the search finds ${matches.length.toLocaleString('en')}`}. Shift-click ticks a range.
      </p>
    </Dialog>
  );
}
