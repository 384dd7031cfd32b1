import { expect, test } from 'vitest';
import { HISTORY_LENGTH, NO_HISTORY, recorded, travelled } from './history';

function editor() {
  let [step, history] = [0, NO_HISTORY];
  return {
    change(next, gesture) {
      [step, history] = [next, recorded(history, step, gesture)];
    },
    /** The step that it leads to, or undefined if it leads nowhere. */
    travel(direction) {
      const to = travelled(history, step, direction);
      if (to) ({ step, history } = to);
      return to?.step;
    },
  };
}

test('undo and redo walk the steps, and stop at both ends', () => {
  const { change, travel } = editor();
  for (const step of [1, 2]) change(step);
  expect([-1, -1, -1, 1, 1, 1].map(travel)).toEqual([1, 0, undefined, 1, 2, undefined]);
});

test('a change after undo drops what could be redone', () => {
  const { change, travel } = editor();
  for (const step of [1, 2]) change(step);
  travel(-1);
  change(3);
  expect([1, -1, -1].map(travel)).toEqual([undefined, 1, 0]);
});

test('the changes of one gesture are one step, until another change or an undo comes between', () => {
  const { change, travel } = editor();
  const drag = Symbol('drag');
  for (const step of [1, 2]) change(step, drag);
  change(3);
  for (const step of [4, 5]) change(step, drag);
  expect(travel(-1)).toBe(3);
  change(6, drag);
  expect([1, -1, -1, -1, -1].map(travel)).toEqual([undefined, 3, 2, 0, undefined]);
});

test('the oldest steps are forgotten', () => {
  const { change, travel } = editor();
  for (let step = 1; step <= HISTORY_LENGTH + 5; step++) change(step);
  expect(Array.from({ length: HISTORY_LENGTH + 1 }, () => travel(-1)).slice(-2)).toEqual([5, undefined]);
});
