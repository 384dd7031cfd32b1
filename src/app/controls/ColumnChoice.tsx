/** The way to pick one column, in every view: a plain select while the list is short, and a search once it is long. */
import { Search } from 'lucide-react';
import { lazy, Suspense, useId, useState } from 'react';
import { Choice } from './Choice';
import type { SearchProps } from './SearchDialog';

/** A list of up to this many is read at a glance. */
export const SHORT_LIST = 20;

const SearchDialog = lazy(() => import('./SearchDialog'));

export function ColumnSearch<T>({ options, onPick, ...rest }: SearchProps<T>) {
  return (
    <Suspense>
      <SearchDialog {...rest} options={options} onPick={(value) => onPick(value as T)} />
    </Suspense>
  );
}

interface Props<T> extends Pick<SearchProps<T>, 'options'> {
  label: string;
  value: T;
  onChange: (value: T) => void;
}

export function ColumnChoice<T>(props: Props<T>) {
  const { label, value, options, onChange } = props;
  const id = useId();
  const [searching, setSearching] = useState(false);
  if (options.length <= SHORT_LIST) return <Choice {...props} />;
  return (
    <div className="field choice">
      <label htmlFor={id}>{label}</label>
      <button
        id={id}
        type="button"
        className="chooser"
        aria-haspopup="dialog"
        aria-describedby={`${id}-value`}
        onClick={() => setSearching(true)}
      >
        <span id={`${id}-value`}>{options.find(([each]) => each === value)?.[1]}</span>
        <Search size={12} aria-hidden />
      </button>
      {searching && (
        <ColumnSearch title={label} options={options} onPick={onChange} onClose={() => setSearching(false)} />
      )}
    </div>
  );
}
