import { lessonHash } from '../src/app/learn/link';
import { expect, expectAccessible, fifteenGroups, test } from './app';

test.use({ reducedMotion: 'reduce' });

const title = (page) => page.locator('.lesson-text h2');
const feedback = (page) => page.getByRole('status', { name: 'Feedback' });
const outcome = (page) => page.getByRole('status', { name: 'Outcome' });
const numbers = (page) => page.getByRole('region', { name: 'The point’s numbers' });
const plane = (...values) => ({ data: Float64Array.from(values), dims: 2 });

async function follow(app, link) {
  await app.page.evaluate((hash) => (location.hash = hash), typeof link === 'string' ? link : lessonHash(link));
}

async function next(page) {
  const before = await title(page).textContent();
  await page.keyboard.press('PageDown');
  await expect(title(page)).not.toHaveText(before);
  return title(page).textContent();
}

const GOALS = {
  'Your turn: find every hill': ['Centers from δmin', 11],
  'Your turn: clear the background': ['Noise below ρmin', 15],
  'Your turn: set the radius': ['Radius d_cut', 5],
  'Your turn: count the languages': ['Centers from δmin', 1.5, 'By links'],
};

async function solve(app, step) {
  const { page } = app;
  if (GOALS[step]) {
    await app.button('Check').click();
    await expect(feedback(page)).toContainText('Not yet.');
    const [field, value, kind] = GOALS[step];
    if (kind) {
      await app.field('Kind of δ').selectOption(kind);
      await expect(numbers(page)).toContainText('separation δ');
    }
    await app.type(field, value);
    await expect(feedback(page)).toBeEmpty();
    await app.button('Check').click();
    return expect(feedback(page)).toContainText('Right.');
  }
  const verdicts = [];
  for (const answer of await page.getByRole('group', { name: 'Answers' }).getByRole('button').all()) {
    await answer.click();
    verdicts.push(await feedback(page).locator('b').textContent());
  }
  expect(verdicts.toSorted(), step).toEqual(['Not yet.', 'Not yet.', 'Right.']);
}

test('every lesson can be walked and solved, fits the window, and leaves the open table alone', async ({
  app,
  page,
}) => {
  const [summary, pixels] = [await app.summary.textContent(), await app.pixels(app.data)];
  await app.button('Learn').click();
  await expect(title(page)).toHaveText('Clusters are hills');
  const audited = [
    'The nearest denser point',
    'Or rank them',
    'Your turn: read the graph',
    'Count the links',
    'The race',
  ];
  for (let step = ''; step !== 'All of it together';) {
    step = await next(page);
    await expect(page.locator('.stage svg[role=img]').first()).toBeVisible();
    if (step.startsWith('Your turn')) await solve(app, step);
    if (audited.includes(step)) await expectAccessible(page);
    const overflow = await page
      .locator('html, .lesson-text')
      .evaluateAll((all) => all.map((each) => each.scrollHeight - each.clientHeight));
    expect(overflow, step).toEqual([0, 0]);
  }
  await expect(page.getByRole('button', { name: /, solved$/ })).toHaveCount(11);
  await app.button('Cluster').click();
  await expect(app.summary).toHaveText(summary);
  await expect.poll(() => app.pixels(app.data)).toBe(pixels);
  await expect(app.button('Undo')).toBeDisabled();
});

test('every step also runs on a single point', async ({ app, page }) => {
  await follow(app, { lesson: 'density', points: plane(3, 4) });
  await expect(page.locator('.picture footer')).toContainText('Linked drawing, 1 point');
  while ((await next(page)) !== 'All of it together');
  await expect(outcome(page)).toHaveText('1 point · 1 cluster');
  await expect(app.alert).toHaveCount(0);
});

test('the disc follows the pointer, and numbers explain themselves to pointer and keyboard', async ({ app, page }) => {
  const points = plane(0, 0, 1, 0, 0, 1, 5, 5);
  await follow(app, { lesson: 'density', step: 2, points, settings: { density: 'cutoff', cutoff: 1 } });
  const note = page.locator('.mark-note');
  const dot = (point) => app.middleOf(`.lesson-dots circle:nth-child(${point + 1})`);
  const [[x0, y0], [x1]] = [await dot(0), await dot(1)];
  await page.mouse.move((x0 + x1) / 2, y0);
  await expect(note).toHaveText('2 points inside');
  await page.mouse.click(x0, y0);
  await expect(note).toHaveText('ρ = 3: the points inside');
  await expect(numbers(page)).toContainText('Point 0. The disc');
  await expect(page.getByText('This text was written for “Three hills”')).toBeVisible();
  await numbers(page).getByRole('button', { name: 'density ρ' }).hover();
  await expect(numbers(page)).toContainText('Point 0. The disc of radius d_cut = 1 holds 2 other points');
  await page.mouse.move(0, 0);
  await app.type('Point', 3);
  await page.keyboard.press('Tab');
  await expect(numbers(page)).toContainText('Point 3. The disc of radius d_cut = 1 holds 0 other points');
  await page.keyboard.press('ArrowLeft');
  await expect(title(page)).toHaveText('Clusters are hills');
});

