import { readFileSync } from 'node:fs';
import { App, cluster, columnOf, expect, fifteenGroups, serve, test } from './app';

const EXAMPLE = '0\n1\n2\n10\n11\n12\n13\n14\n30\n';

async function brushFifteen(app) {
  await app.type('Number of clusters', 1);
  const before = await app.pixels(app.data);
  await app.dragging(await app.at(app.graph, 0.99, 0.01), await app.at(app.graph, 0.01, 0.85));
  // The clusters follow while the button is still down.
  await expect(app.summary).toContainText('15 clusters · 0 noise');
  expect(await app.pixels(app.data)).not.toBe(before);
  await app.page.mouse.up();
}

test('a dropped file is brushed into its groups and exported as the command line would', async ({ app }) => {
  await expect(app.summary).toContainText('6 clusters');
  await app.drop('groups.txt', fifteenGroups());
  await brushFifteen(app);
  const csv = await app.csv();
  const labels = columnOf(csv, 'cluster');
  expect(new Set(labels).size).toBe(15);
  expect(labels.every((label, row) => label === labels[row % 15])).toBe(true);
  const deltaMin = await app.field('Centers from δmin').inputValue();
  expect(csv).toBe(cluster(await app.pick('same.txt', fifteenGroups()), '--delta-min', deltaMin));
});

test('s1.txt gives its 15 clusters', async ({ app }) => {
  test.skip(!process.env.RHODELTA_DATA, 'RHODELTA_DATA is not set');
  const path = await app.open('s1.txt', readFileSync(`${process.env.RHODELTA_DATA}/as-found/s1.txt`));
  await brushFifteen(app);
  expect(await app.csv()).toBe(cluster(path, '--clusters', '15'));
});

test('dragging the lines sends nothing to a worker, and each drag is one undo', async ({ app, page }) => {
  const [rhoLine, deltaLine] = [
    await app.middleOf('[data-handle=rhoMin] .tag'),
    await app.middleOf('[data-handle=deltaMin] .tag'),
  ];
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    window.calls = [];
    let pressed = false;
    addEventListener('pointerdown', () => (pressed = true), true);
    addEventListener('pointerup', () => (pressed = false), true);
    Worker.prototype.postMessage = function (message, ...rest) {
      // The clusters are described anew between drags, but must not be during one.
      if (pressed || String(message.path) !== 'insight,profiles') window.calls.push(String(message.path));
      postMessage.call(this, message, ...rest);
    };
  });
  await app.drag(deltaLine, await app.at(app.graph, 0.2, 0.02));
  await expect(app.summary).toContainText('1 cluster · 0 noise');
  await app.dragging(rhoLine, [rhoLine[0] + 80, rhoLine[1]]);
  // Longer than a result has to rest before it is described.
  await page.waitForTimeout(500);
  await page.mouse.up();
  await expect(app.summary).not.toContainText(' 0 noise');
  await app.drag(await app.at(app.graph, 0.9, 0.1), await app.at(app.graph, 0.5, 0.5));
  await expect(app.summary).toContainText('6 clusters');
  // Pointing at a dot asks for its row's cells, and a drag calls off a description under way. Neither is a job.
  const calls = await page.evaluate(() => window.calls);
  expect(calls.filter((call) => !['cells', 'insight,cancel'].includes(call))).toEqual([]);

  await app.button('Undo').click();
  await page.keyboard.press('Control+z');
  await expect(app.summary).toContainText('1 cluster · 0 noise');
  await app.button('Undo').click();
  await expect(app.button('Undo')).toBeDisabled();
  await app.button('Redo').click();
  await expect(app.summary).toContainText('1 cluster · 0 noise');
  await app.type('Radius d_cut', 2);
  expect(await page.evaluate(() => window.calls)).toContain('analyse');
});

