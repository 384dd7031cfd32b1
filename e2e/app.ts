/** The built app, served by the built command line, and the moves that the tests make in it. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { seededRandom } from '../src/engine/random';

export { expect };
export const CLI = resolve('dist/node/cli.js');

export async function serve(...args) {
  const server = spawn(process.execPath, [CLI, 'open', '--port', '0', ...args]);
  const [line] = await once(server.stdout, 'data');
  return { url: String(line).trim(), close: () => server.kill() };
}

export const cluster = (...args) =>
  spawnSync(process.execPath, [CLI, 'cluster', ...args], { encoding: 'utf8', maxBuffer: 1e9 }).stdout;

/** Fifteen round groups, row i in group i mod 15, aligned with spaces and without a header. */
export function fifteenGroups(rows = 6000) {
  const { normal } = seededRandom(5);
  const cell = (middle) => (middle * 100 + normal() * 9).toFixed(2).padStart(10);
  return Array.from({ length: rows }, (_, i) => `${cell(i % 5)}${cell(Math.floor((i % 15) / 5))}\n`).join('');
}

export function columnOf(csv, name) {
  const [header, ...rows] = csv
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) => cells[header.indexOf(name)]);
}

/** Fails if axe finds anything serious in a part of the page. */
export async function expectAccessible(page, part = 'html') {
  // The legacy mode differs only for frames, and spares a new page for each check.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(part).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

export class App {
  constructor(page) {
    this.page = page;
    this.summary = page.getByRole('status', { name: 'Summary' });
    this.footer = page.locator('.status-bar');
    this.alert = page.getByRole('alert');
    this.graph = page.locator('.decision-graph canvas');
    this.data = page.locator('.data-view canvas');
  }

  async visit(url) {
    await this.page.goto(url);
    await expect(this.summary).toBeVisible();
  }

  /** Waits for the result, and then for its picture to settle. */
  async idle() {
    await expect(this.page.locator('main')).toHaveAttribute('aria-busy', 'false');
    await expect(this.page.locator('.umap-progress')).toHaveCount(0);
  }

  button = (name) => this.page.getByRole('button', { name, exact: true });
  field = (name) => this.page.getByLabel(name, { exact: true });
  pixels = (canvas) => canvas.evaluate((element) => element.toDataURL());
  showing = (name) => expect(this.page.locator('.dataset-name')).toContainText(name);

  /** Writes a file into the test's folder and picks it. Returns its path. */
  async pick(name, content) {
    const path = base.info().outputPath(name);
    writeFileSync(path, content);
    await this.page.locator('input[type=file]').setInputFiles(path);
    return path;
  }

  async open(name, content) {
    const path = await this.pick(name, content);
    await this.showing(name);
    await this.idle();
    return path;
  }

  async drop(name, text) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await this.page.dispatchEvent('body', 'drop', { dataTransfer });
    await this.showing(name);
  }

  async menu(name, item) {
    await this.button(name).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async type(name, value) {
    await this.field(name).fill(String(value));
    await this.field(name).press('Enter');
    await this.idle();
  }

  async downloaded(start) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), start()]);
    return readFileSync(await download.path());
  }

  export = (item) => this.downloaded(() => this.menu('Export', item));
  csv = async () => String(await this.export('Labelled table'));

  /** A place on a plot, in shares of its width and height from the top left. */
  async at(canvas, across, down) {
    const { x, y, width, height } = await canvas.boundingBox();
    return [x + across * width, y + down * height];
  }

  /** Presses at one place and moves to the other. The button stays down. */
  async dragging(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 8 });
  }

  async drag(from, to) {
    await this.dragging(from, to);
    await this.page.mouse.up();
  }

  async middleOf(selector) {
    const { x, y, width, height } = await this.page.locator(selector).boundingBox();
    return [x + width / 2, y + height / 2];
  }

  /** Where a cluster's center is in a plot, found by the ring that pointing at its row draws. */
  async centerIn(plot, label) {
    await this.page.locator('.cluster-table tbody th').nth(label).hover();
    return this.middleOf(`${plot} .hover circle`);
  }
}

export const test = base.extend({
  url: [
    // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, provide) => {
      const { url, close } = await serve();
      await provide(url);
      close();
    },
    { scope: 'worker' },
  ],
  app: async ({ page, url }, provide) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    const app = new App(page);
    await app.visit(url);
    await provide(app);
    expect(errors).toEqual([]);
  },
});
