import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';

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
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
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

test.each(['/../package.json', '/%2e%2e/package.json', '/assets', '/%'])('%s is not served', async (path) => {
  expect((await get(path)).status).toBe(404);
});

test('a foreign host name and a write are refused', async () => {
  expect((await get('/file', { headers: { host: `localhost.example:${url.port}` } })).status).toBe(403);
  expect((await get('/file', { headers: { host: `localhost:${url.port}` } })).status).toBe(200);
  expect((await get('/file', { method: 'PUT' })).status).toBe(405);
});

test('without a port, a second server takes another one; without a file, none is served', async () => {
  const first = await start();
  const { port, search } = await start('open');
  expect(port).not.toBe(first.port);
  expect([search, (await get('/file', { port })).status]).toEqual(['', 404]);
});

test('a busy port that was asked for, and an absent file, exit 1', () => {
  const run = (...args) => spawnSync(process.execPath, [CLI, 'open', ...args], { cwd: folder, encoding: 'utf8' });
  expect(run('--port', url.port)).toMatchObject({ status: 1, stderr: expect.stringContaining('is in use') });
  expect(run('absent.csv')).toMatchObject({ status: 1, stderr: expect.stringContaining('Cannot read absent.csv') });
});