test('a click removes or adds a center, the others keep their colour, and the last action wins', async ({
  app,
  page,
}) => {
  const colours = () =>
    page.locator('.cluster-table .swatch').evaluateAll((all) => all.map(({ style }) => style.background));
  const before = await colours();
  const center = await app.centerIn('.decision-graph', 1);
  await page.mouse.click(...center);
  await expect(page.getByText('with 1 removed by hand')).toBeVisible();
  expect(await colours()).toEqual(before.toSpliced(1, 1));
  await page.mouse.click(...center);
  await expect(app.summary).toContainText('6 clusters');
  await page.mouse.click(...center);
  await page.mouse.click(...(await app.middleOf('.gamma-plot .surface')));
  await expect(app.summary).toContainText(/ 1[56] clusters/);
  await expect(page.getByText('removed by hand')).toBeHidden();
});

test('hover is linked both ways and shows the chain to the center', async ({ app, page }) => {
  await app.open('example.txt', EXAMPLE);
  await app.field('Distance δ').selectOption({ label: 'Straight line' });
  await app.idle();
  await app.field('Density ρ').selectOption({ label: 'Count in d_cut' });
  await app.type('Radius d_cut', 1);
  await app.type('Noise below ρmin', 2);
  await app.type('Centers from δmin', 5);
  const [[x1], [x11, y11]] = [await app.centerIn('.data-view', 0), await app.centerIn('.data-view', 1)];
  const inGraph = await app.centerIn('.decision-graph', 1);
  await page.mouse.move(x11 + (x11 - x1) / 5, y11);
  await expect(page.getByRole('tooltip')).toHaveText(
    /Row 6cluster 1density ρ3distance δ1δ is the distance to the nearest denser point\.x1132 steps to its center6 → 5 → 4/,
  );
  await expect(page.locator('.decision-graph .hover circle')).toBeVisible();
  await page.mouse.move(...inGraph);
  await expect(page.getByRole('tooltip')).toContainText('Row 4center of cluster 1');
  expect(await app.middleOf('.data-view .hover circle')).toEqual([x11, y11]);
  expect(columnOf(await app.csv(), 'cluster').join(' ')).toBe('0 0 0 1 1 1 1 1 -1');
});

test('the selection survives zoom, log axes and a resize', async ({ app, page }) => {
  await app.drag(await app.at(app.graph, 0.9, 0.1), await app.at(app.graph, 0.2, 0.5));
  const [summary, pixels] = [await app.summary.textContent(), await app.pixels(app.graph)];
  await page.mouse.wheel(0, -300);
  await expect.poll(() => app.pixels(app.graph)).not.toBe(pixels);
  await app.button('log δ').click();
  await app.button('log ρ').click();
  await page.setViewportSize({ width: 1100, height: 640 });
  await expect(app.summary).toHaveText(summary);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(640);
});

test('thresholds that select no center, and too many clusters, are explained', async ({ app, page }) => {
  await app.open('six.txt', '0\n1\n10\n11\n20\n21\n');
  await app.type('Number of clusters', 7);
  await expect(app.alert).toContainText('There cannot be 7 clusters');
  await app.type('Noise below ρmin', 99);
  await expect(page.getByText('No center is selected')).toBeVisible();
  await expect(app.button('Export')).toBeDisabled();
  await app.button('Reset ρmin').click();
  await expect(app.summary).toContainText('0 noise');
});

const scaled = (factor) => fifteenGroups(600).replace(/\S+/g, (number) => String(number * factor));
for (const [name, text] of Object.entries({
  one: '1,2\n',
  same: '1,2\n'.repeat(50),
  huge: scaled(2 ** 30),
  tiny: scaled(2 ** -30),
})) {
  test(`${name}.txt gives a usable plot`, async ({ app, page }) => {
    await app.open(`${name}.txt`, text);
    for (const toggle of ['log ρ', 'log δ']) await app.button(toggle).click();
    expect(await page.locator('main').innerHTML()).not.toMatch(/NaN|Infinity|undefined/);
    await expect(app.summary).toContainText(text.length > 1000 ? '15 clusters' : '1 cluster');
  });
}

test('rhodelta open FILE starts with that file', async ({ page }) => {
  const { url, close } = await serve('src/project/version-1/same/worked-example.rhodelta');
  const app = new App(page);
  await app.visit(url).finally(close);
  await expect(app.summary).toHaveText('9 points · 3 clusters · 1 noise · 1 left out');
  await expect(app.footer).toContainText('Tree read from the project');
});
