import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { openInput } from './input';

const folder = mkdtempSync(join(tmpdir(), 'rhodelta-input-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function open(text, options) {
  const path = join(folder, 'input');
  writeFileSync(path, text);
  return (await openInput({ expectFile() {} }, path, options)).table;
}

test('a call that names columns reads distances as points', async () => {
  const pairs = 'a,b,distance\np,q,1\np,r,3\nq,r,2\n';
  expect((await open(pairs, {})).distances.count).toBe(3);
  expect((await open(pairs, { columns: ['distance'] })).distances).toBeUndefined();
});

test('the names in a call settle which way JSON stands', async () => {
  const json = '{"p":{"x":1.5,"y":2,"z":3},"q":{"x":4.5,"y":5,"z":7}}';
  expect((await open(json, { columns: ['p,q'] })).rowCount).toBe(3);
  expect((await open(json, { columns: ['x,z'] })).rowCount).toBe(2);
});
