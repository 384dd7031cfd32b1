import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { groupsAt } from '../src/testing/groups';
import { CLI, cluster, columnOf, expect, expectAccessible, test } from './app';

/** Row i is in group i mod 7. Groups 0 and 1 are near each other, and so are 2 and 3. */
const PLACES = [0, 9, 60, 69, 120, 160, 200];
/** With a `slope`, the groups differ in y too. */
const tableOf = (slope) =>
  groupsAt(PLACES, 150).reduce(
    (csv, [x, y], row) =>
      `${csv}${x.toFixed(3)},${(y + slope * PLACES[row % 7]).toFixed(3)},${((row * 37) % 11) / 10}\n`,
    'x,y,z\n',
  );

/** What the rows of each group have in a column. They must agree. */
const byGroup = (csv, name) =>
  PLACES.map((_, group) => [...new Set(columnOf(csv, name).filter((_, row) => row % 7 === group))].join('/'));

async function openFive(app, slope = 0) {
  await app.open('groups.csv', tableOf(slope));
  await app.field('Scaling').selectOption({ label: 'None' });
  await app.idle();
  await app.field('Distance δ').selectOption({ label: 'Straight line' });
  await app.idle();
  await app.field('Density ρ').selectOption({ label: 'k nearest' });
  await app.idle();
  await app.type('Centers from δmin', 20);
  await expect(app.summary).toContainText('5 clusters');
}

const labelOf = async (app, group) => byGroup(await app.csv(), 'cluster')[group];
const item = (app, name) => app.page.getByRole('menuitem', { name });

async function edit(app, group, action) {
  await app.button(`Edit cluster ${await labelOf(app, group)}`).click();
  await item(app, action).click();
}

async function merge(app, group, into) {
  const other = await labelOf(app, into);
  await edit(app, group, 'Merge with');
  await item(app, new RegExp(`^${other}\\b`)).click();
}

const name = async (app, group, text) => app.type(`Name of cluster ${await labelOf(app, group)}`, text);

async function untick(app, column) {
  await app.button('Choose and transform').click();
  await app.page
    .getByRole('dialog')
    .getByRole('checkbox', { name: new RegExp(`^${column}\\b`) })
    .uncheck();
  await app.button('Apply').click();
  await app.idle();
}

/** Each name with its colour. */
const looks = (page) =>
  page.locator('.cluster-table tbody tr:has(input)').evaluateAll((rows) => {
    const looks = rows.map((row) => [row.querySelector('input').value, row.querySelector('.swatch').style.background]);
    return Object.fromEntries(looks);
  });