test('a copied link restores the sample, step, settings and centers', async ({ app, page, context }) => {
  await follow(app, '#learn?v=1&lesson=cutoff&step=3');
  await app.menu('Data', 'Six blobs');
  await expect(outcome(page)).toHaveText('600 points · 6 clusters');
  await app.type('Radius d_cut', 4.25);
  await app.drag(await app.middleOf('[data-handle=deltaMin] .tag'), await app.at(app.graph, 0.2, 0.88));
  await expect(outcome(page)).not.toContainText('· 6 clusters');
  await app.button('Copy link').click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect(page).toHaveURL(link);

  const other = await context.newPage();
  await other.goto(link);
  await expect(title(other)).toHaveText('Smoother densities');
  await expect(outcome(other)).toHaveText(await outcome(page).textContent());
  await expect(other.getByLabel('Radius d_cut', { exact: true })).toHaveValue('4.25');
});

test('a damaged link says so, and the lessons can still be reached', async ({ app, page }) => {
  await follow(app, lessonHash({ points: plane(0, 0, 1, 2, 3, 4) }).slice(0, -6));
  await expect(app.alert).toContainText('This link is damaged: its points are cut short or changed');
  await follow(app, '#learn?v=1&sample=blobs&clusters=2&added=5000');
  await expect(app.alert).toContainText('not among its points');
  await app.button('Go to the lessons').click();
  await expect(title(page)).toHaveText('Clusters are hills');
});

test('points fly by themselves only where motion is wanted', async ({ app, page }) => {
  await follow(app, { lesson: 'graph' });
  await expect(app.button('Replay')).toBeVisible();
  const where = () => app.middleOf('.flying circle:first-child');
  const landed = await where();
  await app.field('Flight').fill('0');
  expect(await where()).toEqual(await app.middleOf('.left-behind circle:first-child'));
  expect(await where()).not.toEqual(landed);

  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await app.button('Step 1: From the data to the graph').click();
  await expect(app.button('Pause')).toBeVisible();
  await expect(app.button('Replay')).toBeVisible();
  expect(await where()).toEqual(landed);
});

test('each search can be watched, and all race on the open table', async ({ app, page }) => {
  await app.open('groups.txt', fifteenGroups(900));
  await follow(app, { lesson: 'speed', step: 2 });
  const tally = async () => parseInt(await page.locator('.tally').textContent());
  await expect(page.locator('.cell.sparse').first()).toBeVisible();
  const pruned = await tally();
  const found = await page.locator('.mark-note').textContent();
  for (let index = 7; index >= 0; index--) {
    await app.field('Way').selectOption({ index });
    await expect(page.locator('.mark-note')).toHaveText(found);
    expect(await tally()).toBeGreaterThan(0);
  }
  expect(await tally()).toBeGreaterThan(10 * pruned);

  await next(page);
  await app.field('Race on').selectOption('Open table: groups.txt');
  await expect(page.getByRole('status', { name: 'Race' })).toContainText('All found the same parents');
  await expect(page.getByRole('row', { name: 'Brute force' })).toContainText('404,550');
  await expect(page.locator('.race-line circle')).toHaveCount(4 * (9 + 8));
});

test('projector mode enlarges the whole app, and the pointer still finds its point', async ({ app, page }) => {
  await follow(app, { lesson: 'parent', step: 3 });
  const height = async () => (await app.button('Open').boundingBox()).height;
  const usual = await height();
  await app.button('Projector').click();
  await page.mouse.move(...(await app.middleOf('.lesson-dots circle:nth-child(4)')));
  await expect(app.field('Point')).toHaveValue('3');
  await app.button('Cluster').click();
  expect(await height()).toBeCloseTo(1.25 * usual, 0);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(720);
  await page.mouse.move(...(await app.centerIn('.data-view', 1)));
  await expect(page.getByRole('tooltip')).toContainText('center of cluster 1');
});

test('the hover card explains each number that has been taught', async ({ app, page }) => {
  await follow(app, { lesson: 'centers' });
  await page.getByRole('application', { name: 'Points in the decision graph' }).focus();
  for (const key of ['ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
  const card = page.getByRole('tooltip');
  await expect(card).toContainText(
    /density ρ45points within 5 of it.*parentpoint \d+the denser point.*δ35\.9the distance/,
  );
  await expect(card).not.toContainText('γ');
});

test.describe('on a phone', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 664 } });

  test('a task and the plot to do it in are on the first screen, with nothing over them', async ({ app, page }) => {
    for (const [step, plot] of [
      [1, '.decision-graph'],
      [2, '.gamma-plot'],
      [3, '.decision-graph'],
    ]) {
      await follow(app, { lesson: 'centers', step });
      await expect(page.getByRole('button', { name: `Step ${step}` })).toHaveAttribute('aria-current', 'step');
      await expect(page.locator('.try-it')).toBeInViewport({ ratio: 1 });
      const [box, stepper] = [await page.locator(plot).boundingBox(), await page.locator('.stepper').boundingBox()];
      expect(box.y + box.height).toBeLessThanOrEqual(stepper.y);
      await expect(page.locator('.why p')).not.toBeInViewport();
    }
  });
});
