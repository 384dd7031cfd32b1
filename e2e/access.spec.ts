/** The app without a mouse, on a phone, and through a screen reader. */
import { writeFileSync } from 'node:fs';
import { cluster, expect, expectAccessible, fifteenGroups, test } from './app';

const GROUPS = fifteenGroups(900);
/** Its decimal mark is unclear, so it opens in the import dialog. */
const UNCLEAR = 'a;b\n1,423;2,527\n1,867;2,267\n1,670;2,141\n';

/** Gives a file to the picker that `open` brings up. Returns its path. */
async function give(page, open, name, content) {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  const chooser = page.waitForEvent('filechooser');
  await page.evaluate(() => {}); // A key press could otherwise overtake the request to catch the picker.
  await open();
  await (await chooser).setFiles(path);
  return path;
}

test('the main job can be done by keyboard alone', async ({ app, page }) => {
  const { keyboard } = page;
  async function reach(target, key = 'Tab') {
    const focused = () => target.evaluate((element) => element === document.activeElement);
    for (let presses = 0; presses < 40 && !(await focused()); presses++) await keyboard.press(key);
    await expect(target).toBeFocused();
  }
  async function choose(item) {
    await keyboard.press('Enter');
    await expect(page.getByRole('menuitem').first()).toBeFocused();
    await reach(page.getByRole('menuitem', { name: item }), 'ArrowDown');
    await keyboard.press('Enter');
  }

  await reach(app.button('Open'));
  const path = await give(page, () => keyboard.press('Enter'), 'groups.txt', GROUPS);
  await expect(app.summary).toContainText('900 points');
  await reach(app.field('Number of clusters'));
  await keyboard.type('4\n');
  await expect(app.summary).toContainText('4 clusters');
  await reach(page.getByRole('application', { name: 'Points in the decision graph' }));
  // The fifth point by γ becomes the fifth center.
  for (let press = 0; press < 5; press++) await keyboard.press('ArrowRight');
  await keyboard.press('Enter');
  await expect(app.summary).toContainText('5 clusters');

  await reach(app.button('Export'), 'Shift+Tab');
  const labelled = cluster(path, '--density', 'gaussian', '--clusters', '5');
  expect(String(await app.downloaded(() => choose('Labelled table')))).toBe(labelled);
  await expect(app.button('Export')).toBeFocused();

  await choose('Other tables');
  await expect(page.getByRole('dialog')).toBeVisible();
  await reach(app.button('Download'));
  expect(String(await app.downloaded(() => keyboard.press('Enter')))).toBe(labelled);
  await expect(app.button('Export')).toBeFocused();

  await reach(page.getByLabel('Name of cluster 0'));
  await keyboard.type('first\n');
  await keyboard.press('Tab');
  await expect(page.getByLabel('Name of cluster 1', { exact: true })).toBeFocused();
});

test.describe('at 390 px', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } });

  test('the main job can be done by touch, and nothing scrolls sideways', async ({ app, page }) => {
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...places) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints: places.map(([x, y]) => ({ x, y })) });
    const expectFit = async (selector = 'html') =>
      expect(await page.locator(selector).evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);

    const path = await give(page, () => app.button('Open').tap(), 'groups.txt', GROUPS);
    await expect(app.summary).toContainText('900 points');
    await app.idle();
    await touch('touchStart', await app.at(app.graph, 0.9, 0.02));
    await touch('touchMove', await app.at(app.graph, 0.75, 0.04));
    for (const across of [0.6, 0.3, -0.02]) await touch('touchMove', await app.at(app.graph, across, 0.85));
    await touch('touchEnd');
    await expect(page.getByText('Chosen by δmin')).toBeVisible();
    await expect(app.summary).toContainText('15 clusters · 0 noise');
    await expectFit('.cluster-table');

    await app.button('Export').tap();
    await expectFit();
    const csv = await app.downloaded(() => page.getByRole('menuitem', { name: 'Labelled table' }).tap());
    expect(String(csv)).toBe(cluster(path, '--clusters', '15'));

    for (const name of ['Profiles', 'Rows', 'Scores']) {
      await page.getByRole('tab', { name }).tap();
      await expect(page.getByRole('tabpanel', { name })).toContainText(/\d/);
      await expectFit();
    }
    for (const view of ['Compare', 'Draw', 'Learn']) {
      await app.button(view).tap();
      await page.locator('main:visible:not(.empty, .cluster-view)').waitFor();
      await expectFit();
    }
    await app.pick('unclear.csv', UNCLEAR);
    await expectFit('.dialog-body');
  });
});

