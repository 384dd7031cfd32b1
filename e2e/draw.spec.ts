import { writeFileSync } from 'node:fs';
import { columnOf, expect, expectAccessible, fifteenGroups, test as base } from './app';

const test = base.extend({
  draw: async ({ app, page }, provide) => {
    const enter = async () => {
      await app.button('Draw').click();
      await expect(page.locator('.draw-view .data-view canvas')).toBeVisible();
    };
    const draw = {
      enter,
      at: (across, down) => app.at(app.data, across, down),
      count: async () => Number((await app.summary.textContent()).split(' ')[0].replaceAll(',', '')),
      ticks: () => page.locator('.data-view .axes').innerHTML(),
      shows: (text) => expect(app.summary).toContainText(text),

      async spray(across, down, points = 60) {
        const goal = (await draw.count()) + points;
        await app.button('Spray').click();
        await page.mouse.move(...(await draw.at(across, down)));
        await page.mouse.down();
        await expect.poll(draw.count, { intervals: [30] }).toBeGreaterThan(goal);
        await page.mouse.up();
        await app.idle();
      },

      /** Gives a file to the picker that `open` brings up. */
      async give(open, name, content) {
        const path = base.info().outputPath(name);
        writeFileSync(path, content);
        const [chooser] = await Promise.all([page.waitForEvent('filechooser'), open()]);
        await chooser.setFiles(path);
      },

      /** The colour of the most opaque pixel near a place. */
      colourAt: (across, down) =>
        app.data.evaluate(
          (canvas, [x, y]) => {
            const { data } = canvas
              .getContext('2d')
              .getImageData(x * canvas.width - 15, y * canvas.height - 15, 30, 30);
            let most = 0;
            for (let i = 0; i < data.length; i += 4) if (data[i + 3] > data[most + 3]) most = i;
            return Array.from(data.slice(most, most + 3), (value) => Math.round(value / 12)).join();
          },
          [across, down],
        ),
    };
    await enter();
    await provide(draw);
  },
});

test('spraying, dragging and erasing change the clusters under the hand, and can be undone', async ({
  app,
  page,
  draw,
}) => {
  await draw.shows('0 points');
  const ticks = await draw.ticks();
  await draw.spray(0.25, 0.3);
  await draw.shows('1 cluster');
  const colour = await draw.colourAt(0.25, 0.3);
  await draw.spray(0.75, 0.7, 160);
  await draw.shows('2 clusters');
  // The second blob has taken over the densest point, but not the first one's colour.
  expect(await draw.colourAt(0.25, 0.3)).toBe(colour);
  expect(await draw.colourAt(0.75, 0.7)).not.toBe(colour);
  const [both, graph] = [await app.pixels(app.data), await app.pixels(app.graph)];

  await app.button('Drag many').click();
  await app.dragging(await draw.at(0.25, 0.3), await draw.at(0.73, 0.68));
  await draw.shows('1 cluster');
  expect(await app.pixels(app.graph)).not.toBe(graph);
  await page.mouse.up();
  await page.keyboard.press('Control+z');
  await draw.shows('2 clusters');
  expect(await app.pixels(app.data)).toBe(both);

  await app.button('Erase').click();
  await app.drag(await draw.at(0.25, 0.3), await draw.at(0.75, 0.7));
  await expect(app.summary).toHaveText(/^0 points/);
  await app.button('Undo').click();
  await draw.shows('2 clusters');
  await app.button('Redo').click();
  await expect(app.summary).toHaveText(/^0 points/);
  expect(await draw.ticks()).toBe(ticks);
});

test('the keyboard draws and drags, and nothing serious stands in the way', async ({ app, page, draw }) => {
  await expectAccessible(page);
  const press = async (key, times) => {
    for (let i = 0; i < times; i++) await page.keyboard.press(key);
  };
  await app.button('Pen').press('Enter');
  await page.getByRole('application', { name: 'Drawing area' }).focus();
  await press('Space', 1);
  await press('ArrowRight', 2);
  await press('Space', 1);
  await draw.shows('2 points · 1 cluster');

  await app.button('Drag one').press('Enter');
  await page.getByRole('application', { name: 'Drawing area' }).focus();
  await page.keyboard.down('Space');
  await press('ArrowUp', 12);
  await expect(page.locator('.decision-graph .hover circle')).toBeVisible();
  await page.keyboard.up('Space');
  await draw.shows('2 points · 2 clusters');
  await app.menu('Play as a stream', 'Earthquakes');
  await expect(app.button('Play')).toBeVisible();
  await app.idle();
  await expectAccessible(page);
});

