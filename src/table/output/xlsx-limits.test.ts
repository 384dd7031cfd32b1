import { expect, test, vi } from 'vitest';
import { written } from '../../testing/reading';
import { tableFromColumns } from '../from-columns';
import { checkSheetBytes } from './xlsx-limits';

vi.mock('./xlsx-limits', { spy: true });

test('the writer counts every byte of its sheet against what a zip can state', async () => {
  const file = await written(tableFromColumns([{ name: 'x', values: new Float64Array(30_000) }]), 'xlsx');
  const { unzipSync } = await import('fflate');
  expect(checkSheetBytes).toHaveBeenLastCalledWith(unzipSync(file)['xl/worksheets/sheet1.xml'].length);
  expect(() => checkSheetBytes(2 ** 32)).toThrow(/4 GB that a workbook holds/);
});
