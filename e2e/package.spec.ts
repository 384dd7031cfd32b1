/** The package as a stranger gets it: packed, installed in an empty folder, and used from there. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { ISOLATION } from '../src/cli/headers';
import { App, cluster, expect, fifteenGroups, test } from './app';
import { staticHost } from './static-host';

const VITE = resolve('node_modules/vite/bin/vite.js');
const TSC = resolve('node_modules/typescript/bin/tsc');

// Outside the repository, so that none of its packages can be found from there.
let root, folder, packed;
const servers = [];

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

function install(name, ...args) {
  const to = join(root, name);
  mkdirSync(to);
  writeFileSync(join(to, 'package.json'), '{ "type": "module", "private": true }');
  run(to, 'npm', 'install', '--no-audit', '--no-fund', ...args);
  cpSync('e2e/users-project', to, { recursive: true });
  writeFileSync(join(to, 'groups.txt'), fifteenGroups());
  return to;
}

/** Starts a server, and returns the address that it prints. */
async function start(cwd, command, ...args) {
  const server = spawn(command, args, { cwd, stdio: ['pipe', 'pipe', 'inherit'] });
  servers.push(server);
  let printed = '';
  for (;;) {
    printed += (await once(server.stdout, 'data'))[0];
    const [url] = /http:\S+(?=\s)/.exec(stripVTControlCharacters(printed)) ?? [];
    if (url) return url;
  }
}

const RESULTS_IN_NODE = "console.log(JSON.stringify(await (await import('./results.js')).results()))";
const resultsInNode = (cwd) => JSON.parse(run(cwd, process.execPath, '--input-type=module', '-e', RESULTS_IN_NODE));

async function checkCommand(cwd, page) {
  const command = join(cwd, 'node_modules/.bin/rhodelta');
  expect(run(cwd, command, 'cluster', 'groups.txt', '--workers', '2')).toBe(cluster(join(cwd, 'groups.txt')));
  const app = new App(page);
  await app.visit(await start(cwd, command, 'open', 'groups.txt', '--port', '0'));
  await app.showing('groups.txt');
  await expect(app.summary).toContainText('15 clusters');
}

function checkLibrary(cwd) {
  // Strictly, and with the package's own declarations checked too.
  const options = '--strict --checkJs --noEmit --skipLibCheck false --target es2022 results.js'.split(' ');
  run(cwd, process.execPath, TSC, ...options, '--module', 'nodenext');
  run(cwd, process.execPath, TSC, ...options, '--module', 'esnext', '--moduleResolution', 'bundler');
  const results = resultsInNode(cwd);
  expect(results.example).toEqual([0, 0, 0, 1, 1, 1, 1, 1, -1]);
  expect(new Set(results.labels).size).toBe(3);
  expect(results).toMatchObject({
    exports: ['cluster', 'densityPeaks', 'livePeaks'],
    dbscan: 3,
    live: [2, 3, 2, 2, 3, 3, 3, 2, 2, 2],
  });
  expect(results.refused).toBe('InputError');
}

test.beforeAll(() => {
  root = mkdtempSync(join(tmpdir(), 'rhodelta-package-'));
  [packed] = JSON.parse(run('.', 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', root));
  folder = install('from-tarball', '--offline', join(root, packed.filename));
});
test.afterEach(() => servers.splice(0).forEach((server) => server.kill()));
test.afterAll(() => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));

test('the tarball holds the built product and its licences, and nothing else', () => {
  const wanted = /^(package\.json|README\.md|LICENSE|dist\/(app|node|browser|types)\/.*)$/;
  const paths = packed.files.map(({ path }) => path);
  expect(paths.filter((path) => !wanted.test(path) || /\.map$|\.test\./.test(path))).toEqual([]);
  const read = (path) => readFileSync(join(folder, 'node_modules/rhodelta', path), 'utf8');
  expect(JSON.parse(read('package.json'))).not.toHaveProperty('dependencies');
  // One that only the page has, one that only a worker has, and the typeface.
  for (const name of ['react-dom', 'hyparquet', '@fontsource-variable/inter']) {
    expect(read('dist/app/LICENSES.txt')).toContain(`\n${name} `);
  }
  expect(read('dist/node/LICENSES.txt')).toContain('\ncommander ');
  expect(read('dist/browser/LICENSES.txt')).toContain('\ncomlink ');
  for (const path of paths.filter((each) => /\.(js|ts|txt|html)$/.test(each))) {
    expect(read(path).includes(`${process.cwd()}/`), `${path} names the folder that it was built in`).toBe(false);
  }
});

test('from the tarball, the command clusters and serves the app', ({ page }) => checkCommand(folder, page));

test('from the tarball, the library runs in Node with its types', () => checkLibrary(folder));

test('only the exports can be imported', () => {
  for (const path of ['dist/node/cli.js', 'dist/browser/index.js', 'package.json']) {
    expect(() => run(folder, process.execPath, '-e', `import('rhodelta/${path}')`)).toThrow('PATH_NOT_EXPORTED');
  }
});

const NO_WEBASSEMBLY = { 'Content-Security-Policy': "script-src 'self'; worker-src 'self' blob:" };
for (const [mode, kind, headers] of [
  ['dev server', 'with isolation headers', ISOLATION],
  ['dev server', 'without headers', undefined],
  ['build', 'with isolation headers', ISOLATION],
  ['build', 'without headers', undefined],
  ['build', 'under a policy that forbids WebAssembly', NO_WEBASSEMBLY],
]) {
  test(`the library runs in a Vite app's ${mode} ${kind}, as in Node`, async ({ page }) => {
    let url;
    if (mode === 'build') {
      run(folder, process.execPath, VITE, 'build', '--base', './');
      ({ url } = await staticHost(join(folder, 'dist'), { base: '/their/app/', headers }));
    } else {
      const config = join(root, 'headers.config.mjs');
      writeFileSync(config, `export default ${JSON.stringify({ server: { headers } })};`);
      const flags = headers ? ['--config', config] : [];
      url = await start(folder, process.execPath, VITE, '--host', '127.0.0.1', '--port', '0', ...flags);
    }
    // The engine would fall back to JavaScript without a word, so what the workers are sent is noted.
    await page.addInitScript(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message, ...rest) {
        const backend = message.path?.[0] === 'attach' && message.argumentList[0].value;
        if (backend) window.sent = { shared: backend.shared, webAssembly: Boolean(backend.modules) };
        postMessage.call(this, message, ...rest);
      };
    });
    await page.goto(url);
    await expect(page.locator('output')).not.toBeEmpty();
    const expected = resultsInNode(folder);
    // On the page, and in a worker of theirs.
    expect(JSON.parse(await page.locator('output').textContent())).toEqual([expected, expected]);
    expect(await page.evaluate(() => window.sent)).toEqual({
      shared: headers === ISOLATION,
      webAssembly: headers !== NO_WEBASSEMBLY,
    });
  });
}

test('from a git URL, the command and the library work (skipped unless CI is set)', async ({ page }) => {
  test.skip(!process.env.CI, 'It installs the last commit, with all that building it needs');
  test.setTimeout(900_000);
  const cwd = install('from-git', `git+${pathToFileURL('.').href}#${run('.', 'git', 'rev-parse', 'HEAD').trim()}`);
  checkLibrary(cwd);
  await checkCommand(cwd, page);
});
