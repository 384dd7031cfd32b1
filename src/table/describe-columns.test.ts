import { expect, test } from 'vitest';
import { readText } from '../testing/text-tables';
import { describeNoNumbers } from './describe-columns';

test.each([
  ['a;b\n1.5;2\n3;4\n', { separator: ',' }, true],
  ['a,b\n1.5,2\n3,4\n', { separator: '\t' }, true],
  ['owns,rents\nyes,no\nno,yes\n', {}, false],
  ['name\n"Smith, John"\n"Doe, Jane"\n', {}, false],
  ['[{"a":"1;2"},{"a":"3;4"}]', {}, false],
])('the separator of %j is blamed only if cells hide numbers', async (text, options, blamed) => {
  expect(describeNoNumbers(await readText(text, options)).includes('Check the separator')).toBe(blamed);
});

test('bytes that are no text are not printed', async () => {
  const table = await readText(`name\n\x01\x02\x03\x1b[2J\n${'longenoughword\n'.repeat(20)}`);
  expect(describeNoNumbers(table)).toBe('No column holds numbers; line 2 reads "(not text)".');
  const header = new TextEncoder().encode('# a header of text\n'.repeat(500));
  const floats = new Uint8Array(Float32Array.from({ length: 9000 }, (_, k) => Math.sin(k)).buffer);
  await expect(readText(Buffer.concat([header, floats]))).rejects.toThrow(/neither text/);
});