test('the whole job: open, split, merge, name, change k, cluster a subset, reload, export', async ({ app, page }) => {
  await openFive(app);

  await app.button(`Edit cluster ${await labelOf(app, 0)}`).click();
  const plain = await app.pixels(app.data);
  await item(app, 'Split').hover();
  await expect(item(app, 'Split')).toContainText('150 points');
  await expect.poll(() => app.pixels(app.data)).not.toBe(plain);
  await expect(app.summary).toContainText('5 clusters');
  await item(app, 'Split').click();
  await expect(app.summary).toContainText('6 clusters');

  await merge(app, 6, 0);
  await edit(app, 5, 'Make noise');
  await expect(app.summary).toContainText('4 clusters · 150 noise');
  for (const [group, text] of Object.entries({ 0: 'ends', 1: 'second', 2: 'pair', 4: 'lone' }))
    await name(app, group, text);

  const [before, coloured] = [await app.csv(), await looks(page)];
  await app.type('Neighbours k', 40);
  const after = await app.csv();
  expect(columnOf(after, 'center')).not.toEqual(columnOf(before, 'center'));
  expect(byGroup(after, 'cluster_name')).toEqual(['ends', 'second', 'pair', 'pair', 'lone', '', 'ends']);
  expect(await looks(page)).toEqual(coloured);
  await expect(app.alert).toBeHidden();

  await edit(app, 2, 'Cluster only these');
  await expect(app.summary).toContainText('300 points');
  await expect(app.button('Export')).toBeDisabled();
  await app.type('Neighbours k', 12);
  await expect(app.summary).toContainText('300 points');
  await app.type('Number of clusters', 2);
  await app.button('Put back as 2 clusters').click();
  await expect(app.summary).toContainText('1,050 points · 5 clusters · 150 noise');
  await app.button('Undo').click();
  expect(await app.csv()).toBe(after);
  await app.button('Redo').click();
  const [done, finalLooks] = [await app.csv(), await looks(page)];
  const names = byGroup(done, 'cluster_name');
  expect(names.toSpliced(2, 2, ...names.slice(2, 4).sort())).toEqual([
    'ends',
    'second',
    'pair 1',
    'pair 2',
    'lone',
    '',
    'ends',
  ]);
  expect(byGroup(done, 'cluster')[5]).toBe('-1');

  await expect(app.footer).toContainText('Saved');
  await page.reload();
  await app.showing('groups.csv');
  await app.idle();
  expect([await app.csv(), await looks(page)]).toEqual([done, finalLooks]);

  await app.menu('Export', 'Copy as command');
  await expect(app.alert).toContainText('No option can say your edits, so it reads the project file groups.rhodelta');
  const cwd = test.info().outputPath();
  const project = `${cwd}/groups.rhodelta`;
  writeFileSync(project, await app.downloaded(() => app.button('Download the project').click()));
  const command = await page.evaluate(() => navigator.clipboard.readText());
  execFileSync('sh', ['-c', command.replace('rhodelta', '"$0" "$1"'), process.execPath, CLI], { cwd, stdio: 'pipe' });
  expect(readFileSync(`${cwd}/groups-clusters.csv`, 'utf8')).toBe(done);

  await app.menu('Export', 'Other tables');
  await page.getByRole('checkbox', { name: 'Mark the halo' }).check();
  expect(String(await app.downloaded(() => app.button('Download').click()))).toBe(cluster(project, '--halo'));

  // The summary's own command keeps the edits. Other settings leave them aside, and the names follow the members.
  const { stderr } = spawnSync(process.execPath, [CLI, 'cluster', project], { encoding: 'utf8' });
  const repeat = /To repeat this: rhodelta(.*)/.exec(stderr)[1];
  expect(spawnSync('sh', ['-c', `"$0" "$1"${repeat}`, process.execPath, CLI], { encoding: 'utf8' }).stdout).toBe(done);
  expect(byGroup(cluster(project, '--k', '12', '--clusters', '7'), 'cluster_name').slice(1, 5)).toEqual(
    names.slice(1, 5),
  );

  // New rows beside the groups get the edited clusters, noise too.
  writeFileSync(`${cwd}/new.csv`, `x,y,z\n${PLACES.map((x) => `${x},0,0.5\n`).join('')}`);
  const fresh = cluster(`${cwd}/new.csv`, '--like', project);
  expect([columnOf(fresh, 'cluster'), columnOf(fresh, 'cluster_name')]).toEqual([byGroup(done, 'cluster'), names]);
});

test('names outlive a column, and what is lost is said, with undo at hand', async ({ app, page }) => {
  await openFive(app);
  await name(app, 4, 'lone');
  await merge(app, 6, 5);
  await untick(app, 'z');
  const kept = await app.csv();
  expect(byGroup(kept, 'cluster_name')).toEqual(['', '', '', '', 'lone', '', '']);
  expect(byGroup(kept, 'cluster')[6]).toBe(byGroup(kept, 'cluster')[5]);

  await app.type('Number of clusters', 6);
  await expect(page.getByText('edited by hand, from 7 clusters')).toBeVisible();
  await page.locator('.suggestions [role=button]').first().press('Enter');
  await expect(app.alert).toContainText('The new clusters replace your edits.');
  await app.alert.getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByText('edited by hand, from 7 clusters')).toBeVisible();

  // The groups differ in x alone.
  await untick(app, 'x');
  await expect(app.alert).toContainText('changed too much to keep');
  await expect(app.alert).toContainText('the name "lone"');
  await app.alert.getByRole('button', { name: 'Undo' }).click();
  await app.idle();
  expect(byGroup(await app.csv(), 'cluster_name')[4]).toBe('lone');
});

