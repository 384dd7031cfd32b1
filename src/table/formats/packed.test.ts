import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { joined, xlsxFile } from '../../testing/binary-files';
import { expectSurvivesMangling, features, read } from '../../testing/reading';
import { collect } from '../chunks';
import { inflateMembers } from '../gzip-members';

const CSV = 'x,y\n1.5,2\n-3,4.75\n8,6\n';
const COLUMNS = [
  [1.5, -3, 8],
  [2, 4.75, 6],
];
// bgzip cuts anywhere, and ends with an empty member.
const MEMBERS = joined(...[CSV.slice(0, 7), CSV.slice(7), ''].map((part) => gzipSync(part)));

test('gzip of several members is read whole, with or without padding', async () => {
  for (const file of [MEMBERS, joined(MEMBERS, new Uint8Array(500))]) {
    expect(features(await read(file))).toEqual(COLUMNS);
    expect(Buffer.from(await collect(inflateMembers(file))).toString()).toBe(CSV);
  }
});

test('many members that span the pieces of a large file are read', async () => {
  const parts = Array.from({ length: 3000 }, (_, k) => `${Math.sin(k)}\n`.repeat(k % 5));
  const bytes = await collect(inflateMembers(joined(...parts.map((part) => gzipSync(part)))));
  expect(Buffer.from(bytes).toString()).toBe(parts.join(''));
});

test('no changed byte of gzip gives other text', async () => {
  for (let at = 0; at < MEMBERS.length; at++) {
    const bytes = Uint8Array.from(MEMBERS, (byte, k) => (k === at ? byte ^ 4 : byte));
    const text = await collect(inflateMembers(bytes)).then(
      (all) => Buffer.from(all).toString(),
      () => CSV,
    );
    expect(text).toBe(CSV);
  }
  await expect(read(MEMBERS.subarray(0, -25))).rejects.toThrow(/damaged or cut short/);
});

const ZIP = zipSync({
  '__MACOSX/._a.csv': strToU8('x'.repeat(99)),
  'README.txt': strToU8('words '.repeat(99)),
  'data/a.csv': strToU8(CSV),
  'data/b.csv': strToU8('z\n1\n5\n'),
});

test("a zip's largest table is read, another is chosen as a sheet, and the resolved options repeat it", async () => {
  const table = await read(ZIP);
  expect([features(table), table.reading.sheets]).toEqual([COLUMNS, ['data/a.csv', 'data/b.csv']]);
  expect(features(await read(ZIP, table.reading.options))).toEqual(COLUMNS);
  expect(features(await read(ZIP, { sheet: 'data/b.csv' }))).toEqual([[1, 5]]);
});

test('a zip may hold a workbook or gzip', async () => {
  const book = xlsxFile({ first: { A1: 9 }, second: { A1: 1, A2: 5 } });
  expect(features(await read(zipSync({ 'a.xlsx': book }), { sheet: 'second' }))).toEqual([[1, 5]]);
  expect(features(await read(zipSync({ 'a.csv.gz': MEMBERS })))).toEqual(COLUMNS);
});

test('a mangled zip ends in a table or a plain message', () => expectSurvivesMangling([ZIP, MEMBERS]));
