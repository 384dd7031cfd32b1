/** How soon the app answers each edit, in Chromium. */
import type { Locator, Page } from '@playwright/test';
import { inChromium, settled } from '../browser';
import { withCsvFile } from '../csv-file';
import type { Options } from '../measure';
import { median, ms, table } from '../report';
import { generate } from '../workloads';
import { timeBrush } from '../gestures';

const [TABLE, PLOT] = ['.cluster-table', '.data-view .layer'];

/** In milliseconds. The processor time of the page's main thread says more than the clock on a busy machine. */
interface Times {
  wall: number;
  processor: number;
}

/** From the first input that `act` causes until a part of the page has changed and been painted. */
async function timeUntilChanged(page: Page, part: string, act: () => Promise<unknown>): Promise<Times> {
  // Saving and describing the clusters follow each edit, and are to be over.
  await page.waitForTimeout(1500);
  const watch = await page.evaluateHandle((part) => {
    const look = (): string | undefined =>
      document.querySelector(part)?.innerHTML.replace(/ (placeholder|title|class)="[^"]*"/g, '');
    const before = look();
    const listening = new AbortController();
    let began = NaN;
    for (const type of ['click', 'pointerup', 'focusin']) {
      const note = (): void => void (began ||= performance.now());
      addEventListener(type, note, { capture: true, signal: listening.signal });
    }
    const elapsed = new Promise<number>((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => (listening.abort(), resolve(performance.now() - began));
      const poll = (): unknown => (began && look() !== before ? port2.postMessage(0) : requestAnimationFrame(poll));
      poll();
    });
    return { elapsed };
  }, part);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  async function threadMs(): Promise<number> {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'ThreadTime')!.value;
  }
  const used = await threadMs();
  await act();
  const times = { wall: await watch.evaluate(({ elapsed }) => elapsed), processor: (await threadMs()) - used };
  await session.detach();
  return times;
}

/** One round of edits, each on top of those before it. */
async function editOnce(page: Page, note: (what: string, times: Times) => void): Promise<void> {
  const button = (name: string | RegExp): Locator => page.getByRole('button', { name, exact: true });
  const item = (name: string): Locator => page.getByRole('menuitem', { name });
  // A click without a pointer finds no preview that has done its work already.
  async function time(what: string, part: string, target: Locator, how: 'click' | 'focus' = 'click'): Promise<void> {
    const element = await target.elementHandle();
    const act = (): Promise<void> => (how === 'click' ? element!.dispatchEvent(how) : element!.focus());
    note(what, await timeUntilChanged(page, part, act));
  }
  async function openMenu(): Promise<void> {
    await page.locator('.cluster-button').first().click();
    await item('Zoom to').waitFor();
  }

  await openMenu();
  await page.keyboard.press('Escape');
  await time('open a menu', '.cluster-menu', page.locator('.cluster-button').first());
  await time('preview a split', PLOT, item('Split'), 'focus');
  await time('split', TABLE, item('Split'));
  await openMenu();
  await item('Merge with').click();
  await time('merge', TABLE, page.locator('.cluster-item').first());
  await openMenu();
  await time('zoom to', PLOT, item('Zoom to'));
  await page.locator('.data-view').getByRole('button', { name: 'Show all' }).dispatchEvent('click');
  await openMenu();
  await time('make noise', TABLE, item('Make noise'));

  const { x, y, width, height } = (await page.locator('.data-view canvas').boundingBox())!;
  await page.keyboard.down('Shift');
  await page.mouse.move(x + 1, y + height - 1);
  await page.mouse.down();
  await page.mouse.move(x + width, y + height, { steps: 30 });
  await page.mouse.move(x + width, y, { steps: 30 });
  note('lasso half of the plot', await timeUntilChanged(page, '.lasso-bar', () => page.mouse.up()));
  await page.keyboard.up('Shift');
  await button('Move to').click();
  await time('move those rows', TABLE, item('A new cluster'));

  await openMenu();
  await item('Cluster only these').click();
  await button(/^Put back/).waitFor();
  await settled(page);
  await time('put subclusters back', TABLE, button(/^Put back/));
  await button('tree').click();
  await time('join in the tree', TABLE, page.locator('.branch[aria-pressed=true]').last());
  await button('tree').click();
  await time('undo', TABLE, button('Undo'));
}

export async function edits({ rows = 1e6, only, runs }: Options): Promise<void> {
  const name = only?.[0] ?? 'walks2';
  const row = table(`${name}, ${rows} rows, default settings; from the input until it is painted`, [
    'edit'.padEnd(24),
    'median',
    'worst',
    'processor',
  ]);
  const times = new Map<string, Times[]>();
  await withCsvFile(generate(name, rows), (path) =>
    inChromium(async ({ page, open }) => {
      await open(path);
      const undo = page.getByRole('button', { name: 'Undo', exact: true });
      for (let run = 0; run < runs; run++) {
        while (await undo.isEnabled()) await undo.click();
        await editOnce(page, (what, elapsed) => times.set(what, [...(times.get(what) ?? []), elapsed]));
      }
      for (const [what, each] of times) {
        const walls = each.map(({ wall }) => wall);
        row(what, ms(median(walls)), ms(Math.max(...walls)), ms(median(each.map(({ processor }) => processor))));
      }
      console.log(`A brush over these edits, as median / 95th percentile / worst: ${await timeBrush(page)}`);
    }),
  );
}
