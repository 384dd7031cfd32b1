import { type ReactNode, useId } from 'react';

interface Props<T> {
  label: ReactNode;
  value: T;
  options: readonly (readonly [value: T, text: string])[];
  onChange: (value: T) => void;
}

/** A labelled select over values of any type. */
export function Choice<T>({ label, value, options, onChange }: Props<T>) {
  const id = useId();
  return (
    <div className="field choice">
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        value={options.findIndex(([each]) => each === value)}
        onChange={(event) => onChange(options[Number(event.target.value)][0])}
      >
        {options.map(([, text], i) => (
          <option key={i} value={i}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
