import fc from 'fast-check';
import { expect, test } from 'vitest';
import { numberFromBytes } from './from-bytes';

const parse = (text, mark = '.') => numberFromBytes(Buffer.from(`${text}9`), 0, text.length, mark.charCodeAt(0));

test('a number is rounded as JavaScript rounds it, or left to JavaScript', () => {
  const digits = fc.stringMatching(/^\d{1,12}$/, { size: 'max' });
  const spelled = fc
    .tuple(fc.constantFrom('', '-'), digits, digits, fc.option(fc.integer({ min: -30, max: 30 })))
    .map(([sign, whole, fraction, power]) => `${sign}${whole}.${fraction}${power === null ? '' : `e${power}`}`);
  fc.assert(
    fc.property(spelled, (text) => Number.isNaN(parse(text)) || Object.is(parse(text), Number(text))),
    { seed: 1, numRuns: 20_000 },
  );
});

test('doubles as programs print them take the fast path and come back exactly', () => {
  for (let k = 1; k < 20_000; k++) {
    const value = (2 + Math.sin(k)) * 10 ** ((k % 9) - 3);
    if (parse(String(value)) !== value || parse(value.toExponential(18)) !== value) expect.fail(String(value));
  }
});

test('a value halfway between two doubles is left to JavaScript', () => {
  expect(parse('9007199254740993')).toBeNaN();
});

test('the mark is the given one', () => {
  expect([parse('1,5', ','), parse('1.5', ','), parse('1,5')]).toEqual([1.5, NaN, NaN]);
});

test.each(['', '-', '.', '-.', 'e5', '1e', '1e+', '1.2.3', '0x10', '1 2', '1e5x'])('%j is no number', (text) => {
  expect(parse(text)).toBeNaN();
});
