/** Timing the frames of a drag in the app. */
import type { Page } from '@playwright/test';
import { spreadOf } from './report';

const MOVES = 100;

/** Takes shares of a plot's width and height to a place on the page. */
export async function placeIn(page: Page, plot: string): Promise<(across: number, down: number) => [number, number]> {
  const { x, y, width, height } = (await page.locator(`${plot} canvas`).boundingBox())!;
  return (across, down) => [x + across * width, y + down * height];
}

/** The median, the 95th percentile and the worst of the frames of a gesture, whose `move` goes from 0 to 1. */
export async function timeFrames(page: Page, move: (share: number) => Promise<void>): Promise<string> {
  await page.evaluate(() => void (window.probe.frames = []));
  for (let step = 1; step <= MOVES; step++) {
    await move(step / MOVES);
    await page.waitForFunction((count) => window.probe.frames.length >= count, step);
  }
  const frames = await page.evaluate(() => window.probe.frames);
  return spreadOf(frames);
}

export async function timeBrush(page: Page): Promise<string> {
  const { mouse } = page;
  const graph = await placeIn(page, '.decision-graph');
  await mouse.move(...graph(0.99, 0.01));
  await mouse.down();
  // From one cluster with most points noise, down to the foot of the δ axis, with thousands of centers and no noise.
  const frames = await timeFrames(page, (share) => mouse.move(...graph(0.7 - 0.68 * share, 0.05 + 0.92 * share)));
  await mouse.move(...graph(0.02, 0.85));
  await mouse.up();
  return frames;
}
