import { tableFromColumns } from '../../table/from-columns';
import type { Table } from '../../table/table';
import type { SampleId } from './catalogue';
import { generateShape } from './shapes';

export async function loadSample(id: SampleId): Promise<Table> {
  if (id === 'languages') return tableFromColumns((await import('./languages.generated')).languages);
  if (id !== 'penguins' && id !== 'earthquakes') return tableFromColumns(generateShape(id));
  const { real } = await import('./real.generated');
  return tableFromColumns(real[id]);
}
