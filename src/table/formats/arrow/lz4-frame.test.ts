import { expect, test } from 'vitest';
import { decodeLz4Frame } from './lz4-frame';

const [a, b, c] = Buffer.from('abc');
const frame = (...blocks) => Uint8Array.of(0x04, 0x22, 0x4d, 0x18, 0x40, 0x40, 0xc0, ...blocks.flat(), 0, 0, 0, 0);
const stored = [2, 0, 0, 0x80, a, b];

test('a long match may overlap itself and reach into the block before', () => {
  const packed = [6, 0, 0, 0, 0x0f, 2, 0, 1, 0x10, c];
  expect(Buffer.from(decodeLz4Frame(frame(stored, packed), 23)).toString()).toBe(`${'ab'.repeat(11)}c`);
});

test('a match from before the start, or a wrong size, is refused', () => {
  expect(() => decodeLz4Frame(frame(stored, [5, 0, 0, 0, 0, 9, 0, 0x10, c]), 7)).toThrow(/damaged/);
  expect(() => decodeLz4Frame(frame(stored), 3)).toThrow(/damaged/);
});
