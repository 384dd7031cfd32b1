import { ChevronDown } from 'lucide-react';
import type { KeyboardEvent, MouseEvent } from 'react';
import { setEditing } from './store';

function onKeyDown(event: KeyboardEvent): void {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  event.preventDefault();
  const row = event.currentTarget.closest('tr')!;
  const next = event.key === 'ArrowDown' ? row.nextElementSibling : row.previousElementSibling;
  const button = next?.querySelector<HTMLElement>('.cluster-button');
  // Only the rows in sight exist, so the table scrolls ahead of the focus.
  button?.focus({ preventScroll: true });
  const scroller = row.closest('.scroller')!;
  if (button) scroller.scrollTop = (next as HTMLElement).offsetTop - scroller.clientHeight / 2;
}

/** A cluster's number in the table, which opens its menu. Tab goes from name to name, so arrows lead between these. */
export function MenuButton({ cluster, colour, isFirst }: { cluster: number; colour: string; isFirst: boolean }) {
  function open({ currentTarget }: MouseEvent): void {
    const { left, top } = currentTarget.getBoundingClientRect();
    setEditing({ menu: { label: cluster, x: left, y: top } });
  }
  return (
    <button
      type="button"
      className="cluster-button"
      aria-label={`Edit cluster ${cluster}`}
      aria-haspopup="menu"
      title="Split, merge, zoom to… Up and down arrows lead to the other clusters."
      tabIndex={isFirst ? 0 : -1}
      onClick={open}
      onKeyDown={onKeyDown}
    >
      <i className="swatch" style={{ background: colour }} />
      {cluster}
      <ChevronDown size={12} aria-hidden />
    </button>
  );
}
