import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LatestJob } from './latest-job';

test('a newer job cancels the older, which then cannot end the newer', () => {
  const job = new LatestJob();
  const [older, newer] = [job.start(), job.start()];
  expect([older.reason.name, newer.aborted]).toEqual(['AbortError', false]);
  expect([job.finish(older), job.running]).toEqual([false, true]);
  expect([job.finish(newer), job.running]).toEqual([true, false]);
});

test('a finished job is not cancelled afterwards, and a cancelled one does not finish', () => {
  const job = new LatestJob();
  const finished = job.start();
  job.finish(finished);
  const cancelled = job.start();
  job.cancel();
  expect([finished.aborted, cancelled.aborted, job.finish(cancelled), job.running]).toEqual([
    false,
    true,
    false,
    false,
  ]);
});

test('a job that is started in answer to a cancellation is the running one', () => {
  const job = new LatestJob();
  let next;
  job.start().addEventListener('abort', () => (next = job.start()));
  job.cancel();
  expect([next.aborted, job.finish(next)]).toEqual([false, true]);
});

test('in whatever order jobs end, only the last one started shows its result', async () => {
  const property = fc.asyncProperty(fc.scheduler(), fc.integer({ min: 1, max: 8 }), async (scheduler, count) => {
    const job = new LatestJob();
    const shown = [];
    const runs = Array.from({ length: count }, async (_, i) => {
      const signal = job.start();
      await scheduler.schedule(Promise.resolve());
      if (job.finish(signal)) shown.push(i);
    });
    await scheduler.waitFor(Promise.all(runs));
    expect(shown).toEqual([count - 1]);
  });
  await fc.assert(property, { seed: 1 });
});
