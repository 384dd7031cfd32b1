import { type KeyboardEvent, type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';

interface Props {
  label: ReactNode;
  value: number | undefined;
  onChange: (value: number) => void;
  min: number;
  /** Whole numbers only. */
  integer?: boolean;
  /** The value follows from other settings and does not itself decide anything. */
  derived?: boolean;
}

const shorten = (value: number): string =>
  String(Number(value.toPrecision(Math.min(17, Math.max(6, Math.ceil(Math.log10(value + 1)))))));

/** Takes effect on Enter, on leaving the field, or with the arrow keys; never on a half-typed number. */
export function NumberField({ label, value, onChange, min, integer, derived }: Props) {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; over: number | undefined; refused?: boolean }>();
  // What was typed is dropped when the value changes by other means, but not when a default arrives in an empty field.
  const typed = draft && (draft.over === value || (draft.over === undefined && !draft.refused)) ? draft : undefined;

  // A number that appears under the caret is selected, so that the next key replaces it and does not add a digit.
  const input = useRef<HTMLInputElement>(null);
  const showsValue = value !== undefined && !typed;
  useLayoutEffect(() => {
    if (showsValue && document.activeElement === input.current) input.current?.select();
  }, [showsValue]);

  function commit(): void {
    if (!typed) return;
    const number = Number(typed.text.replace(/^(\d*),(?!\d{3}$)/, '$1.').replace(/^0,/, '0.'));
    const valid =
      typed.text.trim() !== '' && Number.isFinite(number) && number >= min && (!integer || Number.isInteger(number));
    setDraft(valid ? undefined : { ...typed, refused: true });
    if (valid) onChange(number);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Enter') commit();
    if (event.key === 'Escape') setDraft(undefined);
    if ((event.key !== 'ArrowUp' && event.key !== 'ArrowDown') || value === undefined) return;
    event.preventDefault();
    const step = integer || value === 0 ? 1 : 10 ** (Math.floor(Math.log10(value)) - 1);
    const next = Number((value + (event.key === 'ArrowUp' ? step : -step)).toPrecision(12));
    setDraft(undefined);
    onChange(Math.max(min, next));
  }

  const least = min > 0 && min < 1 ? 'above 0' : `of at least ${min}`;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        ref={input}
        className={derived && !typed ? 'derived' : undefined}
        inputMode={integer ? 'numeric' : 'decimal'}
        autoComplete="off"
        placeholder="–"
        value={typed?.text ?? (value === undefined ? '' : shorten(value))}
        aria-invalid={typed?.refused}
        onChange={(event) => setDraft({ text: event.target.value, over: value })}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      {typed?.refused && (
        <p className="field-error" role="alert">
          Enter a {integer ? 'whole ' : ''}number {least}.
        </p>
      )}
    </div>
  );
}
