/** The built app in Chromium, with probes for its timings and memory. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Browser, Page } from '@playwright/test';
import { findChromium } from '../scripts/chromium.js';
import type { PeakSettings } from '../src/analysis/settings/schema';

export const CLI = 'dist/node/cli.js';

declare global {
  interface Window {
    probe: {
      /** For each mouse move or wheel turn: milliseconds from its dispatch until the frame has been painted. */
      frames: number[];
      longestTask: number;
      engineMs: number;
    };
  }
}

/** Runs in the page. `forced` overrules the density settings that the app sends to its worker. */
function installProbe(forced: PeakSettings | undefined): void {
  const probe: Window['probe'] = (window.probe = { frames: [], longestTask: 0, engineMs: 0 });
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) probe.longestTask = Math.max(probe.longestTask, duration);
  }).observe({ type: 'longtask' });

  function timeFrame(): void {
    const began = performance.now();
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => probe.frames.push(performance.now() - began);
    requestAnimationFrame(() => port2.postMessage(0));
  }
  for (const type of ['pointermove', 'wheel']) addEventListener(type, timeFrame, true);

  window.Worker = class extends Worker {
    constructor(url: string | URL, options?: WorkerOptions) {
      super(url, options);
      this.addEventListener('message', ({ data }) => {
        const timings = data.value?.timings;
        if (timings) probe.engineMs = timings.index + timings.density + timings.dependent;
      });
    }

    override postMessage(message: { path?: string[]; argumentList: { value: object }[] }, moved?: unknown): void {
      if (message.path?.[0] === 'analyse')
        message.argumentList[0].value = { ...message.argumentList[0].value, ...forced };
      super.postMessage(message, moved as Transferable[]);
    }
  };
}

// Not `waitForSelector`: the handle that it returns would keep the element, and its data, alive.
export const settled = (page: Page): Promise<unknown> => page.locator('main[aria-busy=false]').waitFor();

export interface Tab {
  page: Page;
  /** Milliseconds from handing the app a file until both plots are painted. */
  open(path: string): Promise<number>;
  /** The resident megabytes of the tab's process, which holds its workers too. */
  megabytes(): Promise<number>;
}

async function rendererMegabytes(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const kibibytes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' }).trim().split(/\s+/);
  return (Math.max(...kibibytes.map(Number)) * 1024) / 1e6;
}

export async function inChromium<T>(work: (tab: Tab) => Promise<T>, forced?: PeakSettings): Promise<T> {
  const server = spawn(process.execPath, [CLI, 'open', '--port', '0']);
  const [url] = await once(server.stdout, 'data');
  // Loaded late, so that it is not in the memory that the engine's benchmarks measure.
  const { chromium } = await import('@playwright/test');
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--js-flags=--expose-gc'] });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(600_000);
    await page.addInitScript(installProbe, forced);
    await page.goto(String(url).trim());
    await page.locator('.data-view canvas').waitFor();
    await page.waitForTimeout(1000); // The browser goes on starting up for a while.
    async function open(path: string): Promise<number> {
      await page.evaluate(() => (window.probe.longestTask = 0));
      const began = performance.now();
      await page.locator('input[type=file]').setInputFiles(path);
      await page.locator('main:has(.dataset-name[title="points.csv"]) .data-view canvas').waitFor();
      await page.waitForFunction(() => !document.querySelector('canvas[aria-busy]'));
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
      return performance.now() - began;
    }
    return await work({ page, open, megabytes: () => rendererMegabytes(browser) });
  } finally {
    await browser.close();
    server.kill();
  }
}
