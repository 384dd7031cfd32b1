import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MinQueue } from './heap-queue';

test('pops by key and then by tie, like a sorted list, however pushes and pops interleave', () => {
  const entry = fc.tuple(fc.constantFrom(-1.5, 0, 0.25, 2, Infinity), fc.integer({ min: -3, max: 20 }));
  const steps = fc.array(fc.option(entry, { freq: 3 }), { maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(steps, (pushesAndPops) => {
      const queue = new MinQueue(0);
      const waiting = new Map<number, [number, number]>();
      function pop() {
        const [least] = [...waiting.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
        expect([queue.topKey, queue.topTie]).toEqual(least);
        const item = queue.pop();
        expect(waiting.get(item)).toEqual(least);
        waiting.delete(item);
      }
      pushesAndPops.forEach((step, item) => {
        if (step) {
          queue.push(...step, item);
          waiting.set(item, step);
        } else if (queue.size > 0) pop();
      });
      while (waiting.size > 0) pop();
      expect(queue.size).toBe(0);
    }),
    { seed: 1, numRuns: 50 },
  );
});