test('a finger draws, and a pinch zooms without leaving a mark', async ({ app, page, draw }) => {
  const touch = await page.context().newCDPSession(page);
  await touch.send('Emulation.setTouchEmulationEnabled', { enabled: true, maxTouchPoints: 2 });
  await page.reload();
  await draw.enter();
  const [x, y] = await draw.at(0.5, 0.5);
  const send = (type, ...xs) =>
    touch.send('Input.dispatchTouchEvent', { type, touchPoints: xs.map((dx, id) => ({ x: x + dx, y, id })) });
  await app.button('Pen').click();
  await send('touchStart', 0);
  await send('touchMove', 73);
  await send('touchEnd');
  await draw.shows('11 points');
  await send('touchStart', -20);
  await draw.shows('12 points');
  await send('touchStart', -20, 20);
  await send('touchMove', -80, 80);
  await send('touchEnd');
  await draw.shows('11 points');
  await expect(app.button('Show all').first()).toBeEnabled();
});

test('a drawing survives other views and a reload, and goes to Cluster and into a link', async ({
  app,
  page,
  draw,
}) => {
  await draw.spray(0.3, 0.3);
  await draw.spray(0.7, 0.6);
  await app.type('Radius d_cut', 4);
  await app.type('Noise below ρmin', 6);
  const summary = await app.summary.textContent();
  await app.button('Cluster').click();
  await draw.enter();
  await expect(app.summary).toHaveText(summary);
  await expect(app.footer).toContainText('Saved in this browser');
  await page.reload();
  await expect(app.summary).toHaveText(summary);
  await expect(app.button('Draw')).toHaveAttribute('aria-current', 'page');

  await app.button('Copy link').click();
  await expect(app.alert).toContainText('Link copied');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/#learn\?.*cutoff=4.*rho-min=6.*points=/);

  const count = await draw.count();
  await app.button('Open in Cluster').click();
  await app.showing('drawing.csv');
  await expect(app.summary).toHaveText(summary);
  expect(columnOf(await app.csv(), 'cluster')).toHaveLength(count);
});

test('the open table can be drawn on and added to; bad and oversized files harm nothing', async ({ app, draw }) => {
  await app.menu('Start from', 'The open table');
  await draw.shows('4,600 points · 6 clusters');
  const append = (name, content) => draw.give(() => app.button('Append a file’s rows…').click(), name, content);
  const ticks = await draw.ticks();
  const far = Array.from({ length: 90 }, (_, i) => `p${i},${50 + (i % 9) * 0.3},${150 + (i % 10) * 0.3}\n`).join('');
  await append('more.csv', `name,y,x\n${far}gap,,1\n`);
  await draw.shows('4,690 points · 7 clusters');
  await expect(app.alert).toContainText('Left out: 1 row');
  await expect.poll(draw.ticks).not.toBe(ticks);
  expect(await draw.ticks()).toContain('>140<');

  await append('words.csv', 'a,b\nx,1\ny,2\nz,4\n');
  await expect(app.alert).toContainText('words.csv was not used. A drawing takes 2 columns of numbers, and it has 1.');
  await draw.give(() => app.menu('Start from', 'A file…'), 'big.txt', fifteenGroups(100_001));
  await expect(app.alert).toContainText('at most 100,000 points');
  await draw.shows('4,690 points');
  await app.button('Take 20,000 at random').click();
  await draw.shows('20,000 points · 15 clusters');
  await app.button('Undo').click();
  await draw.shows('4,690 points · 7 clusters');
});

test('a sample starts with the clusters that the Cluster view finds in it', async ({ app, draw }) => {
  await app.menu('Start from', 'A hundred clusters');
  await draw.shows('20,000 points · 100 clusters');
  // The centers stand clear of all other points, or no δmin would select them.
  await expect(app.field('Centers from δmin')).toHaveValue(/\d/);
});

test('a file plays through a sliding window', async ({ app, page, draw }) => {
  await draw.give(() => app.menu('Play as a stream', 'A file…'), 'groups.txt', fifteenGroups());
  const bar = page.getByRole('group', { name: 'Stream' });
  await expect(bar).toContainText('Rows 1–2,000 of 6,000');
  await app.type('Window', 1500);
  await draw.shows('1,500 points · 15 clusters');
  const ticks = await draw.ticks();
  await app.button('Play').click();
  await expect(app.footer).toContainText(/updates? in/);
  await app.button('Pause').click();
  await app.type('Rows a second', 4000);
  await app.button('Play').click();
  await expect(bar).toContainText('Rows 4,501–6,000 of 6,000');
  await expect(app.button('Play')).toBeVisible();
  await app.idle();
  await draw.shows('1,500 points · 15 clusters');
  expect(await draw.ticks()).toBe(ticks);
});
