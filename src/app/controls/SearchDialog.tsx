import { type KeyboardEvent, useEffect, useId, useMemo, useState } from 'react';
import { createPortal } from 'react-dom';
import { Dialog } from './Dialog';
import { matcherFor, SearchField } from './SearchField';

export interface SearchProps<T> {
  title: string;
  options: readonly (readonly [value: T, text: string])[];
  onPick: (value: T) => void;
  onClose: () => void;
}

const LISTED = 100;

/** Picks one of any number of columns. Only the first matches are listed, the shortest names first. */
export default function SearchDialog({ title, options, onPick, onClose }: SearchProps<unknown>) {
  const id = useId();
  const [{ search, active }, setState] = useState({ search: '', active: 0 });
  const matches = useMemo(() => {
    const isMatch = matcherFor(search);
    return search ? options.filter(([, text]) => isMatch(text)).sort(([, a], [, b]) => a.length - b.length) : options;
  }, [options, search]);
  const shown = matches.slice(0, LISTED);
  useEffect(() => void document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' }), [id, active]);

  function pick(at: number): void {
    onClose();
    onPick(shown[at][0]);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const move = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (move === undefined || shown.length === 0) return;
    event.preventDefault();
    if (move === 0) pick(active);
    else setState({ search, active: (active + move + shown.length) % shown.length });
  }

  return createPortal(
    <Dialog title={title[0].toUpperCase() + title.slice(1)} onClose={onClose}>
      <SearchField
        role="combobox"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={shown.length > 0 ? `${id}-${active}` : undefined}
        value={search}
        onChange={({ target }) => setState({ search: target.value, active: 0 })}
        onKeyDown={onKeyDown}
      />
      <div id={id} className="matches" role="listbox" aria-label="Matching columns">
        {shown.map(([, text], at) => (
          <button
            key={at}
            id={`${id}-${at}`}
            type="button"
            role="option"
            tabIndex={at === active ? 0 : -1}
            aria-selected={at === active}
            onClick={() => pick(at)}
          >
            {text}
          </button>
        ))}
      </div>
      <p className="note" role="status">
        {matches.length > LISTED
          ? `The first ${LISTED} of ${matches.length.toLocaleString('en')}. Type to narrow them down.`
          : `${matches.length || 'None'} found.`}
      </p>
    </Dialog>,
    document.body,
  );
}
