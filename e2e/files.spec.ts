import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { fcsFile } from '../src/testing/binary-files';
import { CLI, cluster, columnOf, expect, fifteenGroups, test } from './app';

test('a failed import names the cause and leaves the open work untouched', async ({ app }) => {
  await app.type('Number of clusters', 4);
  await app.pick('ragged.csv', `x,y\n${'1.5,2.5\n'.repeat(20)}1,2,3,4\n5,6\n`);
  await expect(app.alert).toContainText(/ragged\.csv was not opened.*ine 22/);
  await app.pick(
    'broken.rhodelta',
    readFileSync('src/project/version-1/same/worked-example.rhodelta').subarray(0, 900),
  );
  await expect(app.alert).toContainText('The project file is damaged');
  await expect(app.summary).toContainText('4,600 points · 4 clusters');
  await app.button('Undo').click();
  await expect(app.summary).toContainText('6 clusters');
});

test('an ambiguous file is previewed, and the choices made there are used', async ({ app, page }) => {
  await app.pick('years.csv', '2019,2020,2021\n1.5,2.5,3.1\n2.5,3.5,1.2\n8.5,9.5,0.3\n');
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('3 rows and 3 columns');
  await dialog.getByLabel('First row').selectOption({ label: 'Is data' });
  await expect(dialog).toContainText('4 rows and 3 columns');
  await dialog.getByLabel('x3').uncheck();
  await dialog.getByRole('button', { name: 'Cluster' }).click();
  await expect(app.summary).toContainText('4 points');
  await expect(page.getByRole('complementary').getByText('x1, x2', { exact: true })).toBeVisible();
});

test('pasted cells open, with a row that has a gap left out but exported', async ({ app, page }) => {
  await page.evaluate(() => navigator.clipboard.writeText('x\ty\n1\t2\n3\t\n5\t6\n'));
  await page.keyboard.press('Control+v');
  await expect(app.summary).toContainText('1 left out');
  await page.getByText('1 row left out').click();
  await app.type('Number of clusters', 2);
  expect(columnOf(await app.csv(), 'cluster')).toEqual(['0', '', '1']);
  await app.field('Missing').selectOption({ label: 'Use median' });
  await expect(app.summary).toContainText('3 points');
});

test('a vector in one cell is one entry among the columns, and is exported as it came', async ({ app, page }) => {
  const cell = (row) =>
    `"[${Array.from({ length: 12 }, (_, k) => +(k === row % 3) + ((row * k) % 7) / 50).join(', ')}]"`;
  const rows = Array.from({ length: 60 }, (_, row) => `note ${row},${(row * 37) % 11},${cell(row)}`);
  await app.open('notes.csv', `text,stars,embedding\n${rows.join('\n')}\n`);
  expect(await app.csv()).toContain(`${rows[5]},`);
  await app.button('Choose and transform').click();
  await expect(page.locator('.column-list .role')).toHaveText(['text', 'measurement', '12 numbers']);
  await app.field('embedding').uncheck();
  await expect(app.button('Apply')).toBeDisabled();
  await app.field('stars').check();
  await app.button('Apply').click();
  await expect(page.getByRole('complementary').getByText('stars', { exact: true })).toBeVisible();
});

test('JSON that could stand either way is previewed, and can be turned', async ({ app, page }) => {
  await app.pick('frame.json', '{"x":{"a":0.1,"b":0.2,"c":9.1},"y":{"a":1.5,"b":1.4,"c":8.2}}');
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('3 rows and 3 columns');
  await dialog.getByLabel('Rows and columns').selectOption({ label: 'Swapped' });
  await expect(dialog).toContainText('2 rows and 4 columns');
});

test('vectors open together with their metadata', async ({ app, page }) => {
  const files = { 'metadata.tsv': 'cat\ndog\nowl\n', 'tensors.tsv': '0.1\t0.2\t0.3\n0.2\t0.2\t0.1\n5.5\t5.1\t5.2\n' };
  await page
    .locator('input[type=file]')
    .setInputFiles(
      Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })),
    );
  await app.showing('tensors.tsv');
  expect(await app.csv()).toMatch(/5\.2,owl,|owl,5\.5,/);
});

test('distances are clustered and drawn by MDS', async ({ app, page }) => {
  const at = [0, 1, 2, 10, 11, 12];
  const pairs = at.flatMap((a, i) => at.slice(0, i).map((b, j) => `${i + 1} ${j + 1} ${a - b}\n`));
  await app.open('pairs.dat', pairs.join(''));
  await expect(page.locator('.data-view .axis-title').first()).toHaveText('MDS 1');
  await app.type('Number of clusters', 2);
  expect(columnOf(await app.csv(), 'cluster').join('')).toBe('000111');
});

