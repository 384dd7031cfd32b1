// Everything in version-1/ was written by release 0.1.0, and is never written again. `same/` has projects of files that
// it read right, and `corrected/` of files that it misread. `databases.json` is a record of both browser databases, and
// `expected.json` of what that release showed and exported.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findPeaks } from '../analysis/find-peaks';
import { collect } from '../table/chunks';
import { readTable } from '../table/read';
import { toPoints } from '../table/to-points';
import { withEngine } from '../workers/engine';
import { readProject, writeProject } from './archive';
import { fingerprintOf } from './fingerprint';
import { openFile, openWith } from './open';

function projectsIn(folder) {
  const path = `src/project/version-1/${folder}`;
  const names = existsSync(path) ? readdirSync(path) : [];
  return names.map((name) => ({ name, bytes: new Uint8Array(readFileSync(`${path}/${name}`)) }));
}

/** The browser keeps the same work and file as a project does, but no tree. */
const WAYS = {
  'as a project': (file) => openFile(file),
  'as work in the browser': ({ bytes }) => {
    const { work, fingerprint, source } = readProject(bytes);
    return openWith({ work, fingerprint }, source);
  },
};

async function computed({ table, work }) {
  const { points, rows } = toPoints(table, work.points);
  const { tree, neighbours, width } = await withEngine({}, (engine) => findPeaks(engine, points, work.peaks));
  return { tree, rows, neighbours, width };
}

/** Saved in today's format, the work must open without a word. */
async function expectToLast(opened, result) {
  const { table, source, work } = opened;
  const bytes = await collect(writeProject({ ...result, source, work, fingerprint: fingerprintOf(table) }));
  const again = await openFile({ name: 'again.rhodelta', bytes });
  expect([again.correction, again.project.work]).toEqual([undefined, work]);
}

describe.each(Object.entries(WAYS))('%s', (_, open) => {
  test.for(projectsIn('same'))('$name gives its tree again, with its selection and names', async (file) => {
    const [stored, opened] = [readProject(file.bytes), await open(file)];
    expect(opened.correction).toBeUndefined();
    const { peaks, selection, names } = stored.work;
    expect(opened.work).toMatchObject({ peaks, selection, names });
    const result = await computed(opened);
    expect([result.rows, result.tree.parent]).toEqual([stored.rows, stored.tree.parent]);
    for (const part of ['rho', 'delta']) {
      expect([...result.tree[part]]).toEqual(Array.from(stored.tree[part], (x) => expect.closeTo(x, 9)));
    }
    await expectToLast(opened, result);
  });

  for (const file of projectsIn('corrected')) {
    test(`${file.name} opens as its file is read today, and says so`, async () => {
      const opened = await open(file);
      expect(opened.correction).toMatch(/now read differently/);
      expect(opened.project).toBeUndefined();
      expect(fingerprintOf(opened.table)).toEqual(fingerprintOf(await readTable(opened.source)));
      if (opened.work) await expectToLast(opened, await computed(opened));
    });
  }
});

test('a project’s own tree shows that rows have changed places, even if no reader says so', async () => {
  const stored = readProject(projectsIn('same').find(({ name }) => name === 'great-circle.rhodelta').bytes);
  const [header, ...rows] = new TextDecoder().decode(stored.source.bytes).trimEnd().split('\n');
  const source = { ...stored.source, bytes: new TextEncoder().encode([header, ...rows.reverse()].join('\n')) };
  const opened = await openFile({ name: 'a.rhodelta', bytes: await collect(writeProject({ ...stored, source })) });
  expect([opened.project, opened.correction]).toEqual([undefined, expect.stringMatching(/distances between its rows/)]);
});
