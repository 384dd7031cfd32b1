/** The main job in a stock Firefox. Playwright cannot drive one, so Puppeteer does, over WebDriver BiDi. */
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from 'puppeteer-core';
import { findOnPath } from '../scripts/chromium.js';
import { test as base, cluster, columnOf, expect, fifteenGroups } from './app';
import { staticHost } from './static-host';

const executablePath = findOnPath(['firefox-esr', 'firefox', 'firefox.exe']);

class Tab {
  constructor(page, downloads) {
    this.page = page;
    this.downloads = downloads;
  }

  text = (selector) => this.page.evaluate((s) => document.querySelector(s)?.textContent ?? '', selector);
  shows = (selector, text) => expect.poll(() => this.text(selector)).toContain(text);
  idle = () => this.page.waitForSelector('main[aria-busy=false]');
  press = (selector, text) => this.page.locator(`${selector}::-p-text(${JSON.stringify(text)})`).click();
  screenshot = (name) => this.page.screenshot({ path: base.info().outputPath(`${name}.png`) });

  async visit(url) {
    await this.page.goto(url);
    await this.idle();
    await this.shows('.status-bar', 'cluster');
  }

  async open(name, content) {
    const path = base.info().outputPath(name);
    writeFileSync(path, content);
    await (await this.page.$('input[type=file]')).uploadFile(path);
    await this.shows('.dataset-name', name);
    await this.idle();
    return path;
  }

  async export(item, name) {
    const path = join(this.downloads, name);
    await this.press('button', 'Export');
    await this.press('[role=menuitem]', item);
    // Firefox holds the name with an empty file until the download is complete.
    await expect.poll(() => existsSync(path) && statSync(path).size > 0).toBe(true);
    const bytes = readFileSync(path);
    rmSync(path);
    return bytes;
  }

  csv = async () => String(await this.export('Labelled table', 'groups-clusters.csv'));
}

/**
 * While WebDriver watches for new workers, Firefox 153 now and then hangs a worker that starts another: 10 of 194 starts,
 * against none of 330 without the watching. These tests never ask about workers, so they turn it off.
 */
async function stopWatchingWorkers({ connection }) {
  const { result } = await connection.send('browsingContext.getTree', { 'moz:scope': 'chrome' });
  await connection.send('script.evaluate', {
    target: { context: result.contexts[0].context },
    expression: "ChromeUtils.unregisterProcessActor('WebDriverWorkerListener')",
    awaitPromise: false,
  });
}

const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  tab: async ({}, provide, info) => {
    const downloads = info.outputPath('downloads');
    mkdirSync(downloads, { recursive: true });
    const browser = await launch({
      browser: 'firefox',
      executablePath,
      args: ['--remote-allow-system-access'],
      defaultViewport: { width: 1280, height: 720 },
      extraPrefsFirefox: { 'browser.download.folderList': 2, 'browser.download.dir': downloads },
      timeout: 90_000,
    });
    // Older releases neither watch workers nor take this command.
    await stopWatchingWorkers(browser).catch(() => {});
    const page = await browser.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await provide(new Tab(page, downloads));
    await browser.close();
    expect(errors).toEqual([]);
  },
});

test.describe('in Firefox (skipped unless it is on PATH)', () => {
  test.skip(!executablePath, 'Firefox is not on PATH');

  test('a file is opened, brushed and exported as the command line would', async ({ tab, url }) => {
    const { page } = tab;
    await tab.visit(url);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    const path = await tab.open('groups.txt', fifteenGroups());
    await tab.shows('.status-bar', 'worker');

    const { x, y, width, height } = await (await page.$('.decision-graph canvas')).boundingBox();
    await page.mouse.move(x + 0.99 * width, y + 0.01 * height);
    await page.mouse.down();
    await page.mouse.move(x + 0.9 * width, y + 0.03 * height, { steps: 4 });
    await tab.shows('.status-bar', '1 cluster ');
    await page.mouse.move(x + 0.01 * width, y + 0.85 * height, { steps: 8 });
    await tab.shows('.status-bar', '15 clusters · 0 noise');
    await page.mouse.up();
    await tab.screenshot('brushed');

    const csv = await tab.csv();
    const labels = columnOf(csv, 'cluster');
    expect(new Set(labels).size).toBe(15);
    expect(labels.every((label, row) => label === labels[row % 15])).toBe(true);
    expect(csv).toBe(cluster(path, '--clusters', '15'));
    expect(String((await tab.export('Data plot (PNG)', 'groups-data.png')).subarray(1, 4))).toBe('PNG');

    await tab.shows('.status-bar', 'Saved');
    await page.reload();
    await tab.shows('.dataset-name', 'groups.txt');
    expect(await tab.csv()).toBe(csv);
  });

  test('one visit to a plain host is enough to work offline', async ({ tab }) => {
    const host = await staticHost('dist/app', { base: '/some/path/' });
    await tab.visit(host.url);
    await expect.poll(() => tab.page.evaluate(() => Boolean(navigator.serviceWorker.controller))).toBe(true);
    host.close();
    expect(String(await tab.export('Project file', 'Six blobs.rhodelta'))).toContain('rhodelta.json');
    await tab.visit(host.url);
    const path = await tab.open('groups.txt', fifteenGroups());
    expect(await tab.csv()).toBe(cluster(path));
  });
});
