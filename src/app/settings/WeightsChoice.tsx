import { ColumnChoice } from '../controls/ColumnChoice';
import type { TableInfo } from '../session/session';
import { changeSettings } from '../state/steps';

/** For a table of distances, which has no column panel. Its metadata may hold weights. */
export function WeightsChoice({ info, weights }: { info: TableInfo; weights?: number }) {
  const options = info.columns.flatMap(({ name, numeric, role }, c) =>
    numeric && role !== 'id' ? [[c, name] as const] : [],
  );
  if (options.length === 0) return null;
  return (
    <section>
      <ColumnChoice<number | undefined>
        label="Row weights"
        value={weights}
        options={[[undefined, 'None'], ...options]}
        onChange={(weights) => changeSettings({ points: { weights } })}
      />
    </section>
  );
}