/** Notes each new text of a live region, as a screen reader would speak it. Returns how to get those so far. */
async function listen(page) {
  await page.evaluate(() => {
    const live = ':is([aria-live], [role=status], [role=alert], output):not([aria-live=off])';
    const texts = new WeakMap();
    window.spoken = [];
    function hear() {
      for (const region of document.querySelectorAll(live)) {
        // What a region holds when it appears is passed over, unless it is an alert.
        const before = texts.get(region) ?? (region.role === 'alert' ? '' : region.textContent);
        if (region.textContent && region.textContent !== before) window.spoken.push(region.textContent);
        texts.set(region, region.textContent);
      }
    }
    hear();
    new MutationObserver(hear).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  return () => page.evaluate(() => window.spoken);
}

test('results, progress and errors are announced, and a drag only by its end', async ({ app, page }) => {
  const spoken = await listen(page);
  const last = async () => (await spoken()).at(-1);
  await app.open('groups.txt', GROUPS);
  await expect.poll(last).toBe('900 points, 15 clusters, 0 noise');

  const before = await spoken();
  await app.dragging(await app.middleOf('[data-handle=deltaMin] .tag'), await app.at(app.graph, 0.2, 0.02));
  await expect(app.summary).toContainText('1 cluster ');
  await page.waitForTimeout(1100); // Long enough for an announcement, if the held button did not keep it back.
  expect(await spoken()).toEqual(before);
  await page.mouse.up();
  await expect.poll(spoken).toEqual([...before, '900 points, 1 cluster, 0 noise']);

  await app.pick('empty.csv', '');
  await expect.poll(last).toContain('empty.csv was not opened');

  // The worker that would read the next file never arrives.
  await page.route(/worker/, () => {});
  await app.pick('slow.txt', GROUPS);
  await expect.poll(last).toBe('Reading the table');
});

test('axe finds nothing serious in any view, menu or dialog, light or dark', async ({ app, page }) => {
  async function check(part) {
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      await expectAccessible(page, part);
    }
  }
  async function checkAndClose(role) {
    await page.getByRole(role).waitFor();
    await check(role === 'menu' ? '.menu' : 'dialog');
    await page.keyboard.press('Escape');
  }

  await app.pick('unclear.csv', UNCLEAR);
  await checkAndClose('dialog');
  await app.open('gaps.csv', `x,y,kind\n1,,a\n${fifteenGroups(150).replace(/ *(\S+) +(\S+)/g, '$1,$2,a')}`);
  await app.pick('empty.csv', '');
  await app.alert.waitFor();
  await page.getByText('1 row left out').click();
  await check();
  await app.button('Dismiss').click();

  for (const menu of ['Samples', 'Export', 'Show']) {
    await app.button(menu).click();
    await checkAndClose('menu');
  }
  await app.menu('Export', 'Other tables');
  await app.field('Rows').selectOption({ label: 'Chosen clusters' });
  await checkAndClose('dialog');
  await app.button('Recent').click();
  await page.locator('dialog .entry').waitFor();
  await checkAndClose('dialog');
  await app.button('Other suggestions').click();
  await page.getByText('Pick one to start from').waitFor();
  await checkAndClose('dialog');

  for (const name of ['Profiles', 'Rows', 'Scores']) {
    await page.getByRole('tab', { name }).click();
    await expect(page.getByRole('tabpanel', { name })).toContainText(/\d/);
    await check('.details');
  }
  for (const view of ['Compare', 'Draw', 'Learn']) {
    await app.button(view).click();
    await page.locator('main:visible:not(.empty, .cluster-view, [aria-busy=true])').waitFor();
    await check();
  }
});
