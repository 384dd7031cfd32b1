import { type ComponentProps, useEffect, useRef } from 'react';
import './search.css';

/** Whether a name holds every word of a search, whatever their case. */
export function matcherFor(search: string): (name: string) => boolean {
  const words = search.toLowerCase().split(/[\s*]+/);
  return (name) => words.every((word) => name.toLowerCase().includes(word));
}

/** For a dialog. It takes the focus, unless that would raise a keyboard over the list. */
export function SearchField(props: ComponentProps<'input'>) {
  const ref = useRef<HTMLInputElement>(null);
  useEffect(() => void (matchMedia('(pointer: fine)').matches && ref.current!.focus()), []);
  const name = 'Search columns';
  return (
    <input ref={ref} className="search-field" autoComplete="off" aria-label={name} placeholder={name} {...props} />
  );
}
