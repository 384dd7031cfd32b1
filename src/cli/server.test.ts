import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { POLICY } from './headers';
import { serve } from './server';

// The built command, beside an app of two files.
const folder = mkdtempSync(join(tmpdir(), 'rhodelta-test-'));
const CLI = join(folder, 'node', 'cli.js');
const children = [];
let url;

async function start(...args) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd: folder });
  children.push(child);
  return new URL(String((await once(child.stdout, 'data'))[0]));
}

async function get(path, { port = url.port, ...options } = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, path, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

beforeAll(async () => {
  cpSync('dist/node', join(folder, 'node'), { recursive: true });
  mkdirSync(join(folder, 'app', 'assets'), { recursive: true });
  const files = {
    'package.json': '{ "type": "module" }',
    'app/index.html': 'page',
    'app/assets/a.js': 'script',
    'my #1 & co.csv': '1,2\n',
    'beside.csv': 'private',
    'changing.csv': '',
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  symlinkSync(join(folder, 'beside.csv'), join(folder, 'app', 'link.csv'));
  url = await start('my #1 & co.csv', '--port', '0');
});

afterAll(async () => {
  await Promise.all(children.map((child) => child.kill() && once(child, 'exit')));
  rmSync(folder, { recursive: true });
});

test('the address names the file, whose bytes are at /file', async () => {
  expect([url.hostname, url.searchParams.get('file')]).toEqual(['127.0.0.1', 'my #1 & co.csv']);
  expect((await get('/file')).body).toBe('1,2\n');
});

test('the app comes with its types and cross-origin isolation', async () => {
  expect(await get(`/${url.search}`)).toMatchObject({
    body: 'page',
    headers: { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' },
  });
  expect((await get('/assets/a.js')).headers['content-type']).toContain('text/javascript');
});

test('it listens on the loopback address alone', async () => {
  const server = await serve(join(folder, 'app'), { port: 0 });
  expect(server.address()).toMatchObject({ address: '127.0.0.1' });
  server.close();
});

test('every answer carries the policy, and other sites may neither read nor frame it', async () => {
  for (const path of ['/', '/assets/a.js', '/file', '/absent']) {
    const { headers } = await get(path);
    expect(headers['content-security-policy']).toBe(`${POLICY}; frame-ancestors 'none'`);
    expect(headers['cross-origin-resource-policy']).toBe('same-origin');
    expect(headers).not.toHaveProperty('access-control-allow-origin');
  }
});

test('the file is never stored or shown as a page, and the page is never stale', async () => {
  expect((await get('/file')).headers).toMatchObject({
    'cache-control': 'no-store',
    'content-type': 'application/octet-stream',
    'x-content-type-options': 'nosniff',
  });
  expect((await get('/')).headers['cache-control']).toBe('no-cache');
  expect(await get('/file', { method: 'HEAD' })).toMatchObject({ body: '', headers: { 'content-length': '4' } });
});

test('the file is served as it is now: empty, changed or gone', async () => {
  const { port } = await start('changing.csv', '--port', '0');
  expect(await get('/file', { port })).toMatchObject({ status: 200, body: '' });
  writeFileSync(join(folder, 'changing.csv'), '3,4\n');
  expect((await get('/file', { port })).body).toBe('3,4\n');
  rmSync(join(folder, 'changing.csv'));
  expect((await get('/file', { port })).status).toBe(404);
});

test('an app that is rebuilt under a running server is served whole', async () => {
  writeFileSync(join(folder, 'app', 'assets', 'b.js'), 'newer');
  expect((await get('/assets/b.js')).body).toBe('newer');
});

test.each([
  '/../package.json',
  '/%2e%2e/package.json',
  '/assets/../../beside.csv',
  '/..%5cbeside.csv',
  '/file/../beside.csv',
  '/beside.csv',
  '/link.csv',
  '/assets',
  '/%',
])('%s is not served', async (path) => {
  expect((await get(path)).status).toBe(404);
});

test.each(['site.example', 'localhost.example', '127.0.0.1.example', 'not-localhost'])(
  'the host name %s is refused',
  async (name) => {
    for (const path of ['/', '/file']) {
      const answer = await get(path, { headers: { host: `${name}:${url.port}` } });
      expect(answer).toMatchObject({ status: 403, body: 'Foreign host\n' });
    }
  },
);

test('localhost is accepted, and a write is refused', async () => {
  expect((await get('/file', { headers: { host: `localhost:${url.port}` } })).status).toBe(200);
  expect((await get('/file', { method: 'PUT' })).status).toBe(405);
});

test('without a port, a second server takes another one; without a file, none is served', async () => {
  const first = await start();
  const { port, search } = await start('open');
  expect(port).not.toBe(first.port);
  expect(String((await once(children.at(-1).stderr, 'data'))[0])).toContain(`is in use, so this is on ${port}`);
  expect([search, (await get('/file', { port })).status]).toEqual(['', 404]);
});

test('a busy port that was asked for, an absent file and a folder exit 1', () => {
  const run = (...args) => spawnSync(process.execPath, [CLI, 'open', ...args], { cwd: folder, encoding: 'utf8' });
  expect(run('--port', url.port)).toMatchObject({ status: 1, stderr: expect.stringContaining('is in use') });
  expect(run('absent.csv')).toMatchObject({ status: 1, stderr: expect.stringContaining('Cannot read absent.csv') });
  expect(run('app')).toMatchObject({ status: 1, stderr: expect.stringContaining('not a regular file') });
});
