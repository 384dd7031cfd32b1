import { expect, test } from 'vitest';
import { DARK, LIGHT } from './colours';
import { shadeColours, shadesOfClasses, shadesOfNumbers } from './shades';

// Machado, Oliveira and Fernandes's simulations at full severity, on linear RGB.
// prettier-ignore
const VISIONS = {
  'full colour vision': [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  protanopia: [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
  deuteranopia: [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.01182, 0.04294, 0.968881]],
  tritanopia: [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.3039]],
};
// prettier-ignore
const [TO_CONES, TO_OKLAB] = [
  [[0.412221, 0.536333, 0.051446], [0.211903, 0.6807, 0.107397], [0.088302, 0.281719, 0.629979]],
  [[0.210454, 0.793618, -0.004072], [1.977998, -2.428592, 0.450594], [0.025904, 0.782772, -0.808676]],
];

const times = (matrix, vector) => matrix.map((row) => row.reduce((sum, value, k) => sum + value * vector[k], 0));

function oklabOf(colour, vision) {
  const linear = [1, 3, 5]
    .map((at) => parseInt(colour.slice(at, at + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  const seen = times(vision, linear).map((value) => Math.min(1, Math.max(0, value)));
  return times(TO_OKLAB, times(TO_CONES, seen).map(Math.cbrt));
}

test.each(Object.entries(VISIONS))('under %s, all colours stay apart and the ramp keeps its order', (_, vision) => {
  for (const palette of [LIGHT, DARK]) {
    const colours = [palette.noise, ...palette.clusters].map((colour) => oklabOf(colour, vision));
    const gaps = colours.flatMap((a, i) =>
      colours.slice(0, i).map((b) => Math.hypot(...a.map((value, k) => value - b[k]))),
    );
    // About 0.02 can just be told apart.
    expect(Math.min(...gaps)).toBeGreaterThan(0.08);
    const lightness = palette.ramp.map((colour) => oklabOf(colour, vision)[0] * (palette === DARK ? 1 : -1));
    expect(lightness).toEqual(lightness.toSorted((a, b) => a - b));
  }
});

test('a wild value does not stretch the ramp, and a missing one is grey', () => {
  const { codes, legend, missing } = shadesOfNumbers(Float64Array.of(NaN, 1e9, ...Array(199).keys()));
  expect([legend, missing]).toEqual([{ low: 2, high: 197, open: [true, true] }, true]);
  expect([codes[0], codes[1], codes[2], codes[102]]).toEqual([-1, 63, 0, 32]);
  expect(new Set(shadeColours(legend, LIGHT)).size).toBe(65);
});

test('the twelve largest classes get colours', () => {
  const { codes, legend } = shadesOfClasses({
    labels: Int32Array.of(13, ...Array(14).keys()),
    names: [...'abcdefghijklmn'],
  });
  expect(legend).toEqual({ names: [...'abcdefghijkn'], others: 2 });
  expect(Array.from(codes.subarray(-4))).toEqual([10, -1, -1, 11]);
});
