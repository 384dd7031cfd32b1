import { useRef } from 'react';
import { formatNumber } from '../../figures/axis';
import type { Gesture } from '../state/history';

interface SliderProps {
  label: string;
  value: number;
  range: [number, number];
  onChange: (value: number, gesture?: Gesture) => void;
}

export function LogSlider({ label, value, range: [low, high], onChange }: SliderProps) {
  const gesture = useRef<Gesture>(undefined);
  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={formatNumber(value)}
      min={0}
      max={200}
      value={high > low ? (200 * Math.log(value / low)) / Math.log(high / low) : 0}
      onPointerDown={() => (gesture.current = Symbol('slider'))}
      onKeyDown={() => (gesture.current = undefined)}
      onChange={(event) => onChange(low * (high / low) ** (event.target.valueAsNumber / 200), gesture.current)}
    />
  );
}
