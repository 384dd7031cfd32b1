/** The frames of Draw with nearly as many points as it holds, in Chromium. */
import type { Page } from '@playwright/test';
import { MAX_POINTS } from '../../src/app/draw/drawing';
import { inChromium, settled } from '../browser';
import { withCsvFile } from '../csv-file';
import type { Options } from '../measure';
import { spreadOf, table } from '../report';
import { generate } from '../workloads';

const SECONDS = 4;
/** The strokes add fewer points than this. */
const ROOM = 2000;

/** Runs in the page: the times between its frames for a while, and in how many of them it has put up a new picture. */
function watchFrames(seconds: number): Promise<{ gaps: number[]; pictures: number }> {
  const canvas = document.querySelector<HTMLCanvasElement>('.data-view canvas')!;
  const context = canvas.getContext('2d')!;
  const [times, painted] = [[] as number[], new Set<number>()];
  context.putImageData = (image: ImageData, x: number, y: number) => {
    painted.add(times.length);
    CanvasRenderingContext2D.prototype.putImageData.call(context, image, x, y, 0, 0, image.width, image.height);
  };
  return new Promise((resolve) => {
    requestAnimationFrame(function tick(now) {
      times.push(now);
      if (now - times[0] < 1000 * seconds) requestAnimationFrame(tick);
      else resolve({ gaps: times.slice(1).map((time, i) => time - times[i]), pictures: painted.size });
    });
  });
}

/** Holds a tool down on a point, and goes round in circles with it. */
async function stroke(page: Page, tool: string, [x, y]: number[]): Promise<(string | number)[]> {
  await page.getByRole('button', { name: tool, exact: true }).click();
  await page.mouse.move(x, y);
  await page.mouse.down();
  const watching = page.evaluate(watchFrames, SECONDS);
  for (let began = performance.now(), time = 0; time < SECONDS; time = (performance.now() - began) / 1000) {
    await page.mouse.move(x + 25 * time * Math.sin(3 * time), y + 25 * time * Math.cos(3 * time));
  }
  const { gaps, pictures } = await watching;
  await page.mouse.up();
  await settled(page);
  await page.getByRole('button', { name: 'Undo', exact: true }).click();
  await settled(page);
  return [spreadOf(gaps), Math.round(gaps.length / SECONDS), Math.round(pictures / SECONDS)];
}

export async function draw({ rows = MAX_POINTS - ROOM, only }: Options): Promise<void> {
  const name = only?.[0] ?? 'uniform2';
  const row = table(`Draw, from ${rows} points of ${name}; between frames as median / 95th percentile / worst`, [
    'tool',
    'between frames'.padStart(22),
    'frames a second',
    'pictures a second',
  ]);
  await withCsvFile(generate(name, rows), (path) =>
    inChromium(async ({ page }) => {
      await page.getByRole('button', { name: 'Draw', exact: true }).click();
      await page.getByRole('button', { name: 'Start from' }).click();
      const choosing = page.waitForEvent('filechooser');
      await page.getByRole('menuitem', { name: 'A file' }).click();
      await (await choosing).setFiles(path);
      await page.locator('.decision-graph canvas').waitFor();
      await settled(page);
      const center = (await page.locator('.data-view .centers > *').first().boundingBox())!;
      const at = [center.x + center.width / 2, center.y + center.height / 2];
      for (const tool of ['Spray', 'Pen', 'Erase', 'Drag one', 'Drag many'])
        row(tool, ...(await stroke(page, tool, at)));
    }),
  );
}
