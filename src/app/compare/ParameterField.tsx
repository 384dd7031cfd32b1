import { useState } from 'react';
import type { Parameter, Value } from '../../engine/methods/method';
import { SMALLEST_DISTANCE } from '../../engine/points';
import { Choice } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';

interface FieldProps {
  name: string;
  parameter: Parameter;
  value: Value | undefined;
  given: boolean;
  /** Of a distance, where it has one. */
  unit?: string;
  onChange: (value: Value) => void;
}

export function ParameterField({ name, parameter, value, given, unit, onChange }: FieldProps) {
  const { label: words, kind, min, about } = parameter;
  // A default that arrives while the user types would make the field drop what was typed, so it waits.
  const [held, hold] = useState<{ value: Value | undefined }>();
  const number = held ? held.value : value;
  const label = (
    <span className="parameter" title={about}>
      {words} {!words.toLowerCase().split(' ').includes(name.toLowerCase()) && <small>{name}</small>}
      {kind === 'distance' && unit && <small>, in {unit}</small>}
    </span>
  );
  if (typeof kind !== 'string') {
    const options = [...(value === undefined ? ['–'] : []), ...kind].map((word) => [word, word] as const);
    return <Choice<Value> label={label} value={value ?? '–'} options={options} onChange={onChange} />;
  }
  function commit(typed: number): void {
    hold(undefined);
    onChange(typed);
  }
  return (
    <div onInput={() => hold(held ?? { value })} onBlur={() => hold(undefined)}>
      <NumberField
        label={label}
        value={number === undefined ? undefined : Number(number)}
        min={min ?? (kind === 'distance' ? SMALLEST_DISTANCE : 0)}
        integer={kind === 'integer'}
        derived={!given}
        onChange={commit}
      />
    </div>
  );
}
