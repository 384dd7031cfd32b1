/** A seeded walk of a user who does anything at any time, also while the app is busy. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { seededRandom } from '../src/engine/random';
import { drawShape } from '../src/testing/shapes';
import { CLI, expect, test } from './app';

const ACTIONS = 300;
const FILES = [
  ['rings', 1500],
  ['grid25', 30_000],
  ['blobs5', 800],
  ['rounded', 3000],
].map(([shape, count]) => [`${shape}.csv`, drawShape(shape, count).rows.join('\n')]);

test('a random walk ends without an error, and with the labels of the command that it shows', async ({
  app,
  page,
}, info) => {
  test.setTimeout(600_000);
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('dialog', (dialog) => dialog.accept());
  const { uniform } = seededRandom(Number(process.env.WALK_SEED ?? 1));
  const oneOf = (items) => items[Math.floor(uniform() * items.length)];
  const view = (name) => page.getByRole('navigation', { name: 'Views' }).getByRole('button', { name }).click();

  // A file that is still opening may replace the plots at any moment, so places are taken from the panels' last box.
  const boxes = { graph: await app.graph.boundingBox(), data: await app.data.boundingBox() };
  const somewhere = (plot = 'graph') => [
    boxes[plot].x + uniform() * boxes[plot].width,
    boxes[plot].y + uniform() * boxes[plot].height,
  ];
  async function choose(label, options) {
    await app.field(label).selectOption({ label: oneOf(options) });
  }
  async function type(label, value) {
    await app.field(label).fill(String(value));
    await page.keyboard.press('Enter');
  }
  const actions = {
    load: () => page.locator('input[type=file]').setInputFiles(info.outputPath(oneOf(FILES)[0])),
    brush: () => app.drag(somewhere(), somewhere()),
    brushAgain: () => app.drag(somewhere(), somewhere()),
    click: () => page.mouse.click(...somewhere(oneOf(['graph', 'data']))),
    async zoom() {
      await page.mouse.move(...somewhere(oneOf(['graph', 'data'])));
      await page.mouse.wheel(0, oneOf([-200, 400]));
    },
    count: () => type('Number of clusters', oneOf([1, 2, 5, 40])),
    density: () => choose('Density ρ', ['Gaussian', 'Count in d_cut', 'k nearest']),
    delta: () => choose('Distance δ', ['Straight line', 'Along the data']),
    scale: () => choose('Scaling', ['None', 'Min–max', 'Z-score']),
    metric: () => choose('Metric', ['Euclidean', 'Manhattan', 'Chebyshev']),
    logAxis: () => app.button(oneOf(['log ρ', 'log δ'])).click(),
    tab: () => page.getByRole('tab', { name: oneOf(['Clusters', 'Profiles', 'Rows', 'Scores']) }).click(),
    cancel: () => page.keyboard.press('Escape'),
    undo: () => page.keyboard.press('Control+z'),
    redo: () => page.keyboard.press('Control+Shift+z'),
    wait: () => app.idle(),
    async visit() {
      await view(oneOf(['Compare', 'Draw', 'Learn']));
      if (uniform() < 0.5) await page.locator('main:not(.empty)').waitFor();
      await view('Cluster');
      await app.graph.waitFor();
    },
    async reload() {
      await page.reload();
      await app.graph.waitFor();
    },
  };

  async function compareWithCommand() {
    await app.idle();
    if (await app.button('Reset ρmin').isVisible()) await app.button('Reset ρmin').click();
    const exported = await app.csv();
    await app.menu('Export', 'Copy as command');
    await expect(page.getByText('Command copied')).toBeVisible();
    const command = await page.evaluate(() => navigator.clipboard.readText());
    execFileSync('sh', ['-c', command.replace('rhodelta', '"$0" "$1"'), process.execPath, CLI], {
      cwd: info.outputPath(),
      stdio: 'pipe',
    });
    expect(readFileSync(info.outputPath(/--output=(.*)$/.exec(command)[1]), 'utf8') === exported, command).toBe(true);
  }

  for (const [name, text] of FILES) writeFileSync(info.outputPath(name), text);
  await app.open(...FILES[0]);
  await expect(app.footer).toContainText('Saved');
  for (let step = 1; step <= ACTIONS; step++) {
    const name = oneOf(Object.keys(actions));
    await test.step(`${step} ${name}`, actions[name]);
    if (step % 60 === 0) await compareWithCommand();
  }
  expect(errors).toEqual([]);
});
