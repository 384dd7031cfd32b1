/** The plots at any size, zoom and edge, and under a finger. */
import { seededRandom } from '../src/engine/random';
import { expect, test } from './app';

const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const boxesOf = (page, selector) =>
  page.locator(selector).evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));

test('a zoomed plot keeps its middle through any resize', async ({ app, page }) => {
  const center = () => app.middleOf('.data-view .hover circle');
  const middle = () => app.at(app.data, 0.5, 0.5);
  const offMiddle = async () => {
    const [[x, y], [mx, my]] = [await center(), await middle()];
    return Math.hypot(x - mx, y - my);
  };
  // Stepping to a point that is out of sight puts it in the middle.
  await page.getByRole('application', { name: 'Points in the data' }).focus();
  for (const key of ['+', '+', '+', '+', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
  await expect.poll(offMiddle).toBeLessThan(1);

  for (const resize of [
    () => page.getByRole('tab', { name: 'Profiles' }).dispatchEvent('click'),
    () => page.setViewportSize({ width: 1700, height: 620 }),
    () => page.setViewportSize({ width: 1000, height: 1100 }),
  ]) {
    const before = await app.data.boundingBox();
    await resize();
    await expect.poll(() => app.data.boundingBox()).not.toEqual(before);
    await expect.poll(offMiddle).toBeLessThan(1);
  }
});

test('labels on the axes of a map never meet, however far it is zoomed', async ({ app, page }) => {
  await app.menu('Samples', 'Earthquakes');
  await app.showing('Earthquakes');
  await page.getByRole('application', { name: 'Points in the data' }).focus();
  for (let zoom = 0; zoom < 7; zoom++) {
    const boxes = await boxesOf(page, '.data-view .axes text');
    expect(boxes.length).toBeGreaterThan(4);
    expect(boxes.filter((box, i) => boxes.slice(0, i).some((other) => overlap(box, other)))).toEqual([]);
    for (const key of '+++') await page.keyboard.press(key);
  }
});

test('the thresholds’ tags cover no point, and the card stays in the window', async ({ app, page }) => {
  const { normal } = seededRandom(3);
  const row = (i) => [...'abcd', ...Array.from({ length: 4 }, () => (9 * (i % 3) + normal()).toFixed(2))];
  await app.open('wide.csv', ['p,q,r,s,t,u,v,w', ...Array.from({ length: 300 }, (_, i) => row(i))].join('\n'));
  for (const rhoMin of [0, 0.01]) {
    await app.type('Noise below ρmin', rhoMin);
    const [plot] = await boxesOf(page, '.decision-graph canvas');
    const inner = { ...plot, left: plot.left + 1, bottom: plot.bottom - 1 };
    const tags = await boxesOf(page, '.decision-graph .tag rect');
    expect(tags.map((tag) => overlap(tag, inner))).toEqual([false, false]);
  }

  for (const [width, height] of [
    [1000, 480],
    [340, 600],
  ]) {
    await page.setViewportSize({ width, height });
    for (const name of ['Points in the decision graph', 'Points in the data']) {
      await page.getByRole('application', { name }).focus();
      for (let step = 0; step < 8; step++) {
        await page.keyboard.press('ArrowRight');
        await expect(page.getByRole('tooltip')).toBeInViewport({ ratio: 1 });
      }
    }
  }
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 700 } });

  test('a swipe over any plot scrolls and changes nothing, while a tag drags', async ({ app, page }) => {
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
    async function swipe([x, y], across, down) {
      await touch('touchStart', { x, y });
      for (const share of [0.1, 0.3, 0.6, 1, 1])
        await touch('touchMove', { x: x + share * across, y: y + share * down });
      await page.waitForTimeout(150); // A finger that rests before it lifts leaves the page no momentum.
      await touch('touchEnd');
    }
    const scrolled = () => page.evaluate(() => scrollY);
    const summary = await app.summary.textContent();

    for (const start of [
      '.decision-graph canvas',
      '[data-handle=deltaMin] .line',
      '[data-handle=rhoMin] .line',
      '.data-view canvas',
      '.surface.ranks',
    ]) {
      await page.locator(start).evaluate((element) => element.scrollIntoView({ block: 'center' }));
      const before = await scrolled();
      await swipe(await app.middleOf(start), 25, before > 200 ? 110 : -110);
      await expect.poll(scrolled, start).not.toBe(before);
      await expect(app.summary).toHaveText(summary);
    }
    // Nor does a slanting one change anything, whether the browser scrolls for it or not.
    await page.evaluate(() => scrollTo(0, 0));
    await swipe(await app.at(app.graph, 0.9, 0.2), -120, 100);
    await expect(app.button('Undo')).toBeDisabled();

    await page.locator('.surface.ranks').tap({ position: { x: 2, y: 40 } });
    await expect(app.summary).toContainText('1 cluster ');
    await app.button('Undo').tap();
    await page.evaluate(() => scrollTo(0, 0));
    const [tag, top] = [await app.middleOf('[data-handle=deltaMin] .tag'), await app.at(app.graph, 0, 0)];
    await swipe(tag, 0, top[1] - tag[1]);
    await expect(app.summary).toContainText('1 cluster ');
    expect(await scrolled()).toBe(0);
  });
});

test('a notice goes with the points that it is about', async ({ app }) => {
  await app.pick('empty.csv', '');
  await expect(app.alert).toContainText('empty.csv');
  await app.button('Draw').click();
  await expect(app.alert).toHaveCount(0);
  for (const leave of [() => app.menu('Start from', 'Spirals'), () => app.button('Cluster').click()]) {
    await app.menu('Start from', 'A million points');
    await expect(app.alert).toContainText('1,000,000 rows');
    await leave();
    await expect(app.alert).toHaveCount(0);
  }
});

test('among a million points, a zoom is drawn from tiles and comes to rest on the exact picture', async ({
  app,
  page,
}) => {
  await app.menu('Samples', 'A million points');
  await app.showing('A million points');
  await app.idle();
  const whole = await app.pixels(app.data);
  /** Zooms in and out again within one task, and gives the picture if it is not the final one. */
  const draft = () =>
    page.locator('.data-view').evaluate(async (view) => {
      for (const name of ['Zoom in', 'Show all']) await view.querySelector(`[aria-label="${name}"]`).click();
      return view.querySelector('canvas[aria-busy]')?.toDataURL();
    });
  let drafted;
  await expect.poll(async () => (drafted = await draft()), { timeout: 30_000 }).toBeDefined();
  expect(drafted).not.toBe(whole);
  await expect(app.data).not.toHaveAttribute('aria-busy');
  expect(await app.pixels(app.data)).toBe(whole);
});
