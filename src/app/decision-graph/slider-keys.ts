import { type KeyboardEvent, useRef } from 'react';
import type { Gesture } from '../state/history';

const STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
  Home: -Infinity,
  End: Infinity,
};

/** Makes a part of a plot a slider. The steps of a key that is held down are undone together. */
export function useSliderKeys(onStep: (steps: number, gesture: Gesture) => void) {
  const gesture = useRef(Symbol('key'));
  return {
    role: 'slider',
    tabIndex: 0,
    onKeyDown(event: KeyboardEvent): void {
      if (!(event.key in STEPS) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      if (!event.repeat) gesture.current = Symbol('key');
      onStep(STEPS[event.key], gesture.current);
    },
  };
}
