import { expect, test } from 'vitest';
import { parseNumber } from './spelling';

test.each([
  ['1,234,567.5', '.', 1234567.5],
  ['12,34,567', '.', 1234567],
  ['1.234.567,5', ',', 1234567.5],
  ['1\u202f234,5 €', ',', 1234.5],
  ['-$5', '.', -5],
  ['$-5', '.', -5],
  ['5-', '.', -5],
  ['7.1 %', '.', 0.071],
  ['1,5E-3', ',', 0.0015],
  ['="12"', '.', 12],
])('%s with the mark %s is %d', (text, mark, value) => {
  expect(parseNumber(text, mark)).toBe(value);
});

test.each(['', ' ', '1,5', '0,123', '1,23,4', '2024-01-02', '10:30', '1/2', '0x1F', '5 cm', '--5', '1 234,567'])(
  '%j is no number with a decimal dot',
  (text) => {
    expect(parseNumber(text, '.')).toBeNaN();
  },
);