test('a lasso selects rows to profile, export, relabel and cluster', async ({ app, page }) => {
  await openFive(app, 0.5);
  await app.field('across').selectOption({ label: 'x' });
  await app.field('up').selectOption({ label: 'y' });
  const [[left, low], [right, high]] = [
    await app.centerIn('.data-view', Number(await labelOf(app, 4))),
    await app.centerIn('.data-view', Number(await labelOf(app, 5))),
  ];
  const [from, to] = [left - (right - left) / 2, right + (right - left) / 2];
  const y = (low + high) / 2;
  await page.keyboard.down('Shift');
  await app.dragging([from, y - 60], [to, y - 60]);
  for (const x of [to, from]) await page.mouse.move(x, y + 60, { steps: 3 });
  await page.mouse.up();
  await page.keyboard.up('Shift');
  const bar = page.getByRole('group', { name: 'Selected rows' });
  await expect(bar).toContainText('300 rows');
  await expect(app.summary).toContainText('5 clusters');
  await expectAccessible(page, '.data-view');

  const exported = String(await app.downloaded(() => app.button('Export the selected rows').click()));
  const [header, ...rows] = (await app.csv()).trimEnd().split('\n');
  expect(exported.trimEnd().split('\n')).toEqual([header, ...rows.filter((_, row) => [4, 5].includes(row % 7))]);
  await app.button('Profile').click();
  await expect(page.locator('.details')).toContainText(/Selected rows.*300/);

  await app.button('Cluster only these').click();
  await expect(app.summary).toContainText('300 points · 2 clusters');
  await untick(app, 'z');
  await expect(app.summary).toContainText('300 points · 2 clusters');
  await app.button('Discard').click();
  await expect(app.summary).toContainText('1,050 points · 5 clusters');

  await page.getByRole('tab', { name: 'Clusters' }).click();
  const first = await labelOf(app, 0);
  await edit(app, 6, 'Select its rows');
  await app.menu('Move to', new RegExp(`^${first}\\b`));
  await expect(bar).toBeHidden();
  const labels = byGroup(await app.csv(), 'cluster');
  expect([labels[6], new Set(labels).size]).toEqual([labels[0], 4]);
});

test('the tree of peaks is linked to the plots, and splits and joins', async ({ app, page }) => {
  await openFive(app);
  await app.button('tree').click();
  const peak = page.getByRole('button', { name: /^Peak at row \d+, 150 points: joins cluster \d at δ/ });
  await expect(peak).toHaveCount(2);
  await peak.first().hover();
  for (const plot of ['.decision-graph', '.data-view'])
    await expect(page.locator(`${plot} .hover circle`)).toBeVisible();
  await page.mouse.down();
  await page.mouse.up();
  await expect(app.summary).toContainText('6 clusters');
  await expectAccessible(page, '.gamma-plot');
  await page.keyboard.press('Enter');
  await expect(app.summary).toContainText('5 clusters');
  await page.mouse.move(...(await app.centerIn('.data-view', 3)));
  await expect(page.locator('.branch.lit')).toHaveAttribute('aria-label', /^Cluster 3,/);
});

test('the keyboard alone zooms to a cluster and makes the rows in view noise; a dot has the same menu', async ({
  app,
  page,
}) => {
  await openFive(app, 0.5);
  await app.field('across').selectOption({ label: 'x' });
  await app.field('up').selectOption({ label: 'y' });
  const opener = app.button(`Edit cluster ${await labelOf(app, 4)}`);
  await app.button('Edit cluster 0').focus();
  for (let label = 0; label < Number(await opener.textContent()); label++) await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await item(app, 'Zoom to').press('Enter');
  await expect(opener).toBeFocused();
  await expect(page.locator('.data-view').getByRole('button', { name: 'Show all' })).toBeEnabled();
  await app.button('Show').press('Enter');
  await page.getByRole('menuitemcheckbox', { name: 'Lasso' }).press('Enter');
  await expect(page.getByRole('group', { name: 'Selected rows' })).toBeFocused();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await app.button('Move to').press('Enter');
  await item(app, 'Noise').press('Enter');
  await expect(app.summary).toContainText('4 clusters · 150 noise');

  await page.mouse.click(...(await app.centerIn('.decision-graph', 1)), { button: 'right' });
  await expect(page.getByRole('menu')).toContainText('Cluster 1');
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  await expect(app.summary).toContainText('4 clusters');
});

test.describe('at 390 px', () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 390, height: 800 } });

  test('a finger draws the lasso, and the page does not scroll under it', async ({ app, page }) => {
    await app.button('Show').tap();
    await page.getByRole('menuitemcheckbox', { name: 'Lasso' }).tap();
    const bar = page.getByRole('group', { name: 'Selected rows' });
    await expect(bar).toBeFocused();
    await app.data.evaluate((canvas) => canvas.scrollIntoView({ block: 'center' }));
    const box = await app.data.boundingBox();
    const session = await page.context().newCDPSession(page);
    const corners = [
      [0.1, 0.2],
      [0.1, 0.7],
      [0.6, 0.7],
      [0.6, 0.2],
    ];
    for (const [i, [across, down]] of corners.entries()) {
      const touchPoints = [{ x: box.x + across * box.width, y: box.y + down * box.height }];
      await session.send('Input.dispatchTouchEvent', { type: i === 0 ? 'touchStart' : 'touchMove', touchPoints });
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect(bar).toContainText(/\d rows/);
    expect(await app.data.first().boundingBox()).toEqual(box);
  });
});
