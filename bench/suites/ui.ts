/** The app's benchmarks, in Chromium. */
import type { Page } from '@playwright/test';
import { inChromium, settled, type Tab } from '../browser';
import { withCsvFile } from '../csv-file';
import { placeIn, timeBrush, timeFrames } from '../gestures';
import { measure, type Options, standardWorkloads } from '../measure';
import { median, ms, ratio, table } from '../report';
import { generate, WORKLOADS } from '../workloads';

async function timeGestures(page: Page, row: (what: string, value: string) => void): Promise<void> {
  const { mouse } = page;
  const data = await placeIn(page, '.data-view');
  row('brush', await timeBrush(page));
  row('hover', await timeFrames(page, (share) => mouse.move(...data(0.1 + 0.8 * share, 0.2 + 0.6 * share))));
  await mouse.move(...data(0.5, 0.5));
  row('zoom', await timeFrames(page, (share) => mouse.wheel(0, share <= 0.5 ? -40 : 40)));
}

export async function ui({ rows = 1e6, only }: Options): Promise<void> {
  const name = only?.[0] ?? 'walks2';
  const row = table(`${name}, ${rows} rows, default settings; gestures as median / 95th percentile / worst`, [
    '',
    'measured'.padStart(22),
  ]);
  async function session(path: string, { page, open, megabytes }: Tab): Promise<void> {
    let peak = 0;
    const watch = setInterval(
      () =>
        void megabytes().then(
          (now) => (peak = Math.max(peak, now)),
          () => {},
        ),
      500,
    );
    row('file to decision graph', ms(await open(path)));
    const longestTask = async (): Promise<string> =>
      ms(await page.evaluate(() => window.probe.longestTask)).replace(/^0\.0$/, 'under 50');
    row('longest task meanwhile', await longestTask());
    await page.evaluate(() => (window.probe.longestTask = 0));
    await page.locator('.status-bar:has-text("aved")').waitFor();
    await timeGestures(page, row);
    const began = performance.now();
    await page.getByRole('button', { name: 'Export', exact: true }).click();
    const download = page.waitForEvent('download');
    await page.getByRole('menuitem', { name: 'Labelled table' }).click();
    await (await download).path();
    row('export', ms(performance.now() - began));
    row('longest task since', await longestTask());
    clearInterval(watch);
    row('peak MB of the tab', Math.round(peak));
  }
  await withCsvFile(generate(name, rows), (path) => inChromium((tab) => session(path, tab)));
}

export async function chromium(options: Options): Promise<void> {
  const row = table('The engine in Chromium, on a worker for each core', ['workload', 'Node', 'Chromium', 'ratio']);
  for (const name of standardWorkloads(options)) {
    const settings = { density: 'cutoff', cutoff: WORKLOADS[name].cutoff } as const;
    // The two take turns, so that a slow spell of the machine falls on both.
    const [inNode, inBrowser]: number[][] = [[], []];
    await withCsvFile(generate(name, options.rows), async (path) => {
      const timeEngine = ({ page, open }: Tab): Promise<number> =>
        open(path).then(() => page.evaluate(() => window.probe.engineMs));
      for (let run = 0; run < options.runs; run++) {
        inBrowser.push(await inChromium(timeEngine, settings));
        inNode.push(measure(name, { ...options, runs: 1 }).total);
      }
    });
    const [node, browser] = [inNode, inBrowser].map((times) => median(times));
    row(name, ms(node), ms(browser), ratio(browser, node));
  }
}

export async function leaks(): Promise<void> {
  const row = table(
    'Resident MB of the tab on the million-point sample, after collecting the garbage of page and workers',
    ['change', 'before', 'after 25', 'after 50', 'highest', 'workers at rest', 'most workers'],
  );
  await inChromium(async ({ page, megabytes }) => {
    const session = await page.context().newCDPSession(page);
    async function openMillion(): Promise<void> {
      await page.getByRole('button', { name: 'Samples' }).click();
      await page.getByRole('menuitem', { name: 'A million points' }).click();
    }
    async function changeCutoff(step: number): Promise<void> {
      // The automatic choice takes a density that has no d_cut.
      if (step === 0) await page.locator('select:has(option[value=cutoff])').selectOption('cutoff', { force: true });
      await page.getByLabel('Radius d_cut').fill(String(0.3 + step / 100));
      await page.keyboard.press('Enter');
    }
    async function collected(): Promise<number> {
      // A worker that is ending cannot answer.
      await Promise.allSettled(page.workers().map((worker) => worker.evaluate('gc()')));
      await session.send('HeapProfiler.collectGarbage');
      await page.waitForTimeout(3000);
      return Math.round(await megabytes());
    }
    await openMillion();
    for (const [name, change] of Object.entries({ dataset: openMillion, d_cut: changeCutoff })) {
      const readings: number[] = [];
      let [highest, workers] = [0, 0];
      for (let step = 0; step <= 50; step++) {
        await settled(page);
        highest = Math.max(highest, await megabytes());
        workers = Math.max(workers, page.workers().length);
        if (step % 25 === 0) readings.push(await collected());
        if (step < 50) await change(step);
      }
      row(name, ...readings, Math.round(highest), page.workers().length, workers);
    }
  });
}
