import { readFileSync } from 'node:fs';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { parseStored } from './migrations';

const step = (from, to) => ({
  work: v.pipe(
    v.object({ [from]: v.number() }),
    v.transform((stored) => ({ [to]: stored[from] * 10 })),
  ),
});
const parse = (stored) => parseStored('work', v.object({ c: v.number() }), stored, [step('a', 'b'), step('b', 'c')]);

test('something stored goes through the steps from its own version on, and is not changed', () => {
  const stored = [
    { version: 1, a: 1 },
    { version: 2, b: 1 },
    { version: 3, c: 1 },
  ].map(Object.freeze);
  expect(stored.map(parse)).toEqual([{ c: 100 }, { c: 10 }, { c: 1 }]);
});

test.each([
  [{ version: 4, c: 1 }, /newer rhodelta, in format 4/],
  [{ version: 1, c: 1 }, /saved work is damaged \(a is not valid\)/],
  [{ version: 3, a: 1 }, /damaged \(c is not valid\)/],
  [{ version: 0, a: 1 }, /no format version/],
  [{ version: 1.5, a: 1 }, /no format version/],
  [undefined, /no format version/],
])('%j is refused', (stored, message) => {
  expect(() => parse(stored)).toThrow(message);
});

test('the schema of version 1 imports nothing that a later release may change', () => {
  const source = readFileSync(new URL('version-1.ts', import.meta.url), 'utf8');
  expect(source.match(/from '.*'/g)).toEqual(["from 'valibot'"]);
});