test('chosen clusters, a summary and the plots are exported, with names as text', async ({ app, page }) => {
  await app.type('Name of cluster 1', '=<b>');
  await app.menu('Export', 'Other tables');
  await app.field('Rows').selectOption({ label: 'Chosen clusters' });
  await page.getByRole('dialog').getByLabel('=<b>').check();
  const chosen = String(await app.downloaded(() => app.button('Download').click()));
  expect(new Set(columnOf(chosen, 'cluster_name'))).toEqual(new Set(["'=<b>"]));

  await app.menu('Export', 'Other tables');
  await app.field('Rows').selectOption({ label: 'One row a cluster' });
  await app.field('Format').selectOption({ label: 'JSON Lines' });
  const summary = String(await app.downloaded(() => app.button('Download').click())).split('\n');
  expect(JSON.parse(summary[1])).toMatchObject({ cluster_name: '=<b>', size: columnOf(chosen, 'x').length });

  for (const plot of ['Decision graph', 'Data plot']) {
    const svg = String(await app.export(`${plot} (SVG)`));
    expect(svg.match(/<circle/g)).toHaveLength(4606);
    const size = /viewBox="0 0 (\d+) (\d+)/
      .exec(svg)
      .slice(1)
      .map((length) => 3 * length);
    const png = await app.export(`${plot} (PNG)`);
    expect([String(png.subarray(1, 4)), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', ...size]);
  }
});

test('a project gives the same table when reopened, and on the command line', async ({ app, page }) => {
  await app.menu('Samples', 'Penguins');
  await app.showing('Penguins');
  await app.type('Name of cluster 0', 'Gentoo');
  await page.mouse.click(...(await app.centerIn('.decision-graph', 2)));
  const csv = await app.csv();
  const path = await app.open('birds.rhodelta', await app.export('Project file'));
  await expect(app.footer).toContainText('Tree read from the project');
  expect(await app.csv()).toBe(csv);
  expect(cluster(path)).toBe(csv);
});

test('the copied command gives the labels on screen, whatever the names hold', async ({ app, page }) => {
  const name = "-it's $(touch x) & more.csv";
  const rows = fifteenGroups(900).replace(/^ +/gm, '').replace(/ +/g, ';').replaceAll('.', ',');
  await app.open(name, `a, \`b\`;--c '$HOME'\n1,5;\n${rows}`);
  await app.type('Noise below ρmin', 3);
  await page.mouse.click(...(await app.centerIn('.data-view', 2)));
  await expect(app.summary).toContainText('14 clusters');
  await app.menu('Export', 'Copy as command');
  await expect(app.alert).toContainText('Command copied');
  const command = await page.evaluate(() => navigator.clipboard.readText());
  const cwd = test.info().outputPath();
  writeFileSync(`${cwd}/run.sh`, `rhodelta() { "${process.execPath}" "${CLI}" "$@"; }\n${command}\n`);
  execFileSync('sh', ['run.sh'], { cwd, stdio: 'pipe' });
  expect(readFileSync(`${cwd}/${name.replace('.csv', '-clusters.csv')}`, 'utf8')).toBe(await app.csv());
});

test('gzip of several members opens', async ({ app }) => {
  const text = fifteenGroups();
  await app.open('parts.txt.gz', Buffer.concat([text.slice(0, 999), text.slice(999)].map((part) => gzipSync(part))));
  await expect(app.summary).toContainText('15 clusters');
});

test("an FCS file is compensated in the import dialog, and PowerShell's command says so", async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const keywords = {
    $DATATYPE: 'F',
    $PAR: 2,
    $P1N: 'FL1',
    $P1S: 'CD4',
    $P2N: 'FL2',
    $P2S: 'CD8',
    $SPILLOVER: '2,FL1,FL2,1,0.5,0,1',
  };
  const events = new Float32Array(400).map((_, k) => 100 * (k % 3) + 9 * Math.sin(k));
  await app.pick('tube 1.fcs', fcsFile(keywords, events));
  await app.field('Compensation').selectOption({ label: "The file's own" });
  await expect(page.getByRole('dialog')).toContainText('Compensated');
  await page.getByRole('dialog').getByRole('button', { name: 'Cluster' }).click();
  await app.showing('tube 1.fcs');
  await app.idle();
  await app.menu('Export', 'Copy for PowerShell');
  await expect(app.alert).toContainText('for PowerShell');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^rhodelta cluster 'tube 1\.fcs' .*--compensate /,
  );
});
