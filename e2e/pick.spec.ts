import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { delimiter, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { seededRandom } from '../src/engine/random';
import { App, CLI, columnOf, expect, expectAccessible, test as base } from './app';

/** Four groups, row i in group i mod 4. */
function groups() {
  const { normal } = seededRandom(3);
  const row = (_, i) =>
    `${(10 * (i % 2) + normal()).toFixed(3)},${(5 * (i & 2) + normal()).toFixed(3)},town ${i % 4}\n`;
  return `x,y,town\n${Array.from({ length: 400 }, row).join('')}`;
}

const test = base.extend({
  /** A folder with data.csv, whose programs find `rhodelta`, and a browser that only notes its address. */
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  shell: async ({}, provide) => {
    const [folder, bin] = ['work', 'bin'].map((name) => base.info().outputPath(name));
    for (const each of [folder, bin]) mkdirSync(each);
    const script = (name, line) => writeFileSync(join(bin, name), `#!/bin/sh\n${line}\n`, { mode: 0o755 });
    script('rhodelta', `exec "${process.execPath}" "${CLI}" "$@"`);
    for (const name of ['xdg-open', 'open']) script(name, `printf %s "$1" > "${bin}/opened"`);
    writeFileSync(join(folder, 'data.csv'), groups());
    const options = { cwd: folder, env: { ...process.env, PATH: bin + delimiter + process.env.PATH } };
    const children = [];
    await provide({
      path: (name) => join(folder, name),
      read: (name) => readFileSync(join(folder, name), 'utf8'),
      files: () => readdirSync(folder).sort(),
      opened: () => existsSync(join(bin, 'opened')) && readFileSync(join(bin, 'opened'), 'utf8'),
      run: (line) => spawnSync('sh', ['-c', line], { ...options, encoding: 'utf8', timeout: 60_000 }),
      async start(command, args, input = '') {
        const child = spawn(command, args, { ...options, detached: true });
        children.push(child);
        child.stdin.end(input);
        let stderr = '';
        child.stderr.on('data', (chunk) => (stderr += chunk));
        const ended = Promise.all([once(child, 'close'), text(child.stdout)]).then(([[code], stdout]) => ({
          code,
          stdout,
          stderr,
        }));
        await expect.poll(() => stderr).toMatch(/^http:.*\n/m);
        return { child, ended, url: /^http:.*/m.exec(stderr)[0] };
      },
    });
    for (const { pid, exitCode, signalCode } of children)
      if ((exitCode ?? signalCode) === null) process.kill(-pid, 'SIGKILL');
  },
});

const pick = (shell, line, input) => shell.start('rhodelta', ['pick', '--port', '0', ...line.split(' ')], input);

async function visit(page, { url }) {
  const app = new App(page);
  await app.visit(url);
  await app.idle();
  return app;
}

test('Done writes the labels and names on the screen, also after a reload', async ({ page, shell }) => {
  const call = await pick(shell, 'data.csv -o out.csv');
  await expect.poll(shell.opened).toBe(call.url);
  const app = await visit(page, call);
  await app.type('Number of clusters', 3);
  await app.type('Name of cluster 1', 'north, "east"');
  await expect(app.footer).toContainText('Saved');
  await page.reload();
  await expect(app.summary).toContainText('3 clusters');
  const shown = await app.csv();
  await expectAccessible(page);
  await page.screenshot({ path: test.info().outputPath('pick.png') });
  expect(shell.files()).toEqual(['data.csv']);

  await app.button('Done').press('Enter');
  const { code, stdout, stderr } = await call.ended;
  expect([code, stdout, shell.files()]).toEqual([0, '', ['data.csv', 'out.csv']]);
  expect(shell.read('out.csv')).toBe(shown);
  expect(shown).toContain('"north, ""east"""');
  await expect(page.getByRole('dialog')).toContainText('The labels went to out.csv');

  shell.run(`rm out.csv; ${/^To repeat this: (.*)/m.exec(stderr)[1]}`);
  expect(columnOf(shell.read('out.csv'), 'cluster')).toEqual(columnOf(shown, 'cluster'));
});

for (const options of ['--clusters 2 --columns x --halo', '--density cutoff --cutoff 1 --rho-min 9 --delta-min inf']) {
  test(`in a pipe, ${options} starts with what cluster gives`, async ({ page, shell }) => {
    const call = await pick(shell, `- ${options}`, groups());
    await (await visit(page, call)).button('Done').click();
    const { stdout } = shell.run(`rhodelta cluster data.csv ${options}`);
    expect(columnOf(stdout, 'cluster')).toHaveLength(400);
    expect(await call.ended).toMatchObject({ code: 0, stdout });
  });
}

test('edits by hand reach every output, also on a narrow, dark screen', async ({ page, shell }) => {
  await page.setViewportSize({ width: 380, height: 740 });
  await page.emulateMedia({ colorScheme: 'dark' });
  const call = await pick(shell, 'data.csv --clusters 4 -o out.csv --report report.html');
  const app = await visit(page, call);
  await app.button('Edit cluster 3').click();
  await page.getByRole('menuitem', { name: 'Make noise' }).click();
  await expect(app.summary).toContainText('3 clusters · 100 noise');
  await expect(page.locator('.cluster-name.described')).toHaveCount(3);
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(380);
  await page.screenshot({ path: test.info().outputPath('narrow.png'), fullPage: true });
  const shown = await app.csv();
  await app.button('Done').click();
  const { code, stderr } = await call.ended;
  expect([code, shell.read('out.csv')]).toEqual([0, shown]);
  expect(shell.read('report.html')).toContain('3 clusters in 400 rows, with 100 points of noise');
  // No command on data.csv would give these labels.
  expect(stderr + shell.read('report.html')).not.toContain('rhodelta cluster');
});

test('a project is picked with its selection', async ({ page, shell }) => {
  shell.run('rhodelta cluster data.csv --clusters 7 -o in.rhodelta');
  const call = await pick(shell, 'in.rhodelta');
  const app = await visit(page, call);
  await expect(app.summary).toContainText('7 clusters');
  await app.button('Done').click();
  expect(await call.ended).toMatchObject({ code: 0, stdout: shell.run('rhodelta cluster in.rhodelta').stdout });
});

for (const [way, cancel] of Object.entries({
  Cancel: (app) => app.button('Cancel').click(),
  'closing the tab': (app) => app.page.close(),
  'Ctrl+C': async (app, { child }) => {
    child.kill('SIGINT');
    await expect(app.page.getByText('no longer waiting')).toBeVisible();
  },
})) {
  test(`${way} exits 1 and writes nothing`, async ({ page, shell }) => {
    writeFileSync(shell.path('out.csv'), 'as it was');
    const call = await pick(shell, 'data.csv -o out.csv');
    await cancel(await visit(page, call), call);
    expect(await call.ended).toMatchObject({ code: 1, stdout: '' });
    expect([shell.files(), shell.read('out.csv')]).toEqual([['data.csv', 'out.csv'], 'as it was']);
  });
}

test('other data, or an output that cannot be written, leaves the command waiting', async ({ page, shell }) => {
  mkdirSync(shell.path('results'));
  const call = await pick(shell, 'data.csv -o results/out.csv');
  const app = await visit(page, call);
  await app.drop('other.csv', groups().replaceAll('town', 'city'));
  await app.button('Done').click();
  await expect(app.alert).toContainText('not the data that the command is waiting for');
  await app.button('Open data.csv').click();
  await app.showing('data.csv');
  rmSync(shell.path('results'), { recursive: true });
  await app.button('Done').click();
  await expect(app.alert).toContainText('Cannot write results/out.csv');
  mkdirSync(shell.path('results'));
  await app.button('Done').click();
  expect((await call.ended).code).toBe(0);
  expect(columnOf(shell.read('results/out.csv'), 'town')).toHaveLength(400);
});

test('another origin and a wrong token get no data and cannot answer', async ({ shell }) => {
  shell.run('rhodelta cluster data.csv --clusters 2 -o answer.rhodelta');
  const call = await pick(shell, 'data.csv -o out.csv');
  const { origin, port, searchParams } = new URL(call.url);
  const token = searchParams.get('pick');
  async function status(method, path, headers) {
    const body = path === 'done' ? readFileSync(shell.path('answer.rhodelta')) : undefined;
    const sent = request({ host: '127.0.0.1', port, method, path: `/pick/${path}`, headers, agent: false });
    const [response] = await once(sent.on('error', () => {}).end(body), 'response');
    expect(response.headers).not.toHaveProperty('access-control-allow-origin');
    return response.resume().statusCode;
  }
  const own = { origin, authorization: `Bearer ${token}` };
  for (const headers of [
    { ...own, origin: 'https://elsewhere.example' },
    { ...own, origin: 'http://127.0.0.1' },
    { ...own, origin: 'null' },
    { ...own, 'sec-fetch-site': 'same-site' },
    { ...own, origin: 'http://elsewhere.example', host: 'elsewhere.example' },
    { ...own, authorization: `Bearer ${'0'.repeat(token.length)}` },
    { ...own, authorization: `Bearer ${token.slice(0, -1)}` },
    { origin },
  ]) {
    const asked = ['GET question', 'GET file', 'POST presence', 'POST done', 'POST cancel', 'OPTIONS done'];
    for (const each of asked) expect(await status(...each.split(' '), headers), each).toBe(403);
  }
  expect(await status('POST', 'done', { authorization: own.authorization })).toBe(403);
  expect((await fetch(`${origin}/file`)).status).toBe(404);
  expect([call.child.exitCode, shell.files()]).toEqual([null, ['answer.rhodelta', 'data.csv']]);

  expect([await status('GET', 'file', own), await status('POST', 'done', own)]).toEqual([200, 200]);
  expect((await call.ended).code).toBe(0);
});

test('a wrong call fails before a page is opened', ({ shell }) => {
  for (const [options, status, message] of [
    ['-o data.csv', 2, 'named twice'],
    ['-o absent/out.csv', 1, 'Cannot write'],
    ['--columns z', 1, '"z"'],
    ['--centers 400', 1, 'Row 400'],
    ['--method dbscan', 2, 'no centers to pick'],
  ]) {
    const stderr = expect.stringContaining(message);
    expect(shell.run(`rhodelta pick data.csv --port 0 ${options}`)).toMatchObject({ status, stderr });
  }
  expect(shell.opened()).toBe(false);
});

const manualBlock = (language) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(readFileSync('docs/handing-over.md', 'utf8'))[1];

/** The frame has gaps, an index that is not its row numbers, and the labels of an earlier run. */
for (const { name, programs, flag, check, lines } of [
  {
    name: 'pandas',
    programs: ['python3', '/usr/bin/python3'],
    flag: '-c',
    check: 'import pandas',
    lines: `import pandas
df = pandas.read_csv("data.csv").assign(cluster=9).set_index(pandas.RangeIndex(400, 0, -1))
df.iloc[5, 0] = None
df.iloc[6, :3] = None
${manualBlock('python')}
df.to_csv("result.csv", index=False)`,
  },
  {
    name: 'R',
    programs: ['Rscript'],
    flag: '-e',
    check: '1',
    lines: `df <- transform(read.csv("data.csv"), cluster = 9)
df[6, 1] <- NA
df[7, 1:3] <- NA
${manualBlock('r')}
write.csv(df, "result.csv", row.names = FALSE, quote = FALSE, na = "")`,
  },
]) {
  test(`the manual's lines for ${name} add the picked labels to a data frame`, async ({ page, shell }) => {
    const program = programs.find((each) => spawnSync(each, [flag, check]).status === 0);
    if (!program) console.log(`Skipped: ${name} is not installed.`);
    test.skip(!program, `${name} is not installed`);
    writeFileSync(shell.path('script'), lines);
    const call = await shell.start(program, ['script']);
    const app = await visit(page, call);
    await app.type('Number of clusters', 3);
    const shown = columnOf(await app.csv(), 'cluster');
    await app.button('Done').click();
    expect(await call.ended).toMatchObject({ code: 0 });
    expect(columnOf(shell.read('result.csv'), 'cluster')).toEqual(shown);
    expect([shown.length, shown[5], shown[6], new Set(shown).size]).toEqual([400, '', '', 4]);
  });
}
